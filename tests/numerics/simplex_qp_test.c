#include "numerics/elementary.h"
#include "numerics/matrix.h"
#include "numerics/pcg.h"
#include "numerics/simplex_qp.h"
#include "numerics/vector.h"
#include "tests/support/support.h"
#include <stdlib.h>

TestSuite(simplex_qp, .timeout = TEST_SECONDS);

enum { MOST = 300, WIDEST = 50 };

static double lambda[MOST], z[WIDEST];

static bool solve(size_t count, size_t n, const double *v, const double *q) {
    void *work = malloc(mb_simplex_qp_space(count, n));
    bool solved = work && mb_simplex_qp(count, n, v, q, work, lambda, z);
    free(work);
    return solved;
}

/* The problem is convex, so Karush, Kuhn and Tucker's conditions prove the answer. Returns the
   worst violation, each on the scale of the vectors it involves. */
static double violation(size_t count, size_t n, const double *v, const double *q) {
    double sum = 0, spread = 1e-300, level = 0, lift = 0, combined[WIDEST];
    for (size_t i = 0; i < count; i++) {
        sum += lambda[i] >= 0 ? lambda[i] : INFINITY;
        spread += lambda[i] * mb_norm(n, v + i * n);
        level += lambda[i] * (mb_dot(n, v + i * n, z) + q[i]);
        lift += lambda[i] * fabs(q[i]);
    }
    mb_multiply_transposed(count, n, v, lambda, combined);
    double worst = fabs(sum - 1) + mb_distance(n, combined, z) / spread;
    for (size_t i = 0; i < count; i++) {
        double size = (mb_norm(n, v + i * n) + spread) * spread + lift + 1e-300;
        worst = mb_max(worst, (level - mb_dot(n, v + i * n, z) - q[i]) / size);
    }
    return worst;
}

Test(simplex_qp, finds_the_foot_of_a_perpendicular_at_any_scale) {
    for (int power = -300; power <= 300; power += 100) {
        double s = mb_pow(10, power);
        cr_assert(solve(3, 2, (double[]){3 * s, s, -s, s, 0, 5 * s}, NULL));
        expect_near(mb_distance(3, lambda, (double[]){0.25, 0.75, 0}), 0, 1e-15);
        expect_near(z[0] / s, 0, 1e-15);
        expect_near(z[1] / s, 1, 1e-15);
    }
}

Test(simplex_qp, a_long_vector_gets_its_tiny_weight) {
    cr_assert(solve(2, 2, (double[]){-1e30, 0, 1, 1e-9}, NULL));
    expect_near(lambda[0], 1e-30, 1e-44);
    expect_near(z[0], 0, 1e-20);
    expect_near(z[1], 1e-9, 1e-23);
}

Test(simplex_qp, the_linear_term_chooses_among_equal_vectors) {
    cr_assert(solve(4, 1, (double[]){1, 1, -1, -1}, (double[]){3, 1, 0, 2}));
    expect_near(mb_distance(4, lambda, (double[]){0, 0.25, 0.75, 0}), 0, 1e-15);
}

Test(simplex_qp, weights_that_vanish_together) {
    const double v[] = {0, -1, 0, 1, 1, -1, 0, 0,  1, 1, -1, 0,
                        0, -1, 1, 0, 0, 0,  0, -1, 0, 1, -1, 0};
    cr_assert(solve(6, 4, v, NULL));
    expect_near(mb_norm(4, z), 0, 1e-15); /* the fourth and the sixth are opposite */
}

Test(simplex_qp, a_dependent_vector_much_shorter_than_the_rest_enters) {
    const double v[] = {0, 5, 158, 0, 0, 1e-11, 0, 0}, q[] = {1, 1, 2, 2};
    cr_assert(solve(4, 2, v, q));
    expect_near(violation(4, 2, v, q), 0, 1e-14);
}

Test(simplex_qp, refuses_what_is_not_finite) {
    cr_expect_not(solve(2, 1, (double[]){1, NAN}, NULL));
    cr_expect_not(solve(2, 1, (double[]){1, 2}, (double[]){0, INFINITY}));
}

/* Small integers make repeats and dependence exact; a low rank makes them inexact. */
static void draw(mb_pcg *pcg, size_t count, size_t n, double *v, double *q) {
    uint32_t kind = mb_pcg_below(pcg, 4), decades = 6 * mb_pcg_below(pcg, 3);
    size_t rank = kind == 1 ? 1 + mb_pcg_below(pcg, (uint32_t)n) : count;
    double offset = mb_pcg_below(pcg, 2), lift = mb_pcg_below(pcg, 2);
    for (size_t i = 0; i < count; i++) {
        double *row = v + i * n, size = mb_pow(10, decades * mb_pcg_uniform(pcg, -1, 1));
        for (size_t j = 0; j < n; j++)
            row[j] = offset + (kind == 0 ? mb_pcg_below(pcg, 3) - 1.0 : mb_pcg_normal(pcg));
        if (i >= rank) {
            double weight = mb_pcg_normal(pcg);
            mb_scale(n, weight, v + mb_pcg_below(pcg, (uint32_t)rank) * n, row);
            mb_move(n, row, 0.5, v + mb_pcg_below(pcg, (uint32_t)rank) * n, row);
        }
        mb_scale(n, size, row, row);
        if (kind == 2 && i % 2)
            mb_scale(n, 1 + 1e-15 * mb_pcg_below(pcg, 100), row - n, row);
        q[i] = lift * (kind == 0 ? mb_pcg_below(pcg, 3) : size * mb_pcg_uniform(pcg, 0, 1));
    }
}

Test(simplex_qp, answers_are_optimal_on_dependent_and_ill_scaled_vectors) {
    static double v[MOST * WIDEST], q[MOST];
    mb_pcg pcg = mb_pcg_seed(1, 0);
    for (int round = 0; round < 4000; round++) {
        bool large = round % 40 == 0;
        size_t count = 1 + mb_pcg_below(&pcg, large ? MOST : 20);
        size_t n = 1 + mb_pcg_below(&pcg, large ? WIDEST : 6);
        draw(&pcg, count, n, v, q);
        cr_assert(solve(count, n, v, q));
        double worst = violation(count, n, v, q);
        cr_assert(worst < 1e-12, "round %d (%zu by %zu): %g", round, count, n, worst);
    }
}
