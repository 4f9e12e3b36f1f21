/* The boundary value problem u'' = (u + t + 1)^3 / 2 with zero ends, on the grid t = h, 2h, ...,
   as differences and as an integral equation. */
#include "numerics/vector.h"
#include "problems/squares/family.h"

static double node(size_t j, size_t n) {
    return (double)(j + 1) / (double)(n + 1);
}

static double parabola(size_t j, size_t n) {
    return node(j, n) * (node(j, n) - 1);
}

/* *u receives the base of the cube. */
static double boundary_residual(size_t i, size_t n, const double *x, double *u) {
    double h = node(0, n), neighbours = (i > 0 ? x[i - 1] : 0) + (i + 1 < n ? x[i + 1] : 0);
    *u = x[i] + node(i, n) + 1;
    return 2 * x[i] - neighbours + h * h * *u * *u * *u / 2;
}

static double boundary_value(mb_size s, const double *x, double *g) {
    double f = 0, h = node(0, s.n);
    for (size_t i = 0; i < s.n; i++) {
        double u = 0, r = boundary_residual(i, s.n, x, &u);
        f += r * r;
        if (!g)
            continue;
        g[i] += r * (4 + 3 * h * h * u * u);
        if (i > 0)
            g[i - 1] -= 2 * r;
        if (i + 1 < s.n)
            g[i + 1] -= 2 * r;
    }
    return f;
}

static void boundary_value_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    for (size_t i = 0; i < s.n; i++) {
        double u = 0;
        r[i] = boundary_residual(i, s.n, x, &u);
        if (jacobian)
            jacobian[i * s.n + i] = 2 + 1.5 * mb_square(node(0, s.n) * u);
        if (jacobian && i > 0)
            jacobian[i * s.n + i - 1] = jacobian[(i - 1) * s.n + i] = -1;
    }
}

const mb_family mb_boundary_value = {boundary_value, .start = parabola,
                                     .residuals = boundary_value_residuals};

/* out = h G v / 2 for the symmetric Green's matrix G, by two running sums. */
static void integrate(size_t n, const double *v, double *out) {
    double below = 0, above = 0;
    for (size_t i = 0; i < n; i++) {
        below += node(i, n) * v[i];
        out[i] = (1 - node(i, n)) * below;
    }
    for (size_t i = n; i-- > 0;) {
        out[i] = node(0, n) * (out[i] + node(i, n) * above) / 2;
        above += (1 - node(i, n)) * v[i];
    }
}

static void integral_equation_residuals(mb_size s, const double *x, double *r, double *jacobian) {
    double *v = s.work;
    for (size_t j = 0; j < s.n; j++) {
        double u = x[j] + node(j, s.n) + 1;
        v[j] = u * u * u;
    }
    integrate(s.n, v, r);
    mb_move(s.n, r, 1, x, r);
    for (size_t i = 0; jacobian && i < s.n; i++)
        for (size_t j = 0; j < s.n; j++) {
            double green = node(i < j ? i : j, s.n) * (1 - node(i < j ? j : i, s.n));
            jacobian[i * s.n + j] =
                (i == j) + 1.5 * node(0, s.n) * green * mb_square(x[j] + node(j, s.n) + 1);
        }
}

static double integral_equation(mb_size s, const double *x, double *g) {
    double *v = s.work, *r = s.work + s.n;
    integral_equation_residuals(s, x, r, NULL);
    if (g)
        integrate(s.n, r, v);
    for (size_t j = 0; g && j < s.n; j++)
        g[j] = 2 * r[j] + 6 * mb_square(x[j] + node(j, s.n) + 1) * v[j];
    return mb_dot(s.n, r, r);
}

const mb_family mb_integral_equation = {integral_equation, .start = parabola,
                                        .residuals = integral_equation_residuals};
