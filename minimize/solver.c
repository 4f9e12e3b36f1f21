/* Putting a solver together from a method, its step rules and their parameters. */
#include "minimize/solver.h"

#include "text/number.h"
#include "text/params.h"
#include <stdlib.h>
#include <string.h>

const mb_method *mb_find_method(const char *name, const mb_method *(*method_at)(size_t index),
                                bool (*suits)(const mb_method *), const char *what,
                                mb_error *error) {
    mb_nearest nearest = {.typed = name};
    const mb_method *method = NULL;
    for (size_t i = 0; (method = method_at(i)); i++)
        if (suits(method) && mb_same_name(method->name, name))
            return method;
    for (size_t i = 0; error && (method = method_at(i)); i++)
        if (suits(method))
            mb_nearest_offer(&nearest, method->name);
    mb_error_unknown(error, what, &nearest);
    return NULL;
}

const mb_method *mb_find_step_rule(const char *name, mb_error *error) {
    return mb_find_method(name, mb_method_at, mb_is_step_rule, "step rule", error);
}

static void release(mb_configured *part) {
    if (part->method)
        mb_params_free(part->method->params, part->values);
    mb_params_free(part->role_params, part->role);
    *part = (mb_configured){0};
}

/* Leaves what was there before in place on failure. */
static bool configure(mb_configured *part, const mb_method *method, const mb_param *role,
                      mb_error *error) {
    mb_configured fresh = {.method = method, .role_params = method->search ? role : NULL};
    bool ok = mb_params_new(method->params, &fresh.values, error) &&
              mb_params_new(fresh.role_params, &fresh.role, error);
    release(ok ? part : &fresh);
    if (ok)
        *part = fresh;
    return ok;
}

mb_solver *mb_solver_from(const mb_method *method, const mb_method *rule, mb_error *error) {
    if (rule && !method->default_step) {
        MB_BAD_INPUT(error, "%s takes no step rule", method->name);
        return NULL;
    }
    if (!rule && method->default_step) {
        rule = mb_find_step_rule(method->default_step, error);
        if (!rule)
            return NULL;
    }
    mb_solver *solver = calloc(1, sizeof *solver);
    bool ok = (solver || MB_NO_MEMORY(error)) &&
              mb_params_new(mb_common_params, &solver->setup.common, error) &&
              configure(&solver->setup.solver, method, mb_search_solver_params, error);
    for (size_t k = 0; ok && rule && k < mb_rule_count(solver); k++)
        ok = configure(&solver->setup.rule[k], rule, mb_search_rule_params, error);
    if (!ok) {
        mb_solver_free(solver);
        return NULL;
    }
    solver->rule = rule;
    return solver;
}

void mb_solver_free(mb_solver *solver) {
    if (!solver)
        return;
    release(&solver->setup.solver);
    release(&solver->setup.rule[0]);
    release(&solver->setup.rule[1]);
    mb_params_free(mb_common_params, solver->setup.common);
    mb_list_free(&solver->keys);
    mb_list_free(&solver->values);
    free(solver);
}

bool mb_solver_set_rule(mb_solver *solver, size_t stage, const mb_method *rule, mb_error *error) {
    return configure(&solver->setup.rule[stage], rule, mb_search_rule_params, error);
}

const char *mb_solver_step(const mb_solver *solver) {
    return solver->rule ? solver->rule->name : "none";
}
