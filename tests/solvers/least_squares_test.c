#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include "text/number.h"

TestSuite(least_squares, .timeout = TEST_SECONDS);

#define LM "levenberg-marquardt"

typedef struct point {
    double at[WATCHED_N];
} point;

/* With each source of the Jacobian, every parameter to a relative accuracy. */
static void expect_fit(const char *formula, const double *x0, point answer, double accuracy) {
    const char *const settings[] = {NULL, "derivatives=fd", "derivatives=forward"};
    for (size_t k = 0; k < MB_COUNT(settings); k++) {
        trial t = {formula, LM, .settings = settings[k], .x0 = x0, .budget = 2000};
        const watched *w = watch_run(t);
        for (size_t i = 0; i < WATCHED_N; i++)
            expect_of(t, fabs(w->x[i] - answer.at[i]) <= accuracy * fabs(answer.at[i]));
        expect_of(t, w->result.status == MB_CONVERGED || (k > 0 && w->result.status == MB_STALLED));
    }
}

/* The errors 1, -1, -1, 1 are orthogonal to every line, so the fit is the line under them. The
   normal equations have the condition number 1e18. */
Test(least_squares, a_line_through_abscissae_near_1e9) {
    for (int steep = 0; steep < 2; steep++) {
        double slope = steep ? 5000 : 2;
        mb_buffer formula = {0};
        for (int i = 0; i < 12; i++)
            mb_putf(&formula, "+(x + %d*y - %.17g)^2", 1700000000 + i,
                    3 + slope * i + POINT(1, -1, -1, 1)[i % 4] / 8);
        expect_fit(mb_buffer_text(&formula), POINT(0, 0), (point){{3 - 1.7e9 * slope, slope}},
                   1e-4);
        mb_buffer_free(&formula);
    }
}

Test(least_squares, a_narrow_peak_near_1e9) {
    mb_buffer formula = {0};
    for (int t = 0; t < 90; t += 3)
        mb_putf(&formula, "+(x*exp(-((%d - y)/z)^2) - %.17g)^2", 1000000000 + t,
                5 * mb_exp(-mb_square((t - 40) / 12.0)));
    expect_fit(mb_buffer_text(&formula), POINT(3, 1e9 + 30, 20), (point){{5, 1e9 + 40, 12}}, 1e-6);
    mb_buffer_free(&formula);
}

/* The first Gauss-Newton step would send the rate so high that the residuals forget it. */
Test(least_squares, a_rate_is_not_lost_on_the_tail_of_an_exponential) {
    mb_buffer formula = {0};
    for (int t = 1; t <= 10; t++)
        mb_putf(&formula, "+(x*(1 - exp(-y*%d)) - %.17g)^2", t, 200 * (1 - mb_exp(-0.5 * t)));
    expect_fit(mb_buffer_text(&formula), POINT(1, 1), (point){{200, 0.5}}, 1e-8);
    mb_buffer_free(&formula);
}

Test(least_squares, scales_constants_and_undefined_regions) {
    expect_fit("1e12 + 100(y - x^2)^2 + (1 - x)^2", POINT(-1.2, 1), (point){{1, 1}}, 1e-8);
    expect_fit("1e200(100(y - x^2)^2 + (1 - x)^2)", POINT(-1.2, 1), (point){{1, 1}}, 1e-8);
    expect_fit("(x - 1e9)^2 + (1e9y - 1)^2", POINT(1e-20, 1e-20), (point){{1e9, 1e-9}}, 1e-8);
    expect_fit("(sqrt(x) - 0.01)^2", POINT(5), (point){{1e-4}}, 1e-6);
}

Test(least_squares, a_singular_jacobian) {
    expect_fit("((x - 2)^2 + 1)^2 + (y - 1)^2", POINT(5, 0), (point){{2, 1}}, 1e-6);
    const watched *w = watch_run((trial){"(x + y + z - 3)^2", LM, .x0 = POINT(5, 0, 0)});
    cr_expect(w->result.status == MB_CONVERGED && fabs(w->x[0] + w->x[1] + w->x[2] - 3) < 1e-14);
}

/* The residuals are quadratic along the Gauss-Newton step, so its correction is exact. */
Test(least_squares, a_correction_saves_a_jacobian) {
    trial t = {"(x - 11)^2 + (y - x^2)^2", LM, .x0 = POINT(10, 100), .budget = 5};
    cr_expect_lt(watch_run(t)->result.f, 1e-20);
    t.settings = "corrections=0";
    cr_expect_gt(watch_run(t)->result.f, 0.1);
}

/* In three of the 53 the start leads elsewhere: docs/problems.md. */
Test(least_squares, more_wild_is_solved) {
    int solved = 0;
    for (int k = 1; k <= 53; k++) {
        char name[8];
        mb_format(name, sizeof name, "mw-%02d", k);
        solved += watch_run((trial){name, LM, .budget = 5000, .judge = true})->result.solved;
    }
    cr_expect_geq(solved, 50);
}

Test(least_squares, it_refuses_a_problem_without_residuals) {
    cr_expect_null(watch((trial){"x^2 + y", .solver = LM}));
}
