/* Families in which every residual is a sum of its own over all variables or all indices. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/squares/family.h"

enum { WATSON_POINTS = 29 };

/* How far the polynomial p with coefficients x is from solving p' = p^2 + 1 at t. Unless NULL,
   `slopes` receives the gradient of that. */
static double watson_residual(size_t n, const double *x, double t, double *slopes) {
    double p = 0, slope = 0, power = 1, power_before = 0;
    for (size_t j = n; j-- > 0;) {
        slope = slope * t + p;
        p = p * t + x[j];
    }
    for (size_t j = 0; slopes && j < n; j++) {
        slopes[j] = (double)j * power_before - 2 * p * power;
        power_before = power;
        power *= t;
    }
    return slope - p * p - 1;
}

/* Two more residuals ask for that at 0, and for p(0) = 0. */
static double watson(mb_size s, const double *x, double *g) {
    double at_zero = x[1] - x[0] * x[0] - 1, f = x[0] * x[0] + at_zero * at_zero;
    if (g) {
        g[0] = 2 * x[0] - 4 * x[0] * at_zero;
        g[1] = 2 * at_zero;
    }
    for (int i = 1; i <= WATSON_POINTS; i++) {
        double r = watson_residual(s.n, x, (double)i / WATSON_POINTS, g ? s.work : NULL);
        f += r * r;
        if (g)
            mb_move(s.n, g, 2 * r, s.work, g);
    }
    return f;
}

static double watson_least(size_t n, size_t m) {
    (void)m;
    return n == 6    ? 0.0022876700535524363
           : n == 9  ? 1.39976013809902e-06
           : n == 12 ? 4.722381105891757e-10
                     : NAN;
}

static void watson_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < WATSON_POINTS; i++)
        r[i] = watson_residual(s.n, x, (double)(i + 1) / WATSON_POINTS,
                               jacobian ? jacobian + i * s.n : NULL);
    r[WATSON_POINTS] = x[0];
    r[WATSON_POINTS + 1] =
        watson_residual(s.n, x, 0, jacobian ? jacobian + (WATSON_POINTS + 1) * s.n : NULL);
    if (jacobian)
        jacobian[WATSON_POINTS * s.n] = 1;
}

static size_t watson_count(size_t n) {
    (void)n;
    return WATSON_POINTS + 2;
}

const mb_family mb_watson = {watson, .least = watson_least, .residuals = watson_residuals,
                             .count = watson_count};

/* Residual i is the error of equal-weight quadrature at the nodes x for the Chebyshev polynomial
   of degree i + 1, shifted to [0, 1]. */
static void quadrature_errors(mb_size s, const double *x, double *r) {
    double n = (double)s.n;
    mb_fill(s.n, 0, r);
    for (size_t j = 0; j < s.n; j++) {
        double y = 2 * x[j] - 1, before = 1, t = y;
        for (size_t i = 0; i < s.n; i++) {
            double next = 2 * y * t - before;
            r[i] += t;
            before = t, t = next;
        }
    }
    for (size_t i = 0; i < s.n; i++)
        r[i] = r[i] / n + (i % 2 ? 1 / (double)(i * (i + 2)) : 0);
}

/* The polynomials U of the second kind: T' of degree k is k U of degree k - 1. */
static void second_kind(size_t n, double x, double *u) {
    u[0] = 1;
    for (size_t i = 1; i < n; i++)
        u[i] = 2 * (2 * x - 1) * u[i - 1] - (i > 1 ? u[i - 2] : 0);
}

static double chebyquad(mb_size s, const double *x, double *g) {
    double *r = s.work, *u = s.work + s.n;
    quadrature_errors(s, x, r);
    for (size_t j = 0; g && j < s.n; j++) {
        second_kind(s.n, x[j], u);
        for (size_t i = 0; i < s.n; i++)
            g[j] += r[i] * (double)(i + 1) * u[i];
        g[j] *= 4 / (double)s.n;
    }
    return mb_dot(s.n, r, r);
}

static double chebyquad_start(size_t j, size_t n) {
    return (double)(j + 1) / (double)(n + 1);
}

/* At n = 10 the 1981 paper has 6.50395e-3, which is a higher, local minimum. */
static double chebyquad_least(size_t n, size_t m) {
    (void)m;
    if (n <= 7 || n == 9)
        return 0;
    return n == 8    ? 0.0035168737256779316
           : n == 10 ? 0.004772713696375349
           : n == 11 ? 0.0027997615518657666
                     : NAN;
}

static void chebyquad_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    quadrature_errors(s, x, r);
    for (size_t j = 0; jacobian && j < s.n; j++) {
        second_kind(s.n, x[j], s.work);
        for (size_t i = 0; i < s.n; i++)
            jacobian[i * s.n + j] = 2 * (double)(i + 1) * s.work[i] / (double)s.n;
    }
}

const mb_family mb_chebyquad = {chebyquad, chebyquad_start, .least = chebyquad_least,
                                .residuals = chebyquad_residuals};

/* Residual i depends on x[i] alone. */
static double mancino_residual(size_t i, size_t n, double x, double *slope) {
    double shift = (double)i - 49, r = 1400 * x + shift * shift * shift;
    *slope = 1400;
    for (size_t j = 0; j < n; j++) {
        double v = sqrt(x * x + (double)(i + 1) / (double)(j + 1)), angle = mb_log(v);
        double sine = mb_sin(angle), cosine = mb_cos(angle);
        double sine_4 = mb_square(sine * sine), cosine_4 = mb_square(cosine * cosine);
        double wave = sine_4 * sine + cosine_4 * cosine;
        r += v * wave;
        *slope += x / v * (wave + 5 * (sine_4 * cosine - cosine_4 * sine));
    }
    return r;
}

static double mancino(mb_size s, const double *x, double *g) {
    double f = 0;
    for (size_t i = 0; i < s.n; i++) {
        double slope = 0, r = mancino_residual(i, s.n, x[i], &slope);
        f += r * r;
        if (g)
            g[i] = 2 * r * slope;
    }
    return f;
}

static double mancino_start(size_t j, size_t n) {
    double slope = 0;
    return -8.710996e-4 * mancino_residual(j, n, 0, &slope);
}

static void mancino_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < s.n; i++) {
        double slope = 0;
        r[i] = mancino_residual(i, s.n, x[i], &slope);
        if (jacobian)
            jacobian[i * s.n + i] = slope;
    }
}

const mb_family mb_mancino = {mancino, .start = mancino_start, .residuals = mancino_residuals};
