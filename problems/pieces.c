#include "problems/pieces.h"

#include "numerics/matrix.h"
#include "numerics/vector.h"

static double piece_value(const mb_dense_pieces *p, size_t k, const double *x) {
    size_t n = p->n;
    return mb_quadratic_form(n, p->a + k * n * n, x) + mb_dot(n, p->b + k * n, x) + p->c[k];
}

static void piece_gradient(const mb_dense_pieces *p, size_t k, const double *x, double *g) {
    size_t n = p->n;
    mb_multiply(n, n, p->a + k * n * n, x, g);
    mb_move(n, p->b + k * n, 2, g, g);
}

static size_t active_piece(const mb_dense_pieces *p, const double *x, double *greatest) {
    size_t active = 0;
    *greatest = piece_value(p, 0, x);
    for (size_t k = 1; k < p->count; k++) {
        double f = piece_value(p, k, x);
        if (f > *greatest || isnan(f))
            *greatest = f, active = k;
    }
    return active;
}

static double value(void *data, const double *x) {
    double f = 0;
    active_piece(data, x, &f);
    return f;
}

static void gradient(void *data, const double *x, double *g) {
    double f = 0;
    piece_gradient(data, active_piece(data, x, &f), x, g);
}

static void hessian(void *data, const double *x, double *h) {
    const mb_dense_pieces *p = data;
    double f = 0;
    mb_scale(p->n * p->n, 2, p->a + active_piece(p, x, &f) * p->n * p->n, h);
}

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    const mb_dense_pieces *p = data;
    double f = 0;
    mb_multiply(p->n, p->n, p->a + active_piece(p, x, &f) * p->n * p->n, v, hv);
    mb_scale(p->n, 2, hv, hv);
}

static void piece_values(void *data, const double *x, double *f) {
    const mb_dense_pieces *p = data;
    for (size_t k = 0; k < p->count; k++)
        f[k] = piece_value(p, k, x);
}

static void piece_gradients(void *data, const double *x, double *g) {
    const mb_dense_pieces *p = data;
    for (size_t k = 0; k < p->count; k++)
        piece_gradient(p, k, x, g + k * p->n);
}

static void piece_hessians(void *data, const double *x, double *h) {
    const mb_dense_pieces *p = data;
    (void)x;
    mb_scale(p->count * p->n * p->n, 2, p->a, h);
}

mb_problem *mb_pieces_new(size_t n, size_t count, double **start, mb_error *error) {
    size_t size = sizeof(mb_dense_pieces) + count * (n * n + n + 1) * sizeof(double);
    mb_problem *problem = mb_problem_new(n, size, start, error);
    if (!problem)
        return NULL;
    mb_dense_pieces *p = problem->data;
    *p = (mb_dense_pieces){.n = n, .count = count, .a = (double *)(p + 1)};
    p->b = p->a + count * n * n;
    p->c = p->b + count * n;
    problem->traits = MB_NONSMOOTH | MB_MAX_OF_QUADRATICS | MB_CONVEX_PIECES;
    problem->value = value;
    problem->gradient = gradient;
    problem->hessian = hessian;
    problem->hessian_product = hessian_product;
    problem->pieces = count;
    problem->piece_values = piece_values;
    problem->piece_gradients = piece_gradients;
    problem->piece_hessians = piece_hessians;
    return problem;
}
