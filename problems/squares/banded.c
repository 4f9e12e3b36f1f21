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

const mb_family mb_extended_rosenbrock = {extended_rosenbrock, .start = rosenbrock_start};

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

const mb_family mb_extended_powell = {extended_powell, .start = powell_start};

static double broyden_tridiagonal(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i++) {
        double left = i > 0 ? x[i - 1] : 0, right = i + 1 < s.n ? x[i + 1] : 0;
        double r = (3 - 2 * x[i]) * x[i] - left - 2 * right + 1;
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

const mb_family mb_broyden_tridiagonal = {.sum = broyden_tridiagonal};

static double broyden_banded(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i++) {
        size_t first = i > 5 ? i - 5 : 0, end = i + 2 < s.n ? i + 2 : s.n;
        double r = x[i] * (2 + 5 * x[i] * x[i]) + 1;
        for (size_t j = first; j < end; j++)
            r -= j == i ? 0 : x[j] * (1 + x[j]);
        f += r * r;
        for (size_t j = first; g && j < end; j++)
            g[j] += 2 * r * (j == i ? 2 + 15 * x[j] * x[j] : -1 - 2 * x[j]);
    }
    return f;
}

const mb_family mb_broyden_banded = {.sum = broyden_banded};

static double bdqrtic(mb_size s, const double *x, double *g) {
    double f = 0, last = x[s.n - 1];
    for (size_t i = 0; i + 4 < s.n; i++) {
        double linear = 3 - 4 * x[i], r = 5 * last * last;
        for (size_t k = 0; k < 4; k++)
            r += (double)(k + 1) * mb_square(x[i + k]);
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

const mb_family mb_bdqrtic = {bdqrtic, .least = bdqrtic_least};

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

const mb_family mb_cube = {.sum = cube};
