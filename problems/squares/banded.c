/* Families in which each residual involves a few variables. */
#include "numerics/vector.h"
#include "problems/squares/family.h"

static double extended_rosenbrock(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i += 2) {
        double valley = 10 * (x[i + 1] - x[i] * x[i]), offset = 1 - x[i];
        f += valley * valley + offset * offset;
        if (g) {
            g[i] = -40 * x[i] * valley - 2 * offset;
            g[i + 1] = 20 * valley;
        }
    }
    return f;
}

static double rosenbrock_start(size_t j, size_t n) {
    (void)n;
    return j % 2 ? 1 : -1.2;
}

static void extended_rosenbrock_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < s.n; i += 2) {
        r[i] = 10 * (x[i + 1] - x[i] * x[i]);
        r[i + 1] = 1 - x[i];
        if (jacobian) {
            double *block = jacobian + i * s.n + i;
            block[0] = -20 * x[i], block[1] = 10;
            block[s.n] = -1;
        }
    }
}

const mb_family mb_extended_rosenbrock = {extended_rosenbrock, .start = rosenbrock_start,
                                          .residuals = extended_rosenbrock_residuals};

static double extended_powell(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i += 4) {
        double a = x[i] + 10 * x[i + 1], b = x[i + 2] - x[i + 3];
        double c = x[i + 1] - 2 * x[i + 2], d = x[i] - x[i + 3];
        f += a * a + 5 * b * b + mb_square(c * c) + 10 * mb_square(d * d);
        if (g) {
            g[i] = 2 * a + 40 * d * d * d;
            g[i + 1] = 20 * a + 4 * c * c * c;
            g[i + 2] = 10 * b - 8 * c * c * c;
            g[i + 3] = -10 * b - 40 * d * d * d;
        }
    }
    return f;
}

static double powell_start(size_t j, size_t n) {
    (void)n;
    return MB_POINT(3, -1, 0, 1)[j % 4];
}

static void extended_powell_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < s.n; i += 4) {
        double c = x[i + 1] - 2 * x[i + 2], d = x[i] - x[i + 3];
        r[i] = x[i] + 10 * x[i + 1];
        r[i + 1] = sqrt(5) * (x[i + 2] - x[i + 3]);
        r[i + 2] = c * c;
        r[i + 3] = sqrt(10) * d * d;
        if (jacobian) {
            double *block = jacobian + i * s.n + i;
            block[0] = 1, block[1] = 10;
            block[s.n + 2] = sqrt(5), block[s.n + 3] = -sqrt(5);
            block[2 * s.n + 1] = 2 * c, block[2 * s.n + 2] = -4 * c;
            block[3 * s.n] = sqrt(40) * d, block[3 * s.n + 3] = -sqrt(40) * d;
        }
    }
}

const mb_family mb_extended_powell = {extended_powell, .start = powell_start,
                                      .residuals = extended_powell_residuals};

static double tridiagonal_residual(size_t i, size_t n, const double *x) {
    double left = i > 0 ? x[i - 1] : 0, right = i + 1 < n ? x[i + 1] : 0;
    return (3 - 2 * x[i]) * x[i] - left - 2 * right + 1;
}

static double broyden_tridiagonal(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i++) {
        double r = tridiagonal_residual(i, s.n, x);
        f += r * r;
        if (g)
            g[i] += 2 * r * (3 - 4 * x[i]);
        if (g && i > 0)
            g[i - 1] -= 2 * r;
        if (g && i + 1 < s.n)
            g[i + 1] -= 4 * r;
    }
    return f;
}

static void broyden_tridiagonal_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < s.n; i++)
        r[i] = tridiagonal_residual(i, s.n, x);
    for (size_t i = 0; jacobian && i < s.n; i++, jacobian += s.n) {
        jacobian[i] = 3 - 4 * x[i];
        if (i > 0)
            jacobian[i - 1] = -1;
        if (i + 1 < s.n)
            jacobian[i + 1] = -2;
    }
}

const mb_family mb_broyden_tridiagonal = {.sum = broyden_tridiagonal,
                                          .residuals = broyden_tridiagonal_residuals};

/* Residual i involves the variables from *first up to *end. */
static double banded_residual(size_t i, size_t n, const double *x, size_t *first, size_t *end) {
    *first = i > 5 ? i - 5 : 0, *end = i + 2 < n ? i + 2 : n;
    double r = x[i] * (2 + 5 * x[i] * x[i]) + 1;
    for (size_t j = *first; j < *end; j++)
        r -= j == i ? 0 : x[j] * (1 + x[j]);
    return r;
}

static double banded_slope(size_t i, size_t j, const double *x) {
    return j == i ? 2 + 15 * x[j] * x[j] : -1 - 2 * x[j];
}

static double broyden_banded(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i++) {
        size_t first = 0, end = 0;
        double r = banded_residual(i, s.n, x, &first, &end);
        f += r * r;
        for (size_t j = first; g && j < end; j++)
            g[j] += 2 * r * banded_slope(i, j, x);
    }
    return f;
}

static void broyden_banded_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < s.n; i++) {
        size_t first = 0, end = 0;
        r[i] = banded_residual(i, s.n, x, &first, &end);
        for (size_t j = first; jacobian && j < end; j++)
            jacobian[i * s.n + j] = banded_slope(i, j, x);
    }
}

const mb_family mb_broyden_banded = {.sum = broyden_banded, .residuals = broyden_banded_residuals};

static double bdqrtic_residual(const double *x, double last) {
    double r = 5 * last * last;
    for (size_t k = 0; k < 4; k++)
        r += (double)(k + 1) * mb_square(x[k]);
    return r;
}

static double bdqrtic(mb_size s, const double *x, double *g) {
    double f = 0, last = x[s.n - 1];
    for (size_t i = 0; i + 4 < s.n; i++) {
        double linear = 3 - 4 * x[i], r = bdqrtic_residual(x + i, last);
        f += linear * linear + r * r;
        if (!g)
            continue;
        g[i] -= 8 * linear;
        for (size_t k = 0; k < 4; k++)
            g[i + k] += 4 * r * (double)(k + 1) * x[i + k];
        g[s.n - 1] += 20 * r * last;
    }
    return f;
}

static double bdqrtic_least(size_t n, size_t m) {
    (void)m;
    return n == 8    ? 10.238973421317434
           : n == 10 ? 18.281161753593537
           : n == 11 ? 22.260591734883757
           : n == 12 ? 26.272766396793962
                     : NAN;
}

static void bdqrtic_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    size_t half = s.m / 2;
    for (size_t i = 0; i < half; i++) {
        r[i] = 3 - 4 * x[i];
        r[half + i] = bdqrtic_residual(x + i, x[s.n - 1]);
        if (!jacobian)
            continue;
        jacobian[i * s.n + i] = -4;
        double *row = jacobian + (half + i) * s.n;
        for (size_t k = 0; k < 4; k++)
            row[i + k] = 2 * (double)(k + 1) * x[i + k];
        row[s.n - 1] = 10 * x[s.n - 1];
    }
}

static size_t bdqrtic_count(size_t n) {
    return 2 * (n - 4);
}

const mb_family mb_bdqrtic = {bdqrtic, .least = bdqrtic_least, .residuals = bdqrtic_residuals,
                              .count = bdqrtic_count};

static double cube(mb_size s, const double *x, double *g) {
    double f = mb_square(x[0] - 1);
    if (g)
        g[0] = 2 * (x[0] - 1);
    for (size_t i = 1; i < s.n; i++) {
        double square = x[i - 1] * x[i - 1], r = 10 * (x[i] - square * x[i - 1]);
        f += r * r;
        if (g) {
            g[i] += 20 * r;
            g[i - 1] -= 60 * r * square;
        }
    }
    return f;
}

static void cube_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    r[0] = x[0] - 1;
    for (size_t i = 1; i < s.n; i++)
        r[i] = 10 * (x[i] - x[i - 1] * x[i - 1] * x[i - 1]);
    for (size_t i = 0; jacobian && i < s.n; i++, jacobian += s.n) {
        jacobian[i] = i > 0 ? 10 : 1;
        if (i > 0)
            jacobian[i - 1] = -30 * x[i - 1] * x[i - 1];
    }
}

const mb_family mb_cube = {.sum = cube, .residuals = cube_residuals};
