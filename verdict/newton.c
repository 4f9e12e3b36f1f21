/* What the gradient and the Hessian say of a smooth point. */
#include "verdict/site.h"
#include "numerics/matrix.h"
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

static bool open_model(mb_site *site, const double *point, model *m) {
    size_t n = site->n;
    double *z = mb_site_numbers(site, n * (4 + 3 * n));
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
static bool hessian_is_steady(mb_site *site, const model *m) {
    size_t n = site->n;
    mb_site_direction(site, m->work);
    mb_move(n, m->z, ASIDE * site->scale, m->work, m->work);
    site->problem->hessian(site->problem->data, m->work, m->next);
    return definite(n, m, 1 + STEADY, -1) && definite(n, m, STEADY - 1, 1);
}

/* By inverse iteration. */
static const double *weakest_direction(mb_site *site, const model *m) {
    size_t n = site->n;
    double *v = m->work;
    mb_copy(n * n, m->h, m->factor);
    mb_cholesky(n, m->factor, 0);
    mb_site_direction(site, v);
    for (int k = 0; k < 2; k++) {
        mb_cholesky_solve(n, m->factor, v);
        mb_scale(n, 1 / mb_max_norm(n, v), v, v);
    }
    return v;
}

/* Where f cancels, the gradient can round to zero beside an inflection of high order. So values
   must bear the Hessian out along its weakest direction, far enough away to show. */
static bool values_agree(mb_site *site, const model *m) {
    size_t n = site->n;
    const double *v = weakest_direction(site, m);
    double f = mb_site_peek(site, m->z);
    double bend = mb_quadratic_form(n, m->h, v) / 2;
    double reach = mb_max(site->probe / site->scale * mb_max_norm(n, m->z), ASIDE * site->scale);
    reach = mb_max(reach, sqrt(1000 * DBL_EPSILON * fabs(f) / bend));
    double predicted = bend * reach * reach;
    for (int side = -1; side <= 1; side += 2) {
        mb_move(n, m->z, side * reach, v, site->point);
        double rise = mb_site_peek(site, site->point) - f;
        if (rise > 4 * predicted)
            mb_site_measure_noise(site, m->step);
        if (!(rise > mb_max(predicted / 4, site->noise)))
            return false;
    }
    mb_copy(n, m->z, site->y);
    site->fy = mb_min(f, site->f);
    return true;
}

static bool certify(mb_site *site, const model *m) {
    const mb_problem *problem = site->problem;
    size_t n = site->n;
    for (int k = 0; k < CERTIFYING_STEPS; k++) {
        problem->gradient(problem->data, m->z, m->step);
        problem->hessian(problem->data, m->z, m->h);
        mb_copy(n * n, m->h, m->factor);
        if (!mb_cholesky(n, m->factor, 1e-13))
            return false;
        mb_cholesky_solve(n, m->factor, m->step);
        mb_move(n, m->z, -1, m->step, m->z);
        bool beyond = mb_site_distance(site, m->z) > site->radius;
        if (!mb_all_finite(n, m->z))
            return false;
        bool steady = hessian_is_steady(site, m);
        if (beyond && steady)
            mb_copy(n, m->z, site->y);
        if (beyond || steady)
            return steady && (beyond || values_agree(site, m));
    }
    return false;
}

bool mb_certify_minimum(mb_site *site) {
    model m;
    if (!mb_site_has_hessian(site, MOST_CERTIFIED) || !open_model(site, site->x, &m))
        return false;
    bool certified = certify(site, &m);
    free(m.z);
    return certified;
}

static bool decompose(const mb_site *site, const model *m) {
    site->problem->hessian(site->problem->data, m->z, m->h);
    return mb_eigen(site->n, m->h, m->values, m->work);
}

/* The classical step, which is drawn to any stationary point. A slope that rounding could make is
   left out, and with `steep_only` any direction of weak curvature. Returns the step's length. */
static double classical_step(const mb_site *site, const model *m, bool steep_only) {
    size_t n = site->n;
    if (!decompose(site, m))
        return INFINITY;
    site->problem->gradient(site->problem->data, m->z, m->step);
    mb_multiply(n, n, m->h, m->step, m->work);
    for (size_t k = 0; k < n; k++) {
        bool weak = steep_only && m->values[k] <= fabs(m->values[n - 1]) / 20;
        bool level = fabs(m->work[k]) * site->radius <= site->noise;
        m->work[k] = weak || level ? 0 : m->work[k] / m->values[k];
    }
    mb_multiply_transposed(n, n, m->h, m->work, m->step);
    mb_move(n, m->z, -1, m->step, m->z);
    return mb_max_norm(n, m->step);
}

void mb_drop_to_floor(mb_site *site) {
    model m;
    if (!mb_site_has_hessian(site, MOST_DECOMPOSED) || !open_model(site, site->x, &m))
        return;
    for (int k = 0; k < CERTIFYING_STEPS && isfinite(classical_step(site, &m, true)); k++) {
        double before = site->fy;
        if (!(mb_site_visit(site, m.z) < before))
            break;
    }
    free(m.z);
}

bool mb_find_stationary(mb_site *site, double *z) {
    model m;
    if (!mb_site_has_hessian(site, MOST_DECOMPOSED)) {
        mb_copy(site->n, site->x, z);
        return mb_hull_holds_zero(site);
    }
    if (!open_model(site, site->x, &m))
        return false;
    bool at_rest = false;
    for (int k = 0; k < STATIONARY_STEPS && !at_rest; k++) {
        double length = classical_step(site, &m, false);
        if (isinf(length) || mb_site_distance(site, m.z) > site->radius)
            break;
        at_rest = length <= 1e-5 * site->probe;
    }
    mb_copy(site->n, m.z, z);
    free(m.z);
    return at_rest;
}

size_t mb_telling_directions(mb_site *site, const double *point, size_t most, double *directions) {
    size_t n = site->n;
    size_t count = 0;
    model m;
    if (!mb_site_has_hessian(site, MOST_DECOMPOSED) || !open_model(site, point, &m))
        return 0;
    if (decompose(site, &m)) {
        double weak = 1e-4 * mb_max_norm(n, m.values);
        for (size_t k = 0; k < n; k++)
            if (k == n - 1 || (m.values[k] <= weak && count + 1 < most))
                mb_copy(n, m.h + k * n, directions + n * count++);
    }
    free(m.z);
    return count;
}
