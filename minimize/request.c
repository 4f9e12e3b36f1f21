#include "minimize/request.h"

#include "text/number.h"
#include <string.h>

static bool apply_settings(mb_solver *solver, const mb_request *request, mb_error *error) {
    for (size_t k = 0; k < request->setting_count; k++)
        if (!mb_solver_set(solver, request->settings[2 * k], request->settings[2 * k + 1], error))
            return false;
    return solver->pending.code == MB_OK || MB_BAD_INPUT(error, "%s", solver->pending.message);
}

static mb_solver *make_solver(const mb_request *request, const mb_problem *problem,
                              mb_method **peer, mb_error *error) {
    bool tuned = request->step || request->setting_count > 0;
    const char *label = request->label ? request->label
                        : tuned        ? mb_solver_suggest(problem)
                                       : "auto";
    const char *slash = strchr(label, '/'), *step = slash ? slash + 1 : request->step;
    char name[128];
    mb_format(name, sizeof name, "%.*s", (int)strcspn(label, "/"), label);
    const mb_method *method = request->open_method(name, peer, error);
    const mb_method *rule = method && step ? mb_find_step_rule(step, error) : NULL;
    mb_solver *solver = method && (rule || !step) ? mb_solver_from(method, rule, error) : NULL;
    if (!solver || apply_settings(solver, request, error))
        return solver;
    if (request->settings_place)
        (void)MB_FAIL_AT(error, "%s", request->settings_place);
    mb_solver_free(solver);
    return NULL;
}

/* A built-in problem's own interval gives way to a start, and to a method that cannot keep to it,
   which a sweep would skip. */
mb_solver *mb_set_up_run(const mb_request *request, const mb_problem *problem, mb_posed *posed,
                         mb_method **peer, mb_error *error) {
    mb_posing posing = {request->start, request->interval, request->start != NULL, request->bounds};
    if (!mb_pose(posed, problem, posing, error))
        return NULL;
    mb_solver *solver =
        request->made ? request->made : make_solver(request, &posed->problem, peer, error);
    const mb_method *method = solver ? solver->setup.solver.method : NULL;
    if (method && !method->search && !method->chooses && !request->interval)
        mb_pose(posed, &posed->problem, (mb_posing){.drop_interval = true}, NULL);
    return solver;
}
