/* Expected values marked SciPy are those of scipy.stats 1.10: `wilcoxon`, `bootstrap`, and for tied
   ranks `permutation_test` over all signs. */
#include "results/analysis/sample.h"
#include "results/analysis/significance.h"
#include "tests/support/support.h"
#include "text/array.h"
#include "text/index.h"

static void expect_test(double *differences, size_t count, double negative, double p) {
    mb_signed_ranks test = mb_wilcoxon(differences, count);
    expect_near(test.negative, negative, 0);
    expect_near(test.p, p, 1e-13);
}

Test(statistics, wilcoxon_is_exact_as_scipy) {
    double maize[] = {6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75};
    expect_test(maize, MB_COUNT(maize), 24, 0.041259765625);
    double fifty[50];
    for (int i = 0; i < 50; i++)
        fifty[i] = i % 3 == 0 ? -(i + 1) : i + 1;
    expect_test(fifty, 50, 425, 0.03996834652842374);
}

Test(statistics, wilcoxon_with_ties_zeros_and_failures_as_scipy) {
    double tied[] = {1, 1, -1, 2, 2, 0, 0, 3, -3, 4, 5, 5, 5, 6};
    expect_test(tied, MB_COUNT(tied), 8.5, 0.01513671875);
    double failures[] = {INFINITY, INFINITY, -INFINITY, 1, 2, 3, 4, 0};
    expect_test(failures, MB_COUNT(failures), 6, 0.21875);
    double many[80];
    for (int i = 0; i < 80; i++)
        many[i] = i * 37 % 23 - 8;
    expect_test(many, 80, 853.5, 0.0009911462721674622);
}

Test(statistics, no_differences_show_nothing) {
    expect_test((double[]){0, 0, 0}, 3, 0, 1);
    expect_test(NULL, 0, 0, 1);
}

/* In order, 0.005, 0.01, 0.03, 0.04 and 0.6 are taken 5, 4, 3, 2 and 1 times, and never fall. */
Test(statistics, holm) {
    const double p[] = {0.01, 0.04, 0.03, 0.005, 0.6};
    const double expected[] = {0.04, 0.09, 0.09, 0.025, 0.6};
    double adjusted[5];
    mb_holm(p, 5, adjusted);
    for (size_t i = 0; i < 5; i++)
        expect_near(adjusted[i], expected[i], 1e-15);
    mb_holm((double[]){0.4, 0.4, 0.4}, 3, adjusted);
    cr_expect(adjusted[0] == 1 && adjusted[2] == 1);
}

Test(statistics, quantiles_interpolate_and_keep_failures) {
    const double powers[] = {1, 2, 4, 8, 16, 32};
    expect_near(mb_quantile(powers, 6, 0.25), 2.5, 0);
    expect_near(mb_quantile(powers, 6, 0.75), 14, 0);
    expect_near(mb_median((double[]){INFINITY, 7, 3}, 3), 7, 0);
    cr_expect(isinf(mb_median((double[]){INFINITY, 7}, 2)));
    cr_expect(isinf(mb_median((double[]){INFINITY, 7, INFINITY, INFINITY}, 4)));
}

/* Within the scatter of 2,000 resamples, against SciPy's 200,000. */
Test(statistics, bootstrap_as_scipy) {
    const double squares[] = {1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121};
    mb_bounds odd = mb_bootstrap_median(squares, 11, 1);
    cr_expect(odd.low == 9 && odd.high == 81, "%g to %g", odd.low, odd.high);
    mb_bounds even = mb_bootstrap_median(squares, 10, 1);
    expect_near(even.low, 9, 1.5);
    expect_near(even.high, 65, 1.5);
    mb_bounds mean = mb_bootstrap_mean(squares, 11, 1);
    expect_near(mean.low, 24, 1.5);
    expect_near(mean.high, 70.09, 2);
    cr_expect_eq(mb_bootstrap_mean(squares, 11, 1).low, mean.low);
}
