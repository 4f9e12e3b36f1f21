#include "problems/squares/family.h"

#include "numerics/vector.h"

#define HESSIAN_STEP 0x1p-15

typedef struct instance {
    const mb_family *family;
    mb_size size;
    double *moved, *slope, *r;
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
static void hessian(void *data, const double *x, double *h) {
    static const double offsets[] = {-2, 2, -1, 1}, weights[] = {1, -1, -8, 8};
    const instance *p = data;
    size_t n = p->size.n;
    mb_fill(n * n, 0, h);
    mb_copy(n, x, p->moved);
    for (size_t i = 0; i < n; i++) {
        double step = HESSIAN_STEP * mb_max(fabs(x[i]), 1), *row = h + i * n;
        for (size_t k = 0; k < MB_COUNT(offsets); k++) {
            p->moved[i] = x[i] + offsets[k] * step;
            gradient(data, p->moved, p->slope);
            mb_move(n, row, weights[k], p->slope, row);
        }
        p->moved[i] = x[i];
        mb_scale(n, 1 / (12 * step), row, row);
        for (size_t j = 0; j < i; j++)
            row[j] = h[j * n + i] = (row[j] + h[j * n + i]) / 2;
    }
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
        mb_problem_new(n, sizeof(instance) + (4 * n + 2 + m) * sizeof(double), &start, error);
    if (!problem)
        return NULL;
    instance *p = problem->data;
    double *space = (double *)(p + 1);
    *p = (instance){family, {n, m, space + 2 * n}, space, space + n, space + 4 * n + 2};
    for (size_t j = 0; j < n; j++)
        start[j] = member->scale * (family->start ? family->start(j, n) : 1);
    problem->f_star = family->least ? family->least(n, p->size.m) : 0;
    problem->minimum = isnan(problem->f_star) ? MB_MINIMUM_UNKNOWN : MB_MINIMUM_GLOBAL;
    problem->traits = family->traits | MB_DIFFERENCED_HESSIAN;
    problem->value = value;
    problem->gradient = gradient;
    problem->hessian = hessian;
    problem->residuals = m;
    problem->residual_values = residual_values;
    problem->jacobian = jacobian;
    return problem;
}
