/* Families in which every residual is a sum of its own over all variables or all indices. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/squares/family.h"

enum { WATSON_POINTS = 29 };

/* How far the polynomial with coefficients x is from solving p' = p^2 + 1, p(0) = 0. */
static double watson(mb_size s, const double *x, double *g) {
    double at_zero = x[1] - x[0] * x[0] - 1, f = x[0] * x[0] + at_zero * at_zero;
    if (g) {
        g[0] = 2 * x[0] - 4 * x[0] * at_zero;
        g[1] = 2 * at_zero;
    }
    for (int i = 1; i <= WATSON_POINTS; i++) {
        double t = (double)i / WATSON_POINTS, p = 0, slope = 0;
        for (size_t j = s.n; j-- > 0;) {
            slope = slope * t + p;
            p = p * t + x[j];
        }
        double r = slope - p * p - 1, power = 1, power_before = 0;
        f += r * r;
        for (size_t j = 0; g && j < s.n; j++) {
            g[j] += 2 * r * ((double)j * power_before - 2 * p * power);
            power_before = power;
            power *= t;
        }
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

const mb_family mb_watson = {watson, .least = watson_least};

/* Residual i is the error of equal-weight quadrature at the nodes x for the Chebyshev polynomial
   of degree i + 1, shifted to [0, 1]. */
static double chebyquad(mb_size s, const double *x, double *g) {
    double *r = s.work, n = (double)s.n;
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
    for (size_t j = 0; g && j < s.n; j++) {
        double y = 2 * x[j] - 1, before = 0, u = 1; /* T' of degree k is k U of degree k - 1 */
        for (size_t i = 0; i < s.n; i++) {
            double next = 2 * y * u - before;
            g[j] += r[i] * (double)(i + 1) * u;
            before = u, u = next;
        }
        g[j] *= 4 / n;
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

const mb_family mb_chebyquad = {chebyquad, chebyquad_start, .least = chebyquad_least};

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

const mb_family mb_mancino = {mancino, .start = mancino_start};
