/* Maxima with a piece or two for each variable. An absolute value |t| is the pieces t and -t. */
#include "numerics/elementary.h"
#include "numerics/vector.h"
#include "problems/nonsmooth/families.h"
#include "problems/nonsmooth/maximum.h"

enum { CONVEX_QUADRATICS = MB_MAX_OF_QUADRATICS | MB_CONVEX_PIECES };

static double sign_of_piece(size_t k) {
    return k % 2 ? -1 : 1;
}

static void square_values(const mb_maximum *m, const double *x, double *f) {
    for (size_t k = 0; k < m->n; k++)
        f[k] = x[k] * x[k];
}

static void square_gradient(const mb_maximum *m, size_t k, const double *x, double *g) {
    (void)m;
    g[k] = 2 * x[k];
}

static void square_product(const mb_maximum *m, size_t k, const double *x, const double *v,
                           double *hv) {
    (void)x;
    square_gradient(m, k, v, hv);
}

mb_problem *mb_open_maxq(const mb_suite_entry *entry, const double *arguments, mb_error *error) {
    size_t n = (size_t)arguments[0];
    (void)entry;
    mb_maximum m = {n, n, .values = square_values, square_gradient, square_product};
    double *start = NULL;
    mb_problem *problem = mb_maximum_new(m, CONVEX_QUADRATICS, &start, error);
    for (size_t i = 1; problem && i <= n; i++)
        start[i - 1] = 2 * i <= n ? (double)i : -(double)i;
    return problem;
}

/* The table holds 1, 1/2, 1/3, ..., so row i of Hilbert's matrix begins at its entry i. */
static void hilbert_values(const mb_maximum *m, const double *x, double *f) {
    for (size_t i = 0; i < m->n; i++) {
        f[2 * i] = mb_dot(m->n, m->table + i, x);
        f[2 * i + 1] = -f[2 * i];
    }
}

static void hilbert_gradient(const mb_maximum *m, size_t k, const double *x, double *g) {
    (void)x;
    mb_scale(m->n, sign_of_piece(k), m->table + k / 2, g);
}

static void zero_product(const mb_maximum *m, size_t k, const double *x, const double *v,
                         double *hv) {
    (void)m, (void)k, (void)x, (void)v, (void)hv;
}

mb_problem *mb_open_mxhilb(const mb_suite_entry *entry, const double *arguments, mb_error *error) {
    size_t n = (size_t)arguments[0];
    (void)entry;
    mb_maximum m = {n, 2 * n, .values = hilbert_values, hilbert_gradient, zero_product};
    double *start = NULL;
    mb_problem *problem = mb_maximum_new(m, CONVEX_QUADRATICS, &start, error);
    if (!problem)
        return NULL;
    mb_fill(n, 1, start);
    for (size_t k = 0; k < 2 * n; k++)
        ((mb_maximum *)problem->data)->table[k] = 1 / (double)(k + 1);
    return problem;
}

/* Face j is where t = 0: t is variable j, or for j = n the sum of them all. */
static double face(const mb_maximum *m, size_t j, const double *x) {
    double t = j < m->n ? x[j] : 0;
    for (size_t i = 0; j == m->n && i < m->n; i++)
        t += x[i];
    return t;
}

static void set_normal(const mb_maximum *m, size_t j, double length, double *out) {
    mb_fill(j < m->n ? 1 : m->n, length, out + (j < m->n ? j : 0));
}

/* ln(1 + |t|) is the absolute value of the same with the sign of t, which has no kink. */
static void face_values(const mb_maximum *m, const double *x, double *f) {
    for (size_t j = 0; j <= m->n; j++) {
        double t = face(m, j, x);
        f[2 * j] = copysign(mb_log1p(fabs(t)), t);
        f[2 * j + 1] = -f[2 * j];
    }
}

static void face_gradient(const mb_maximum *m, size_t k, const double *x, double *g) {
    set_normal(m, k / 2, sign_of_piece(k) / (1 + fabs(face(m, k / 2, x))), g);
}

static void face_product(const mb_maximum *m, size_t k, const double *x, const double *v,
                         double *hv) {
    double t = face(m, k / 2, x), curvature = (t < 0 ? 1 : -1) / mb_square(1 + fabs(t));
    set_normal(m, k / 2, sign_of_piece(k) * curvature * face(m, k / 2, v), hv);
}

mb_problem *mb_open_active_faces(const mb_suite_entry *entry, const double *arguments,
                                 mb_error *error) {
    size_t n = (size_t)arguments[0];
    (void)entry;
    mb_maximum m = {n, 2 * (n + 1), .values = face_values, face_gradient, face_product};
    double *start = NULL;
    mb_problem *problem = mb_maximum_new(m, 0, &start, error);
    if (problem)
        mb_fill(n, 1, start);
    return problem;
}
