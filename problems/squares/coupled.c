/* Families whose residuals share a sum or a product over all variables. Taking it once keeps the
   gradient linear in n. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/squares/family.h"

static double total(size_t n, const double *x) {
    double sum = 0;
    for (size_t j = 0; j < n; j++)
        sum += x[j];
    return sum;
}

/* Returns the sum of the versines. */
static double take_sines(size_t n, const double *x, double *sine, double *versine) {
    for (size_t j = 0; j < n; j++) {
        sine[j] = mb_sin(x[j]);
        versine[j] = 2 * mb_square(mb_sin(x[j] / 2)); /* 1 - cos x would cancel at the start */
    }
    return total(n, versine);
}

static double trigonometric(mb_size s, const double *x, double *g) {
    double *sine = s.work, *versine = s.work + s.n;
    double f = 0, shared = take_sines(s.n, x, sine, versine), residuals = 0;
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

static void trigonometric_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    double *sine = s.work, *versine = s.work + s.n, shared = take_sines(s.n, x, sine, versine);
    for (size_t i = 0; i < s.n; i++)
        r[i] = shared + (double)(i + 1) * versine[i] - sine[i];
    for (size_t i = 0; jacobian && i < s.n; i++, jacobian += s.n) {
        mb_copy(s.n, sine, jacobian);
        jacobian[i] += (double)(i + 1) * sine[i] - (1 - versine[i]);
    }
}

const mb_family mb_trigonometric = {trigonometric, .start = trigonometric_start,
                                    .residuals = trigonometric_residuals};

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

static void brown_almost_linear_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    size_t last = s.n - 1;
    double shared = total(s.n, x) - (double)(s.n + 1), *product_before = s.work, product = 1;
    for (size_t j = 0; j < s.n; j++) {
        r[j] = x[j] + shared;
        product_before[j] = product;
        product *= x[j];
    }
    r[last] = product - 1;
    if (!jacobian)
        return;
    mb_fill(last * s.n, 1, jacobian);
    double product_after = 1;
    for (size_t j = s.n; j-- > 0;) {
        jacobian[j * s.n + j] = 2;
        jacobian[last * s.n + j] = product_before[j] * product_after;
        product_after *= x[j];
    }
}

const mb_family mb_brown_almost_linear = {.sum = brown_almost_linear,
                                          .residuals = brown_almost_linear_residuals};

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

static void linear_full_rank_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    double shared = -2 * total(s.n, x) / (double)s.m - 1;
    for (size_t i = 0; i < s.m; i++)
        r[i] = (i < s.n ? x[i] : 0) + shared;
    if (jacobian)
        mb_fill(s.m * s.n, -2 / (double)s.m, jacobian);
    for (size_t j = 0; jacobian && j < s.n; j++)
        jacobian[j * s.n + j] += 1;
}

const mb_family mb_linear_full_rank = {linear_full_rank, NULL, full_rank_least, MB_QUADRATIC,
                                       .residuals = linear_full_rank_residuals};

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

static void rank_1_residuals(mb_size s, size_t border, const double *x, double *r,
                             double *jacobian) {
    double sum = 0;
    for (size_t j = border; j + border < s.n; j++)
        sum += (double)(j + 1) * x[j];
    mb_fill(s.m, -1, r);
    for (size_t i = border; i + border < s.m; i++) {
        double factor = (double)(i + 1 - border);
        r[i] += factor * sum;
        for (size_t j = border; jacobian && j + border < s.n; j++)
            jacobian[i * s.n + j] = factor * (double)(j + 1);
    }
}

static void linear_rank_1_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    rank_1_residuals(s, 0, x, r, jacobian);
}

const mb_family mb_linear_rank_1 = {linear_rank_1, NULL, rank_1_least, MB_QUADRATIC,
                                    .residuals = linear_rank_1_residuals};

static double linear_rank_1_bordered(mb_size s, const double *x, double *g) {
    return rank_1(s, 1, x, g);
}

static double bordered_least(size_t n, size_t m) {
    return 2 + rank_1_least(n, m - 2);
}

static void linear_rank_1_bordered_residuals(mb_size s, const double *x, double *r,
                                             double *jacobian) {
    rank_1_residuals(s, 1, x, r, jacobian);
}

const mb_family mb_linear_rank_1_bordered = {linear_rank_1_bordered, NULL, bordered_least,
                                             MB_QUADRATIC,
                                             .residuals = linear_rank_1_bordered_residuals};
