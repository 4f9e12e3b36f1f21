/* Every best known value is reached by some solver, and none of them falls below it. */
#include "tests/problems/checks.h"

#include <minbench/solver.h>
#include <string.h>

TestSuite(best_known, .timeout = 300);

static const char *const SOLVERS[] = {"bfgs", "newton", "polyakova", "brent", "nelder-mead", "lbfgs", "hooke-jeeves"};

/* Far stricter than `solved`, whose allowance grows with f at the start. */
static double allowance(const mb_problem *p) {
    return p->f_star == 0 ? 1e-12 : 1e-9 * fabs(p->f_star);
}

static bool reached_from(const mb_problem *p, const double *x0, mb_result *result) {
    mb_options options = MB_OPTIONS_INIT;
    options.tol = 1e-13;
    options.budget = 100000;
    options.x0 = x0;
    bool reached = false;
    for (size_t k = 0; !reached && k < MB_COUNT(SOLVERS); k++) {
        mb_solver *solver = mb_solver_new(SOLVERS[k], NULL, NULL);
        cr_assert_not_null(solver, "%s", SOLVERS[k]);
        if (mb_solver_accepts(solver, p, NULL)) {
            cr_assert(mb_minimize(solver, p, &options, result, NULL));
            reached = fabs(result->f - p->f_star) <= allowance(p);
            if (p->minimum == MB_MINIMUM_GLOBAL)
                cr_expect_geq(result->f, p->f_star - allowance(p), "%s", p->name);
        }
        mb_solver_free(solver);
    }
    return reached;
}

static bool reached_from_afar(const mb_problem *p, mb_result *result) {
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (int k = 0; k < 30; k++) {
        double x0[LARGEST_N];
        for (size_t i = 0; i < p->n; i++)
            x0[i] = p->start[i] + mb_pcg_uniform(&pcg, -0.5, 0.5);
        if (reached_from(p, x0, result))
            return true;
    }
    return false;
}

Test(best_known, values_are_reached) {
    mb_list names = must_select("all");
    mb_result *result = mb_result_new();
    cr_assert_not_null(result);
    for (size_t k = 0; k < names.count; k++) {
        mb_problem *p = must_open(names.items[k]);
        if (p->minimum != MB_MINIMUM_NONE && !reached_from(p, p->start, result))
            cr_expect_fail("%s %g afar %d", p->name, result->f, reached_from_afar(p, result));
        mb_problem_close(p);
    }
    mb_result_free(result);
    mb_list_free(&names);
}
