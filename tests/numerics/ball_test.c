#include "numerics/ball.h"
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "tests/support/support.h"

TestSuite(ball, .timeout = TEST_SECONDS);

static void expect_least(const double *g, const double *w, double first, double second) {
    double s[2];
    mb_least_in_ball(2, g, w, s);
    expect_near(fabs(s[0]), first, 2e-3);
    expect_near(s[1], second, 2e-3);
}

Test(ball, the_cases_that_can_be_solved_by_hand) {
    expect_least((double[]){1, -2}, (double[]){4, 8}, 0.25, 0.25);
    expect_least((double[]){3e300, -4e300}, (double[]){0, 0}, 0.6, 0.8);
    expect_least((double[]){0, 0}, (double[]){0, 0}, 0, 0);
    expect_least((double[]){0, 1}, (double[]){0, 2}, 0, -0.5);
    /* The hard case: the shift is 1, and the first coordinate takes what is left of the length. */
    expect_least((double[]){0, 1.2}, (double[]){-1, 1}, 0.8, -0.6);
}

static double value(const double *g, const double *w, const double *s) {
    double sum = 0;
    for (size_t i = 0; i < 3; i++)
        sum += s[i] * (g[i] + w[i] * s[i] / 2);
    return sum;
}

Test(ball, no_random_point_of_the_ball_is_lower) {
    mb_pcg pcg = mb_pcg_seed(1, 0);
    size_t wrong = 0;
    for (size_t round = 0; round < 200; round++) {
        double g[3], w[3], s[3], other[3];
        for (size_t i = 0; i < 3; i++) {
            g[i] = mb_pcg_below(&pcg, 4) ? mb_pcg_uniform(&pcg, -1, 1) : 0;
            w[i] = i > 0 ? w[i - 1] + mb_pcg_uniform(&pcg, 0, 3) : mb_pcg_uniform(&pcg, -2, 2);
        }
        mb_least_in_ball(3, g, w, s);
        wrong += !(mb_norm(3, s) <= 1.001);
        for (size_t k = 0; k < 200; k++) {
            for (size_t i = 0; i < 3; i++)
                other[i] = mb_pcg_uniform(&pcg, -1, 1);
            mb_scale(3, 1 / mb_max(mb_norm(3, other), 1), other, other);
            wrong += value(g, w, other) < 1.003 * value(g, w, s);
        }
    }
    cr_expect_eq(wrong, 0);
}
