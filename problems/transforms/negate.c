#include "numerics/interval.h"
#include "numerics/vector.h"
#include "problems/transform.h"
#include "problems/transforms/wrapper.h"

static const mb_problem *inner_of(void *data) {
    return *(const mb_problem **)data;
}

static double value(void *data, const double *x) {
    const mb_problem *p = inner_of(data);
    return -p->value(p->data, x);
}

static void gradient(void *data, const double *x, double *g) {
    const mb_problem *p = inner_of(data);
    p->gradient(p->data, x, g);
    mb_scale(p->n, -1, g, g);
}

static void hessian(void *data, const double *x, double *h) {
    const mb_problem *p = inner_of(data);
    p->hessian(p->data, x, h);
    mb_scale(p->n * p->n, -1, h, h);
}

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    const mb_problem *p = inner_of(data);
    p->hessian_product(p->data, x, v, hv);
    mb_scale(p->n, -1, hv, hv);
}

static bool enclose(void *data, const mb_interval *box, mb_interval *g, mb_interval *h) {
    const mb_problem *p = inner_of(data);
    if (!p->enclose(p->data, box, g, h))
        return false;
    for (size_t i = 0; i < p->n; i++)
        g[i] = mb_iv_negate(g[i]);
    for (size_t i = 0; h && i < p->n * p->n; i++)
        h[i] = mb_iv_negate(h[i]);
    return true;
}

static bool enclose_slopes(void *data, const mb_interval *box, const double *directions,
                           mb_interval *slopes) {
    const mb_problem *p = inner_of(data);
    if (!p->enclose_slopes(p->data, box, directions, slopes))
        return false;
    for (size_t k = 0; k < p->n; k++)
        slopes[k] = mb_iv_negate(slopes[k]);
    return true;
}

static bool levels_off(void *data, const double *x) {
    const mb_problem *p = inner_of(data);
    return p->levels_off(p->data, x);
}

/* The pieces are dropped, since -f is the least of theirs, and so are the residuals and the known
   minimum. */
mb_problem *mb_negate(const mb_problem *inner, mb_error *error) {
    mb_problem *p = mb_wrapper_new(inner, sizeof(const mb_problem *), NULL, error);
    if (!p)
        return NULL;
    *(const mb_problem **)p->data = inner;
    mb_wrapper_adopt(p, inner,
                     &(mb_problem){.value = value,
                                   .gradient = gradient,
                                   .hessian = hessian,
                                   .hessian_product = hessian_product,
                                   .enclose = enclose,
                                   .enclose_slopes = enclose_slopes,
                                   .levels_off = levels_off});
    p->minimum = MB_MINIMUM_UNKNOWN;
    p->f_star = NAN;
    p->bounded_below = false;
    return p;
}
