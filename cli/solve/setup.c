/* From the arguments of `solve` to its problem and its solver. */
#include "cli/solve/job.h"
#include "cli/subject.h"
#include "harness/outside/outside.h"
#include "problems/registry.h"
#include "problems/transform.h"
#include "text/number.h"
#include <string.h>

/* A built-in problem's own interval gives way to a start. */
static bool place_start(cli_job *job, const cli_args *args, mb_error *error) {
    const mb_problem *minimised = job->maximize ? job->negated : job->given;
    const char *interval = cli_text(args, "interval");
    double ends[2];
    if (interval && cli_given(args, "x0"))
        return MB_BAD_INPUT(error, "give --x0 or --interval, not both");
    if (interval && !mb_parse_interval(interval, minimised->n, ends, error))
        return MB_FAIL_AT(error, "--interval: ");
    if (!cli_point(args, "x0", minimised, &job->x0, error))
        return false;
    mb_posing posing = {job->x0, interval ? ends : NULL, job->x0 != NULL};
    return mb_pose(&job->posed, minimised, posing, error);
}

static bool open_problem(cli_job *job, mb_error *error) {
    if (!job->given)
        job->given = job->opened = mb_problem_from_text(job->title, error);
    if (job->given && job->maximize)
        job->negated = mb_negate(job->given, error);
    return job->given && (job->negated || !job->maximize);
}

static bool apply_settings(cli_job *job, const cli_args *args, mb_error *error) {
    const char *setting = NULL;
    for (size_t i = 0; (setting = cli_nth(args, "set", i)); i++) {
        const char *equals = strchr(setting, '=');
        char key[128];
        if (!equals)
            return MB_BAD_INPUT(error, "--set takes KEY=VALUE, not '%.100s'", setting);
        mb_format(key, sizeof key, "%.*s", (int)(equals - setting), setting);
        if (!mb_solver_set(job->solver, key, equals + 1, error))
            return MB_FAIL_AT(error, "--set: ");
    }
    return job->solver->pending.code == MB_OK ||
           MB_BAD_INPUT(error, "--set: %s", job->solver->pending.message);
}

/* The solver may be a label, as the tables print it: bfgs/armijo. */
static bool make_solver(cli_job *job, const cli_args *args, mb_error *error) {
    const char *given = cli_text(args, "solver");
    const char *label = given        ? given
                        : job->tuned ? mb_solver_suggest(&job->posed.problem)
                                     : "auto";
    const char *slash = strchr(label, '/');
    char name[128];
    mb_format(name, sizeof name, "%.*s", (int)strcspn(label, "/"), label);
    const char *step = slash ? slash + 1 : cli_text(args, "step");
    const mb_method *method = mb_open_solver(name, &job->peer, error);
    const mb_method *rule = method && step ? mb_find_step_rule(step, error) : NULL;
    if (!method || (step && !rule))
        return false;
    job->solver = job->own_solver = mb_solver_from(method, rule, error);
    return job->solver && apply_settings(job, args, error);
}

/* A problem's own interval also gives way to a method that cannot keep to it, which a sweep would
   skip. */
static bool suit_method(cli_job *job, const cli_args *args, mb_error *error) {
    const mb_method *method = job->solver->setup.solver.method;
    return method->search || method->chooses || cli_given(args, "interval") ||
           mb_pose(&job->posed, &job->posed.problem, (mb_posing){.drop_interval = true}, error);
}

bool cli_set_up(cli_job *job, const cli_args *args, mb_error *error) {
    job->title = cli_operand(args, 0);
    job->maximize = cli_given(args, "maximize");
    job->tuned = cli_given(args, "step") || cli_given(args, "set");
    if (cli_given(args, "step") && cli_given(args, "solver") &&
        strchr(cli_text(args, "solver"), '/'))
        return MB_BAD_INPUT(error, "give the step rule in --solver or in --step, not both");
    if (cli_given(args, "solver") && strchr(cli_text(args, "solver"), ','))
        return MB_BAD_INPUT(error, "--solver takes one name; `minbench run` compares several");
    return (!cli_given(args, "experiment") || cli_plan_one(job, args, error)) &&
           open_problem(job, error) && place_start(job, args, error) &&
           (job->solver || make_solver(job, args, error)) && suit_method(job, args, error);
}
