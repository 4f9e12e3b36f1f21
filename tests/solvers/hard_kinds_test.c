/* The kinds of input that break minimisers, for every solver. */
#include "numerics/vector.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include <string.h>

TestSuite(hard_kinds, .timeout = TEST_SECONDS);

static bool is(const char *name, const char *other) {
    return name && other && strcmp(name, other) == 0;
}

/* A fixed step and a fixed grid do not adapt, by their definition. */
static bool adapts(const trial *t) {
    return !is(t->step, "constant") && !is(t->solver, "grid");
}

static void expect_all_reach(trial t, const double *minimum, double tolerance, const char *except) {
    size_t runs = 0;
    t.judge = true;
    for (size_t i = 0; pairing_at(i, true, &t); i++) {
        const watched *w = adapts(&t) && !is(t.solver, except) ? watch(t) : NULL;
        if (!w)
            continue;
        runs++;
        expect_of(t, mb_distance(w->result.n > 1 ? 2 : 1, w->x, minimum) <= tolerance);
        expect_of(t, w->result.verdict == MB_VERDICT_MINIMUM && w->result.status != MB_BUDGET);
    }
    cr_expect_gt(runs, 50);
}

Test(hard_kinds, undefined_and_infinite_regions_shrink_the_step) {
    expect_all_reach((trial){"10x - log(x)", .x0 = POINT(0.5)}, POINT(0.1), 1e-5, NULL);
    expect_all_reach((trial){"10x - log(x) + y - 2sqrt(y)", .x0 = POINT(2, 5)}, POINT(0.1, 1), 1e-4,
                     NULL);
    expect_all_reach((trial){"exp(x^2) + exp(y^2)", .x0 = POINT(3, 2)}, POINT(0, 0), 1e-4, NULL);
}

Test(hard_kinds, an_undefined_start_is_a_bad_start) {
    trial t = {"sqrt(x) + x^2", .x0 = POINT(-1), .judge = true};
    for (size_t i = 0; pairing_at(i, false, &t); i++) {
        const watched *w = watch(t);
        expect_of(t, !w || (w->result.status == MB_BAD_START && w->result.cost == 1 &&
                            w->result.verdict == MB_VERDICT_INCONCLUSIVE));
    }
}

Test(hard_kinds, a_start_at_the_minimum_stays_there) {
    expect_all_reach((trial){"x^2", .x0 = POINT(0)}, POINT(0), 1e-7, NULL);
    expect_all_reach((trial){"rosenbrock", .x0 = POINT(1, 1)}, POINT(1, 1), 1e-6, NULL);
}

Test(hard_kinds, the_scale_of_f_does_not_matter) {
    expect_all_reach((trial){"1e10((x-1)^2 + 3(y-2)^2 + (x-1)^4)", .x0 = POINT(0, 0)}, POINT(1, 2),
                     1e-5, NULL);
    expect_all_reach((trial){"1e-10((x-1)^2 + 3(y-2)^2 + (x-1)^4)", .x0 = POINT(0, 0)}, POINT(1, 2),
                     1e-5, NULL);
}

/* Hooke and Jeeves's delta is a length, which is the user's to scale. */
Test(hard_kinds, the_scale_of_x_does_not_matter) {
    expect_all_reach((trial){"(x/1e10-1)^2 + 3(y/1e10-2)^2", .x0 = POINT(3e10, 1e10)},
                     POINT(1e10, 2e10), 1e5, "hooke-jeeves");
    expect_all_reach(
        (trial){"(x*1e10-1)^2 + 3(y*1e10-2)^2", .x0 = POINT(3e-10, 1e-10), .tol = 1e-18},
        POINT(1e-10, 2e-10), 1e-15, NULL);
}

Test(hard_kinds, a_tolerance_of_zero_ends_by_itself) {
    expect_all_reach((trial){"cos(x)", .x0 = POINT(2.5), .tol = -1}, POINT(3.141592653589793), 1e-6,
                     NULL);
    expect_all_reach((trial){"practicum-17", .tol = -1}, POINT(0, 0), 1e-5, NULL);
    expect_all_reach((trial){"practicum-07", .tol = -1}, POINT(0, 0), 1e-5, NULL);
}

Test(hard_kinds, unbounded_functions_and_plateaus_are_never_confirmed) {
    const char *const problems[] = {"-x^2",
                                    "x + y",
                                    "log(abs(x))",
                                    "exp(-x)",
                                    "1/x",
                                    "-exp(-(x-60)^2 - y^2)",
                                    "min(x^2, 0.1) + y^2",
                                    "x^2 - abs(y)"};
    trial t = {.x0 = POINT(1, 1), .budget = 5000, .judge = true};
    for (size_t i = 0; pairing_at(i / 8, true, &t); i++) {
        t.problem = problems[i % 8];
        const watched *w = watch(t);
        bool true_minimum = w && i % 8 == 6 && w->result.f < 1e-4;
        expect_of(t, !w || true_minimum || w->result.verdict != MB_VERDICT_MINIMUM);
    }
    t.problem = "-x^2", t.budget = 0, t.solver = "nelder-mead", t.step = NULL;
    cr_expect_eq(watch_run(t)->result.status, MB_UNBOUNDED);
}

Test(hard_kinds, forty_variables) {
    mb_buffer formula = {0};
    for (int i = 1; i <= 40; i++)
        mb_putf(&formula, "+%g*(x%d-1)^2", 1 + i / 20.0, i);
    trial t = {mb_buffer_text(&formula), .judge = true};
    for (size_t i = 0; pairing_at(i, false, &t); i++) {
        const watched *w = watch(t);
        expect_of(t, !w || (w->result.verdict == MB_VERDICT_MINIMUM && w->result.f < 1e-6));
    }
    mb_buffer_free(&formula);
}
