#include "problems/squares/family.h"

#include "numerics/vector.h"

#define HESSIAN_STEP 0x1p-15
#define LONGEST_STEP 1e300 /* along a vector that is 0 or nearly so */

typedef struct instance {
    const mb_family *family;
    mb_size size;
    double *moved, *slope, *direction, *r;
} instance;

static double value(void *data, const double *x) {
    const instance *p = data;
    return p->family->sum(p->size, x, NULL);
}

static void gradient(void *data, const double *x, double *g) {
    const instance *p = data;
    mb_fill(p->size.n, 0, g);
    p->family->sum(p->size, x, g);
}

/* Differences of the fourth order: exact but for rounding where f has degree 5 or less, which
   Watson's ill-conditioned Hessian needs. */
static void difference_gradient(instance *p, const double *x, const double *v, double step,
                                double *hv) {
    static const double offsets[] = {-2, 2, -1, 1}, weights[] = {1, -1, -8, 8};
    size_t n = p->size.n;
    mb_fill(n, 0, hv);
    for (size_t k = 0; k < MB_COUNT(offsets); k++) {
        mb_move(n, x, offsets[k] * step, v, p->moved);
        gradient(p, p->moved, p->slope);
        mb_move(n, hv, weights[k], p->slope, hv);
    }
    mb_scale(n, 1 / (12 * step), hv, hv);
}

static void hessian(void *data, const double *x, double *h) {
    instance *p = data;
    size_t n = p->size.n;
    mb_fill(n, 0, p->direction);
    for (size_t i = 0; i < n; i++) {
        double *row = h + i * n;
        p->direction[i] = 1;
        difference_gradient(p, x, p->direction, HESSIAN_STEP * mb_max(fabs(x[i]), 1), row);
        p->direction[i] = 0;
        for (size_t j = 0; j < i; j++)
            row[j] = h[j * n + i] = (row[j] + h[j * n + i]) / 2;
    }
}

/* The step is measured with each variable in its own magnitude, as the Hessian's is. */
static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    instance *p = data;
    for (size_t i = 0; i < p->size.n; i++)
        p->direction[i] = v[i] / mb_max(fabs(x[i]), 1);
    double step = HESSIAN_STEP / mb_norm(p->size.n, p->direction);
    difference_gradient(p, x, v, mb_min(step, LONGEST_STEP), hv);
}

static void residual_values(void *data, const double *x, double *r) {
    const instance *p = data;
    p->family->residuals(p->size, x, r, NULL);
}

static void jacobian(void *data, const double *x, double *j) {
    const instance *p = data;
    mb_fill(p->size.m * p->size.n, 0, j);
    p->family->residuals(p->size, x, p->r, j);
}

mb_problem *mb_open_member(const mb_suite_entry *entry, const double *arguments, mb_error *error) {
    const mb_member *member = entry->data;
    const mb_family *family = member->family;
    size_t n = entry->arguments[0].name ? (size_t)arguments[0] : member->n;
    size_t m = family->count ? family->count(n) : member->m > n ? member->m : n;
    double *start = NULL;
    mb_problem *problem =
        mb_problem_new(n, sizeof(instance) + (5 * n + 2 + m) * sizeof(double), &start, error);
    if (!problem)
        return NULL;
    instance *p = problem->data;
    double *space = (double *)(p + 1);
    *p = (instance){family,    {n, m, space + 3 * n}, space,
                    space + n, space + 2 * n,         space + 5 * n + 2};
    for (size_t j = 0; j < n; j++)
        start[j] = member->scale * (family->start ? family->start(j, n) : 1);
    problem->f_star = family->least ? family->least(n, p->size.m) : 0;
    problem->minimum = isnan(problem->f_star) ? MB_MINIMUM_UNKNOWN : MB_MINIMUM_GLOBAL;
    problem->traits = family->traits | MB_DIFFERENCED_HESSIAN;
    problem->value = value;
    problem->gradient = gradient;
    problem->hessian = hessian;
    problem->hessian_product = hessian_product;
    problem->residuals = m;
    problem->residual_values = residual_values;
    problem->jacobian = jacobian;
    return problem;
}
