#include "problems/nonsmooth/maximum.h"

#include "numerics/vector.h"

/* The first of the greatest. An undefined one is chosen, so that it spreads. */
static size_t active(const mb_maximum *m, const double *x) {
    size_t best = 0;
    m->values(m, x, m->f);
    for (size_t k = 1; k < m->count; k++)
        if (m->f[k] > m->f[best] || isnan(m->f[k]))
            best = k;
    return best;
}

static void assemble_hessian(const mb_maximum *m, size_t k, const double *x, double *h) {
    size_t n = m->n;
    mb_fill(n * n, 0, h);
    for (size_t i = 0; i < n; i++) {
        m->unit[i] = 1;
        m->product(m, k, x, m->unit, h + i * n);
        m->unit[i] = 0;
    }
}

static double value(void *data, const double *x) {
    const mb_maximum *m = data;
    return m->f[active(m, x)];
}

static void gradient(void *data, const double *x, double *g) {
    const mb_maximum *m = data;
    mb_fill(m->n, 0, g);
    m->gradient(m, active(m, x), x, g);
}

static void hessian(void *data, const double *x, double *h) {
    assemble_hessian(data, active(data, x), x, h);
}

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    const mb_maximum *m = data;
    mb_fill(m->n, 0, hv);
    m->product(m, active(m, x), x, v, hv);
}

static void piece_values(void *data, const double *x, double *f) {
    const mb_maximum *m = data;
    m->values(m, x, f);
}

static void piece_gradients(void *data, const double *x, double *g) {
    const mb_maximum *m = data;
    mb_fill(m->count * m->n, 0, g);
    for (size_t k = 0; k < m->count; k++)
        m->gradient(m, k, x, g + k * m->n);
}

static void piece_hessians(void *data, const double *x, double *h) {
    const mb_maximum *m = data;
    for (size_t k = 0; k < m->count; k++)
        assemble_hessian(m, k, x, h + k * m->n * m->n);
}

mb_problem *mb_maximum_new(mb_maximum m, unsigned traits, double **start, mb_error *error) {
    mb_problem *p =
        mb_problem_new(m.n, sizeof m + (3 * m.n + m.count) * sizeof(double), start, error);
    if (!p)
        return NULL;
    mb_maximum *copy = p->data;
    m.table = (double *)(copy + 1);
    m.unit = m.table + 2 * m.n;
    m.f = m.unit + m.n;
    *copy = m;
    p->traits = MB_NONSMOOTH | traits;
    p->value = value;
    p->gradient = gradient;
    p->hessian = hessian;
    p->hessian_product = hessian_product;
    if (m.count > 1) {
        p->pieces = m.count;
        p->piece_values = piece_values;
        p->piece_gradients = piece_gradients;
        p->piece_hessians = piece_hessians;
    }
    return p;
}
