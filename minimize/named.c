/* Solvers by name: `auto`, and the registry's. */
#include "minimize/auto/auto.h"
#include "minimize/solver.h"

const mb_method *mb_named_method_at(size_t index) {
    return index == 0 ? &mb_method_auto : mb_method_at(index - 1);
}

const mb_method *mb_find_solver(const char *name, mb_error *error) {
    return mb_find_method(name, mb_named_method_at, mb_is_solver, "solver", error);
}

mb_solver *mb_solver_new(const char *method, const char *step, mb_error *error) {
    const mb_method *found = mb_find_solver(method, error);
    const mb_method *rule = found && step ? mb_find_step_rule(step, error) : NULL;
    return found && (rule || !step) ? mb_solver_from(found, rule, error) : NULL;
}
