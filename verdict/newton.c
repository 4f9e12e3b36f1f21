/* What the gradient and the Hessian say of a smooth point. */
#include "numerics/matrix.h"
#include "verdict/neighbourhood.h"
#include <float.h>
#include <stdlib.h>

enum { MOST_CERTIFIED = 500, MOST_DECOMPOSED = 200, CERTIFYING_STEPS = 8, STATIONARY_STEPS = 40 };

/* The Hessian may change by this fraction of itself, in every direction, along a Newton step. At
   a degenerate point it changes by a half or more. */
static const double STEADY = 0.1;

/* The Hessian is compared this far beside the step too, in case rounding has hidden the step. */
static const double ASIDE = 1e-7;

typedef struct model {
    double *z, *step, *values, *work, *h, *next, *factor;
} model;

static bool open_model(mb_neighbourhood *near, const double *point, model *m) {
    size_t n = near->n;
    double *z = mb_neighbourhood_numbers(near, n * (4 + 3 * n));
    if (!z)
        return false;
    *m = (model){z, z + n, z + 2 * n, z + 3 * n, z + 4 * n, z + n * (4 + n), z + n * (4 + 2 * n)};
    mb_copy(n, point, z);
    return true;
}

/* Whether a H + b H' is positive definite. */
static bool definite(size_t n, const model *m, double a, double b) {
    for (size_t i = 0; i < n * n; i++)
        m->factor[i] = a * m->h[i] + b * m->next[i];
    return mb_cholesky(n, m->factor, 0);
}

/* Kantorovich's condition, sampled: a steady Hessian means that the step ends at a minimum. */
static bool hessian_is_steady(mb_neighbourhood *near, const model *m) {
    size_t n = near->n;
    mb_neighbourhood_direction(near, m->work);
    mb_move(n, m->z, ASIDE * near->scale, m->work, m->work);
    near->problem->hessian(near->problem->data, m->work, m->next);
    return definite(n, m, 1 + STEADY, -1) && definite(n, m, STEADY - 1, 1);
}

/* By inverse iteration. */
static const double *weakest_direction(mb_neighbourhood *near, const model *m) {
    size_t n = near->n;
    double *v = m->work;
    mb_copy(n * n, m->h, m->factor);
    mb_cholesky(n, m->factor, 0);
    mb_neighbourhood_direction(near, v);
    for (int k = 0; k < 2; k++) {
        mb_cholesky_solve(n, m->factor, v);
        mb_scale(n, 1 / mb_max_norm(n, v), v, v);
    }
    return v;
}

/* Where f cancels, the gradient can round to zero beside an inflection of high order. So values
   must bear the Hessian out along its weakest direction, far enough away to show. */
static bool values_agree(mb_neighbourhood *near, const model *m) {
    size_t n = near->n;
    const double *v = weakest_direction(near, m);
    double f = mb_neighbourhood_peek(near, m->z);
    double bend = mb_quadratic_form(n, m->h, v) / 2;
    double reach = mb_max(near->probe / near->scale * mb_max_norm(n, m->z), ASIDE * near->scale);
    reach = mb_max(reach, sqrt(1000 * DBL_EPSILON * fabs(f) / bend));
    double predicted = bend * reach * reach;
    for (int side = -1; side <= 1; side += 2) {
        mb_move(n, m->z, side * reach, v, near->point);
        double rise = mb_neighbourhood_peek(near, near->point) - f;
        if (rise > 4 * predicted)
            mb_neighbourhood_measure_noise(near, m->step);
        if (!(rise > mb_max(predicted / 4, near->noise)))
            return false;
    }
    mb_copy(n, m->z, near->y);
    near->fy = mb_min(f, near->f);
    return true;
}

static bool certify(mb_neighbourhood *near, const model *m) {
    const mb_problem *problem = near->problem;
    size_t n = near->n;
    for (int k = 0; k < CERTIFYING_STEPS; k++) {
        problem->gradient(problem->data, m->z, m->step);
        problem->hessian(problem->data, m->z, m->h);
        mb_copy(n * n, m->h, m->factor);
        if (!mb_cholesky(n, m->factor, 1e-13))
            return false;
        mb_cholesky_solve(n, m->factor, m->step);
        mb_move(n, m->z, -1, m->step, m->z);
        bool beyond = mb_neighbourhood_distance(near, m->z) > near->radius;
        if (!mb_all_finite(n, m->z))
            return false;
        bool steady = hessian_is_steady(near, m);
        if (beyond && steady)
            mb_copy(n, m->z, near->y);
        if (beyond || steady)
            return steady && (beyond || values_agree(near, m));
    }
    return false;
}

bool mb_certify_minimum(mb_neighbourhood *near) {
    model m;
    if (!mb_neighbourhood_has_hessian(near, MOST_CERTIFIED) || !open_model(near, near->x, &m))
        return false;
    bool certified = certify(near, &m);
    free(m.z);
    return certified;
}

static bool decompose(const mb_neighbourhood *near, const model *m) {
    near->problem->hessian(near->problem->data, m->z, m->h);
    return mb_eigen(near->n, m->h, m->values, m->work);
}

/* The classical step, which is drawn to any stationary point. A slope that rounding could make is
   left out, and with `steep_only` any direction of weak curvature. Returns the step's length. */
static double classical_step(const mb_neighbourhood *near, const model *m, bool steep_only) {
    size_t n = near->n;
    if (!decompose(near, m))
        return INFINITY;
    near->problem->gradient(near->problem->data, m->z, m->step);
    mb_multiply(n, n, m->h, m->step, m->work);
    for (size_t k = 0; k < n; k++) {
        bool weak = steep_only && m->values[k] <= fabs(m->values[n - 1]) / 20;
        bool level = fabs(m->work[k]) * near->radius <= near->noise;
        m->work[k] = weak || level ? 0 : m->work[k] / m->values[k];
    }
    mb_multiply_transposed(n, n, m->h, m->work, m->step);
    mb_move(n, m->z, -1, m->step, m->z);
    return mb_max_norm(n, m->step);
}

void mb_drop_to_floor(mb_neighbourhood *near) {
    model m;
    if (!mb_neighbourhood_has_hessian(near, MOST_DECOMPOSED) || !open_model(near, near->x, &m))
        return;
    for (int k = 0; k < CERTIFYING_STEPS && isfinite(classical_step(near, &m, true)); k++) {
        double before = near->fy;
        if (!(mb_neighbourhood_visit(near, m.z) < before))
            break;
    }
    free(m.z);
}

bool mb_find_stationary(mb_neighbourhood *near, double *z) {
    model m;
    if (!mb_neighbourhood_has_hessian(near, MOST_DECOMPOSED)) {
        mb_copy(near->n, near->x, z);
        return mb_hull_holds_zero(near);
    }
    if (!open_model(near, near->x, &m))
        return false;
    bool at_rest = false;
    for (int k = 0; k < STATIONARY_STEPS && !at_rest; k++) {
        double length = classical_step(near, &m, false);
        if (isinf(length) || mb_neighbourhood_distance(near, m.z) > near->radius)
            break;
        at_rest = length <= 1e-5 * near->probe;
    }
    mb_copy(near->n, m.z, z);
    free(m.z);
    return at_rest;
}

size_t mb_telling_directions(mb_neighbourhood *near, const double *point, size_t most,
                             double *directions) {
    size_t n = near->n;
    size_t count = 0;
    model m;
    if (!mb_neighbourhood_has_hessian(near, MOST_DECOMPOSED) || !open_model(near, point, &m))
        return 0;
    if (decompose(near, &m)) {
        double weak = 1e-4 * mb_max_norm(n, m.values);
        for (size_t k = 0; k < n; k++)
            if (k == n - 1 || (m.values[k] <= weak && count + 1 < most))
                mb_copy(n, m.h + k * n, directions + n * count++);
    }
    free(m.z);
    return count;
}
