/* Every best known value is reached by some solver, and none of them falls below it. For the harder
 * nonsmooth suites, see minimisers_test.c. */
#include "tests/problems/checks.h"

#include <minbench/solver.h>
#include <string.h>

TestSuite(best_known, .timeout = TEST_SECONDS);

static const char *const SOLVERS[] = {"bfgs",        "newton", "polyakova",   "brent",
                                      "nelder-mead", "lbfgs",  "hooke-jeeves"};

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

/* From the usual starts of these, local methods stop higher up. */
static const double *start_of(const mb_problem *p) {
    static const struct {
        const char *name;
        double start[11];
    } OTHERS[] = {{"mgh-02", {6, 3}},
                  {"mgh-26", {0.025, 0.025, 0.025, 0.025}},
                  {"mw-38", {1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5}}};
    for (size_t k = 0; k < MB_COUNT(OTHERS); k++)
        if (strcmp(p->name, OTHERS[k].name) == 0)
            return OTHERS[k].start;
    return p->start;
}

Test(best_known, values_are_reached) {
    mb_list names = must_select("core");
    const char *suites[] = {"scalar", "examples", "mgh", "more-wild", "minimax", "generated"};
    for (size_t k = 0; k < MB_COUNT(suites); k++)
        cr_assert(mb_problems_select(suites[k], &names, NULL));
    cr_assert(mb_list_split(&names, "mgh-23:10, mgh-24:10, mgh-35:2, mgh-35:3, mgh-35:4, mgh-35:5",
                            NULL));
    mb_result *result = mb_result_new();
    cr_assert_not_null(result);
    for (size_t k = 0; k < names.count; k++) {
        mb_problem *p = must_open(names.items[k]);
        cr_expect(p->minimum == MB_MINIMUM_NONE || reached_from(p, start_of(p), result), "%s",
                  p->name);
        mb_problem_close(p);
    }
    mb_result_free(result);
    mb_list_free(&names);
}
