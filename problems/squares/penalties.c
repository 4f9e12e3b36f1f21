/* Families with a small residual for each variable, and one or two that join them all. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/squares/family.h"

#define PENALTY 1e-5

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

static void penalty_1_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t j = 0; j < s.n; j++) {
        r[j] = sqrt(PENALTY) * (x[j] - 1);
        if (jacobian) {
            jacobian[j * s.n + j] = sqrt(PENALTY);
            jacobian[s.n * s.n + j] = 2 * x[j];
        }
    }
    r[s.n] = mb_dot(s.n, x, x) - 0.25;
}

static size_t penalty_1_count(size_t n) {
    return n + 1;
}

const mb_family mb_penalty_1 = {penalty_1, penalty_1_start, .least = penalty_1_least,
                                .residuals = penalty_1_residuals, .count = penalty_1_count};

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

static void penalty_2_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    size_t n = s.n, last = s.m - 1;
    double root = sqrt(PENALTY), *grown = s.work;
    r[0] = x[0] - 0.2, r[last] = -1;
    for (size_t j = 0; j < n; j++) {
        grown[j] = mb_exp(x[j] / 10);
        r[last] += (double)(n - j) * x[j] * x[j];
    }
    for (size_t j = 1; j < n; j++) {
        double target = mb_exp((double)(j + 1) / 10) + mb_exp((double)j / 10);
        r[j] = root * (grown[j] + grown[j - 1] - target);
        r[n + j - 1] = root * (grown[j] - mb_exp(-0.1));
    }
    for (size_t j = 0; jacobian && j < n; j++) {
        double slope = root * grown[j] / 10;
        jacobian[j * n + j] = j > 0 ? slope : 1;
        if (j + 1 < n)
            jacobian[(j + 1) * n + j] = slope;
        if (j > 0)
            jacobian[(n + j - 1) * n + j] = slope;
        jacobian[last * n + j] = 2 * (double)(n - j) * x[j];
    }
}

static size_t penalty_2_count(size_t n) {
    return 2 * n;
}

const mb_family mb_penalty_2 = {penalty_2, .least = penalty_2_least,
                                .residuals = penalty_2_residuals, .count = penalty_2_count};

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

static void variably_dimensioned_residuals(mb_size s, const double *x, double *r,
                                           double *jacobian) {
    double sum = 0;
    for (size_t j = 0; j < s.n; j++) {
        r[j] = x[j] - 1;
        sum += (double)(j + 1) * r[j];
    }
    r[s.n] = sum, r[s.n + 1] = sum * sum;
    for (size_t j = 0; jacobian && j < s.n; j++) {
        jacobian[j * s.n + j] = 1;
        jacobian[s.n * s.n + j] = (double)(j + 1);
        jacobian[(s.n + 1) * s.n + j] = 2 * sum * (double)(j + 1);
    }
}

static size_t variably_dimensioned_count(size_t n) {
    return n + 2;
}

const mb_family mb_variably_dimensioned = {
    variably_dimensioned, .start = variably_dimensioned_start,
    .residuals = variably_dimensioned_residuals, .count = variably_dimensioned_count};
