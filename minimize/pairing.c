/* Which solvers can run on which problems. */
#include "minimize/bounds.h"
#include "minimize/reduced.h"
#include "minimize/sized.h"
#include "minimize/solver.h"

#define LIMIT_TEXT(limit) #limit
#define AS_TEXT(limit) LIMIT_TEXT(limit)

static const char *unmet_need(const mb_configured *part, const mb_problem *problem,
                              const mb_setup *setup) {
    unsigned needs = part->method->needs;
    bool differences = setup->common[MB_DERIVATIVES].number != MB_OWN_DERIVATIVES;
    if ((needs & MB_NEEDS_QUADRATIC) && !(problem->traits & MB_QUADRATIC))
        return "needs a quadratic function";
    if ((needs & MB_NEEDS_QUADRATIC_PIECES) && !(problem->traits & MB_MAX_OF_QUADRATICS))
        return "needs a maximum of quadratic functions";
    if ((needs & MB_NEEDS_SMOOTH) && (problem->traits & MB_NONSMOOTH))
        return "needs a smooth function";
    if ((needs & MB_NEEDS_MATRIX) && problem->n > MB_MAX_MATRIX_VARIABLES)
        return "needs O(n^2) memory, so its limit is " AS_TEXT(
            MB_MAX_MATRIX_VARIABLES) " variables";
    if ((needs & MB_NEEDS_RESIDUALS) && !(problem->residuals && problem->residual_values))
        return "needs the residuals of a sum of squares";
    if ((needs & MB_NEEDS_PIECES) && !(problem->pieces && problem->piece_values))
        return "needs a maximum of smooth pieces";
    /* Our own method for any pieces takes differences where only f has a gradient. */
    bool outside = part->method->data != NULL;
    bool of_pieces = (needs & MB_NEEDS_QUADRATIC_PIECES) || (outside && (needs & MB_NEEDS_PIECES));
    bool of_residuals = needs & MB_NEEDS_RESIDUALS;
    if ((needs & MB_NEEDS_GRADIENT) && !differences && of_residuals && !problem->jacobian)
        return "needs a Jacobian, or derivatives=fd";
    if ((needs & MB_NEEDS_GRADIENT) && !differences && !of_residuals &&
        !(of_pieces ? problem->piece_gradients : problem->gradient))
        return "needs a gradient, or derivatives=fd";
    bool has_hessian = problem->hessian || (setup->differences_gradient && problem->gradient);
    if ((needs & MB_NEEDS_HESSIAN) && !differences &&
        !(of_pieces ? problem->piece_hessians != NULL : has_hessian))
        return "needs a Hessian, or derivatives=fd";
    if ((needs & MB_NEEDS_PRODUCTS) && !problem->hessian_product)
        return "needs products of the Hessian and a vector";
    if ((needs & MB_NEEDS_PRODUCTS) && differences)
        return "needs exact products of the Hessian, so it cannot take differences";
    return part->method->refuses ? part->method->refuses(problem, part->values) : NULL;
}

/* The problem is that of the free variables. */
static bool suits(const mb_solver *solver, const mb_problem *problem, mb_error *error) {
    const mb_setup *setup = &solver->setup;
    const mb_method *method = setup->solver.method;
    if (method->search && problem->n != 1)
        return MB_FAIL(error, MB_ERR_UNSUPPORTED, "%s needs a function of one variable",
                       method->name);
    if (!method->search && !method->chooses && mb_on_interval(problem))
        return MB_FAIL(error, MB_ERR_UNSUPPORTED, "%s cannot keep to an interval", method->name);
    if (method->search && mb_is_boxed(problem))
        return MB_FAIL(error, MB_ERR_UNSUPPORTED,
                       "%s needs both bounds of its variable, or neither", method->name);
    const mb_method *lacking = mb_lacks_bracket(setup, problem);
    if (lacking)
        return MB_FAIL(error, MB_ERR_UNSUPPORTED,
                       "%s needs a bracket, so it cannot take bracket=none", lacking->name);
    const mb_configured *parts[] = {&setup->solver, &setup->rule[0], &setup->rule[1]};
    for (size_t i = 0; i < 3 && parts[i]->method; i++) {
        size_t limit = parts[i]->method->max_variables;
        if (limit > 0 && problem->n > limit)
            return MB_FAIL(error, MB_ERR_UNSUPPORTED,
                           "%s%s is in a plug-in that was built for at most %zu variables",
                           i ? "the step rule " : "", parts[i]->method->name, limit);
        const char *reason = unmet_need(parts[i], problem, setup);
        if (reason)
            return MB_FAIL(error, MB_ERR_UNSUPPORTED, "%s%s %s", i ? "the step rule " : "",
                           parts[i]->method->name, reason);
    }
    return true;
}

bool mb_can_pair(const mb_solver *solver, const mb_problem *problem, mb_error *error) {
    const mb_method *method = solver->setup.solver.method;
    if (solver->pending.code != MB_OK)
        return MB_BAD_INPUT(error, "%s", solver->pending.message);
    if (problem->n > MB_MAX_VARIABLES)
        return MB_FAIL(error, MB_ERR_UNSUPPORTED, "the limit is %d variables", MB_MAX_VARIABLES);
    if (!mb_check_bounds(problem, error))
        return false;
    if (!mb_is_boxed(problem))
        return suits(solver, problem, error);
    if (!method->keeps_bounds && !method->search && mb_box_reach(mb_box_of(problem)) >= 0)
        return MB_FAIL(error, MB_ERR_UNSUPPORTED, "%s does not take bounds", method->name);
    mb_reduced reduced;
    bool ok = mb_reduce(&reduced, problem, method, NULL, error) &&
              (reduced.face.problem.n == 0 || suits(solver, &reduced.face.problem, error));
    mb_reduced_close(&reduced);
    return ok;
}

bool mb_solver_accepts(const mb_solver *solver, const mb_problem *problem, mb_error *error) {
    mb_sized_problem sized;
    return mb_read_problem(&sized, problem, error) && mb_can_pair(solver, &sized.problem, error);
}
