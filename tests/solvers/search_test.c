/* The one-dimensional methods: the points and laws that tell each from the others. */
#include "numerics/pcg.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include "text/number.h"

TestSuite(search, .timeout = TEST_SECONDS);

static const char *const methods[] = {"dichotomy",    "halving",   "golden", "tangent", "newton-1d",
                                      "newton-1d-fd", "parabolic", "cubic",  "brent"};
static const double TAU = 0.6180339887498949;

static void expect_calls(const watched *w, const double *points, size_t count, double tolerance) {
    for (size_t k = 0; k < count; k++)
        expect_near(w->at[k][0], points[k], tolerance);
}

Test(search, grid_takes_one_value_for_each_tolerance_and_says_when_it_cannot) {
    const watched *w =
        watch_run((trial){"(x-0.3)^2", "grid", .interval = POINT(0, 1), .tol = 0.125});
    expect_calls(w, POINT(0, 0.125, 0.25), 3, 0);
    cr_expect(w->f_calls == 9 && w->x[0] == 0.25);
    w = watch_run((trial){"(x-0.3)^2", "grid", .interval = POINT(0, 1), .budget = 11});
    cr_expect_eq(w->result.status, MB_BUDGET);
    expect_near(w->x[0], 0.3, 1e-15);
}

Test(search, dichotomy_halves_the_bracket_for_each_pair) {
    const watched *w = watch_run((trial){"(x-0.3)^2", "dichotomy", .settings = "delta=0.001",
                                         .interval = POINT(0, 1), .tol = 0.002});
    expect_calls(w, POINT(0.4995, 0.5005), 2, 1e-15);
    for (size_t k = 0; k < w->shapes; k++)
        expect_near(w->length[k], ldexp(0.999, -(int)k) + 0.001, 1e-15);
    cr_expect_eq(w->f_calls, 18); /* the least k with 0.999 / 2^k + 0.001 <= 0.004 is 9 */
}

Test(search, dichotomy_is_not_misled_by_a_gap_below_rounding) {
    const watched *w =
        watch_run((trial){"(x-0.3)^2 + 100", "dichotomy", .interval = POINT(0, 1), .tol = 1e-14});
    expect_near(w->x[0], 0.3, 1e-6);
}

Test(search, halving_follows_danilins_example_4) {
    const watched *w =
        watch_run((trial){"(100-x)^2", "halving", .interval = POINT(60, 150), .tol = 12});
    expect_calls(w, POINT(105, 82.5, 127.5, 93.75, 116.25, 99.375), 6, 0);
    cr_expect(w->f_calls == 6 && w->length[3] == 11.25);
}

Test(search, golden_shrinks_by_tau_for_each_value) {
    const watched *w =
        watch_run((trial){"(x-0.3)^2", "golden", .interval = POINT(0, 1), .tol = 1e-6});
    for (size_t k = 0; k < w->shapes; k++)
        expect_near(w->length[k], pow(TAU, (double)k), 1e-14);
    cr_expect_eq(w->f_calls, 30); /* tau^29 < 1e-6 < tau^28 */
}

Test(search, golden_with_ends_discards_the_longer_part_of_a_rising_function) {
    const watched *w =
        watch_run((trial){"x", "golden", .settings = "ends=use", .interval = POINT(0, 1)});
    expect_near(w->length[3], pow(1 - TAU, 3), 1e-15);
}

Test(search, golden_by_mirroring_loses_its_ratio) {
    const watched *w = watch_run((trial){"x^2", "golden", .settings = "update=mirror",
                                         .interval = POINT(0, 1), .tol = 1e-12});
    double worst = 0;
    for (size_t k = 0; k < w->shapes; k++)
        worst = fmax(worst, fabs(w->length[k] / pow(TAU, (double)k) - 1));
    expect_near(w->length[20] / pow(TAU, 20), 1, 1e-6);
    cr_expect_gt(worst, 0.1);
}

Test(search, tangents_of_a_parabola_cross_midway) {
    const watched *w = watch_run((trial){"(x-0.3)^2", "tangent", .interval = POINT(0, 1)});
    expect_calls(w, POINT(0, 1, 0.5, 0.25, 0.375), 5, 1e-15);
    w = watch_run((trial){"x^4", "tangent", .interval = POINT(-1, 2)});
    expect_near(w->at[2][0], 1.25, 1e-15); /* -4x - 3 = 32x - 48 */
}

Test(search, cubic_is_exact_on_a_cubic) {
    const watched *w = watch_run((trial){"x^3 - 3x", "cubic", .interval = POINT(0, 3)});
    expect_near(w->at[2][0], 1, 1e-15);
    cr_expect_eq(w->f_calls, 3);
}

Test(search, newton_shrinks_by_four_fifths_at_a_fivefold_root) {
    const watched *w = watch_run((trial){"(x-1)^6", "newton-1d", .interval = POINT(0, 4)});
    for (size_t k = 0; k < 20; k++)
        expect_near(w->iterate[k][0] - 1, pow(0.8, (double)k + 1), 1e-12);
    cr_expect_eq(w->f_calls, 0);
    w = watch_run((trial){"(x-1)^6", "newton-1d-fd", .interval = POINT(0, 4)});
    expect_near(w->iterate[1][0], 1.64, 1e-5);
    cr_expect(w->g_calls == 0 && w->f_calls == 3 * w->result.iterations);
}

Test(search, parabolic_follows_danilins_example_7) {
    const watched *w =
        watch_run((trial){"2x^2 + 16/x", "parabolic", .settings = "first=1", .x0 = POINT(1)});
    expect_calls(w, POINT(1, 2, 3, 12.0 / 7, 1.65, 1.6121), 6, 5e-5);
}

Test(search, brent_takes_two_golden_steps_and_then_the_parabola) {
    const watched *w = watch_run((trial){"(x-0.3)^2", "brent", .interval = POINT(0, 1)});
    expect_calls(w, POINT(1 - TAU, TAU, TAU * (1 - TAU), 0.3), 4, 1e-14);
    cr_expect_leq(w->f_calls, 7);
}

Test(search, brackets_come_from_doubling_or_equal_steps) {
    const watched *w =
        watch_run((trial){"(100-x)^2", "golden", .settings = "first=5", .x0 = POINT(30)});
    expect_calls(w, POINT(30, 35, 45, 65, 105, 185), 6, 0);
    cr_expect_eq(w->length[0], 120);
    w = watch_run(
        (trial){"(20-x)^2", "golden", .settings = "first=5 bracket=uniform", .x0 = POINT(30)});
    expect_calls(w, POINT(30, 35, 25, 20, 15), 5, 0);
}

/* exp(u) - u, with u = k (x - c), has its one minimum at c. */
Test(search, every_method_stays_in_a_random_interval_and_finds_its_minimum) {
    mb_pcg pcg = mb_pcg_seed(3, 0);
    for (int round = 0; round < 60; round++) {
        char formula[128];
        double c = mb_pcg_uniform(&pcg, -2, 2);
        double k = mb_pcg_uniform(&pcg, 0.5, 1.5) * (round % 2 ? 1 : -1);
        double a = mb_pcg_uniform(&pcg, -3, 1);
        double ends[] = {a, a + mb_pcg_uniform(&pcg, 1e-3, 4)};
        mb_format(formula, sizeof formula, "exp(%.17g*(x-(%.17g))) - (%.17g)*(x-(%.17g))", k, c, k,
                  c);
        for (size_t m = 0; m < 2 * MB_COUNT(methods); m++) {
            trial t = {formula, methods[m / 2], .settings = m % 2 ? "derivatives=fd" : NULL,
                       .interval = ends, .judge = true};
            const watched *w = watch_run(t);
            expect_of(t, w->least_x >= ends[0] && w->greatest_x <= ends[1]);
            expect_of(t, fabs(w->x[0] - fmin(fmax(c, ends[0]), ends[1])) < 1e-5);
            expect_of(t, w->result.verdict == MB_VERDICT_MINIMUM);
        }
    }
}

Test(search, every_method_copes_with_an_interval_that_is_mostly_undefined) {
    for (size_t m = 0; m < MB_COUNT(methods); m++) {
        trial right = {"x - 2sqrt(x)", methods[m], .interval = POINT(-20, 3)};
        expect_of(right, fabs(watch_run(right)->x[0] - 1) < 1e-5);
        trial left = {"-x - 2sqrt(-x)", methods[m], .interval = POINT(-3, 20)};
        expect_of(left, fabs(watch_run(left)->x[0] + 1) < 1e-5);
    }
}
