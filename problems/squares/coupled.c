/* Families whose residuals share a sum or a product over all variables. Taking it once keeps the
   gradient linear in n. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/squares/family.h"

#define PENALTY 1e-5

static double total(size_t n, const double *x) {
    double sum = 0;
    for (size_t j = 0; j < n; j++)
        sum += x[j];
    return sum;
}

static double penalty_1(mb_size s, const double *x, double *g) {
    double f = 0, r = mb_dot(s.n, x, x) - 0.25;
    for (size_t j = 0; j < s.n; j++) {
        f += PENALTY * mb_square(x[j] - 1);
        if (g)
            g[j] = 2 * PENALTY * (x[j] - 1) + 4 * r * x[j];
    }
    return f + r * r;
}

static double penalty_1_start(size_t j, size_t n) {
    (void)n;
    return (double)j + 1;
}

static double penalty_1_least(size_t n, size_t m) {
    (void)m;
    return n == 4 ? 2.249977500899937e-05 : n == 10 ? 7.087651467090369e-05 : NAN;
}

const mb_family mb_penalty_1 = {penalty_1, penalty_1_start, .least = penalty_1_least};

static double penalty_2(mb_size s, const double *x, double *g) {
    double f = mb_square(x[0] - 0.2), last = -1, base = mb_exp(-0.1);
    double before = mb_exp(x[0] / 10), target_before = mb_exp(0.1);
    for (size_t j = 1; j < s.n; j++) {
        double here = mb_exp(x[j] / 10), target = mb_exp((double)(j + 1) / 10);
        double pair = here + before - (target + target_before), single = here - base;
        f += PENALTY * (pair * pair + single * single);
        if (g) {
            g[j] += PENALTY * (pair + single) * here / 5;
            g[j - 1] += PENALTY * pair * before / 5;
        }
        before = here;
        target_before = target;
    }
    for (size_t j = 0; j < s.n; j++)
        last += (double)(s.n - j) * x[j] * x[j];
    for (size_t j = 0; g && j < s.n; j++)
        g[j] += 4 * last * (double)(s.n - j) * x[j] + (j == 0 ? 2 * (x[0] - 0.2) : 0);
    return f + last * last;
}

static double penalty_2_least(size_t n, size_t m) {
    (void)m;
    return n == 4 ? 9.376293007355442e-06 : n == 10 ? 0.00029366053745674594 : NAN;
}

const mb_family mb_penalty_2 = {penalty_2, .least = penalty_2_least};

static double variably_dimensioned(mb_size s, const double *x, double *g) {
    double f = 0, r = 0;
    for (size_t j = 0; j < s.n; j++) {
        f += mb_square(x[j] - 1);
        r += (double)(j + 1) * (x[j] - 1);
    }
    for (size_t j = 0; g && j < s.n; j++)
        g[j] = 2 * (x[j] - 1) + (double)(j + 1) * (2 * r + 4 * r * r * r);
    return f + r * r + mb_square(r * r);
}

static double variably_dimensioned_start(size_t j, size_t n) {
    return 1 - (double)(j + 1) / (double)n;
}

const mb_family mb_variably_dimensioned = {variably_dimensioned,
                                           .start = variably_dimensioned_start};

static double trigonometric(mb_size s, const double *x, double *g) {
    double *sine = s.work, *versine = s.work + s.n;
    for (size_t j = 0; j < s.n; j++) {
        sine[j] = mb_sin(x[j]);
        versine[j] = 2 * mb_square(mb_sin(x[j] / 2)); /* 1 - cos x would cancel at the start */
    }
    double f = 0, shared = total(s.n, versine), residuals = 0;
    for (size_t j = 0; j < s.n; j++) {
        double i = (double)(j + 1), r = shared + i * versine[j] - sine[j];
        f += r * r;
        residuals += r;
        if (g)
            g[j] = 2 * r * (i * sine[j] - (1 - versine[j]));
    }
    if (g)
        mb_move(s.n, g, 2 * residuals, sine, g);
    return f;
}

static double trigonometric_start(size_t j, size_t n) {
    (void)j;
    return 1 / (double)n;
}

const mb_family mb_trigonometric = {trigonometric, .start = trigonometric_start};

static double brown_almost_linear(mb_size s, const double *x, double *g) {
    double f = 0, shared = total(s.n, x) - (double)(s.n + 1), residuals = 0;
    double *product_before = s.work, product = 1;
    for (size_t j = 0; j < s.n; j++) {
        product_before[j] = product;
        product *= x[j];
        if (j + 1 < s.n) {
            f += mb_square(x[j] + shared);
            residuals += x[j] + shared;
        }
    }
    double product_after = 1;
    for (size_t j = s.n; g && j-- > 0;) {
        double own = j + 1 < s.n ? x[j] + shared : 0;
        g[j] = 2 * (own + residuals + (product - 1) * product_before[j] * product_after);
        product_after *= x[j];
    }
    return f + mb_square(product - 1);
}

const mb_family mb_brown_almost_linear = {.sum = brown_almost_linear};

static double linear_full_rank(mb_size s, const double *x, double *g) {
    double shared = -2 * total(s.n, x) / (double)s.m - 1;
    double f = (double)(s.m - s.n) * shared * shared;
    for (size_t j = 0; j < s.n; j++) {
        f += mb_square(x[j] + shared);
        if (g) /* the matrix has orthonormal columns */
            g[j] = 2 * (x[j] + 1);
    }
    return f;
}

static double full_rank_least(size_t n, size_t m) {
    return (double)(m - n);
}

const mb_family mb_linear_full_rank = {linear_full_rank, NULL, full_rank_least, MB_QUADRATIC};

/* The residuals i (sum of j x_j) - 1. With a border, the outer variables drop out and two of the
   residuals are -1. */
static double rank_1(mb_size s, size_t border, const double *x, double *g) {
    double f = (double)(2 * border), sum = 0, slope = 0;
    for (size_t j = border; j + border < s.n; j++)
        sum += (double)(j + 1) * x[j];
    for (size_t i = 1; i + 2 * border <= s.m; i++) {
        double r = (double)i * sum - 1;
        f += r * r;
        slope += 2 * (double)i * r;
    }
    for (size_t j = border; g && j + border < s.n; j++)
        g[j] = (double)(j + 1) * slope;
    return f;
}

static double linear_rank_1(mb_size s, const double *x, double *g) {
    return rank_1(s, 0, x, g);
}

static double rank_1_least(size_t n, size_t m) {
    (void)n;
    return (double)(m * (m - 1)) / (double)(4 * m + 2);
}

const mb_family mb_linear_rank_1 = {linear_rank_1, NULL, rank_1_least, MB_QUADRATIC};

static double linear_rank_1_bordered(mb_size s, const double *x, double *g) {
    return rank_1(s, 1, x, g);
}

static double bordered_least(size_t n, size_t m) {
    return 2 + rank_1_least(n, m - 2);
}

const mb_family mb_linear_rank_1_bordered = {linear_rank_1_bordered, NULL, bordered_least,
                                             MB_QUADRATIC};
