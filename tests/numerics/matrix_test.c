#include "numerics/elementary.h"
#include "numerics/matrix.h"
#include "numerics/pcg.h"
#include "numerics/targets.h"
#include "numerics/vector.h"
#include "tests/support/support.h"

TestSuite(matrix, .timeout = TEST_SECONDS);

enum { MOST = 20 };

/* Half the entries are zero, which exercises the deflation. */
static void random_symmetric(mb_pcg *pcg, size_t n, double *a) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++)
            a[i * n + j] = a[j * n + i] = mb_pcg_below(pcg, 2) ? mb_pcg_uniform(pcg, -1, 1) : 0;
}

Test(matrix, eigenpairs_satisfy_their_definition) {
    mb_pcg pcg = mb_pcg_seed(1, 0);
    double a[MOST * MOST], v[MOST * MOST], values[MOST], image[MOST];
    for (size_t round = 0; round < 200; round++) {
        size_t n = 1 + round % MOST;
        random_symmetric(&pcg, n, a);
        mb_copy(n * n, a, v);
        cr_assert(mb_eigen(n, v, values, image));
        double worst = 0;
        for (size_t k = 0; k < n; k++) {
            mb_multiply(n, n, a, v + k * n, image);
            mb_move(n, image, -values[k], v + k * n, image);
            worst = mb_max(worst, mb_norm(n, image));
            for (size_t j = 0; j <= k; j++)
                worst = mb_max(worst, fabs(mb_dot(n, v + k * n, v + j * n) - (j == k)));
            cr_assert(k == 0 || values[k - 1] <= values[k]);
        }
        expect_near(worst, 0, 1e-13);
    }
}

Test(matrix, eigenvalues_that_differ_by_rounding_alone) {
    double a[] = {3, 0x1p-52, 0x1p-52, 3}, values[2], work[2];
    cr_assert(mb_eigen(2, a, values, work));
    expect_near(mb_distance(2, values, (double[]){3, 3}), 0, 1e-15);
}

Test(matrix, both_solvers_recover_a_known_solution) {
    const double a[] = {4, 2, 1, 2, 5, 3, 1, 3, 6};
    double l[9], lu[9], x[] = {3, 1, 13}, y[] = {3, 1, 13}; /* A (1, -2, 3) */
    mb_copy(9, a, l);
    mb_copy(9, a, lu);
    cr_assert(mb_cholesky(3, l, 0) && mb_linear_solve(3, lu, y));
    mb_cholesky_solve(3, l, x);
    expect_near(mb_distance(3, x, (double[]){1, -2, 3}), 0, 1e-14);
    expect_near(mb_distance(3, y, (double[]){1, -2, 3}), 0, 1e-14);
}

Test(matrix, indefinite_and_singular_matrices_are_told) {
    cr_expect_not(mb_cholesky(2, (double[]){1, 2, 2, 1}, 0));
    cr_expect_not(mb_linear_solve(2, (double[]){1, 2, 2, 4}, (double[]){1, 1}));
}

Test(matrix, the_norm_survives_extreme_scales) {
    expect_near(mb_norm(2, (double[]){3e200, 4e200}), 5e200, 1e186);
    expect_near(mb_norm(2, (double[]){3e-200, 4e-200}), 5e-200, 1e-214);
}

Test(matrix, targets_are_fifths_of_a_decade) {
    for (int k = 0; k < MB_TARGETS; k++)
        expect_near(mb_log10(mb_target_tau[k]), -k / 5.0, 1e-14);
    cr_expect_eq(mb_target_tau[35], 1e-7);
}
