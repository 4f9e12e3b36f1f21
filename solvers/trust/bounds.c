#include "solvers/trust/bounds.h"

#include "numerics/matrix.h"

/* The normals have length 1, so a bound that is two radii away is as good as none. */
void mb_bounds_pose(const mb_region *region, const double *z, mb_ball_qp *qp) {
    size_t n = region->n;
    for (size_t i = 0; i < region->box.count; i++) {
        size_t j = qp->pieces + 2 * i;
        double extent = mb_region_extent(region, i), reach = mb_region_reach_along(region, i);
        double change = 0;
        for (size_t k = 0; k < n; k++) {
            double part = region->axes[k * n + i] / extent;
            mb_row_of(qp->a, k)[j] = -part;
            mb_row_of(qp->a, k)[j + 1] = part;
            change += part * z[k];
        }
        qp->value[j] = mb_max((region->box.lower[i] - region->centre[i]) / reach, -2) - change;
        qp->value[j + 1] = mb_max((region->centre[i] - region->box.upper[i]) / reach, -2) + change;
    }
}

static bool is_inside(const mb_region *region, const double *z, mb_ball_qp *qp) {
    mb_bounds_pose(region, z, qp);
    for (size_t j = qp->pieces; j < qp->count; j++)
        if (qp->value[j] > 0)
            return false;
    return true;
}

/* The subproblem has its Hessian. z becomes the solution. */
static double solve_from_centre(const mb_region *region, const double *gradient, mb_ball_qp *qp,
                                double *z) {
    for (size_t i = 0; i < region->n; i++)
        *mb_row_of(qp->a, i) = gradient[i];
    mb_fill(region->n, 0, z);
    mb_bounds_pose(region, z, qp);
    return mb_ball_qp_solve(qp, z);
}

void mb_bounds_keep_step(mb_trust_search *search, double *z) {
    mb_model *model = &search->model;
    mb_ball_qp *qp = &search->subproblem;
    size_t n = model->n;
    if (is_inside(&search->region, z, qp)) {
        qp->active_count = 0;
        return;
    }
    for (size_t k = 0; k < n; k++)
        mb_scale(n, model->values[k], model->vectors + k * n, model->work + k * n);
    mb_product(n, n, n, (mb_rows){model->vectors, n}, (mb_rows){model->work, n},
               (mb_rows){qp->hessian, n});
    double fall = solve_from_centre(&search->region, model->gradient, qp, z);
    mb_model_note_step(model, qp, fall, mb_max_norm(n, model->values));
}

/* The nearest point of the box to `length` times the direction. Returns its part along that. */
static double project(mb_trust_search *search, double length, const double *direction, double *z) {
    mb_ball_qp *qp = &search->projection;
    qp->active_count = 0;
    mb_identity(qp->n, qp->hessian);
    mb_scale(qp->n, -length, direction, z);
    solve_from_centre(&search->region, z, qp, z);
    return mb_dot(qp->n, z, direction) / length;
}

double mb_bounds_geometry_step(mb_trust_search *search, double length, double *z) {
    size_t n = search->region.n;
    double variance = mb_model_slope_variance(&search->model, z);
    double *direction = search->z, *opposite = search->change;
    mb_copy(n, z, direction);
    mb_scale(n, length, direction, z);
    if (is_inside(&search->region, z, &search->projection))
        return variance;
    double kept = project(search, length, direction, z);
    double kept_opposite = project(search, -length, direction, opposite);
    if (kept_opposite > kept) {
        kept = kept_opposite;
        mb_copy(n, opposite, z);
    }
    return variance * kept * kept;
}
