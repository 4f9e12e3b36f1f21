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
        model->normal_slope = 0;
        model->at_vertex = false;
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

/* The covariance of the gradient, from the eigenvectors of its precision. */
static bool find_covariance(const mb_model *model, double *covariance, double *values) {
    size_t n = model->n;
    double *vectors = model->work;
    mb_copy(n * n, model->precision, vectors);
    if (!mb_eigen(n, vectors, values, vectors + n * n))
        return false;
    for (size_t k = 0; k < n; k++) {
        double precision = mb_max(values[k], 1e-14 * values[n - 1]);
        mb_scale(n, model->kernel.spread / sqrt(precision), vectors + k * n, vectors + k * n);
    }
    mb_product(n, n, n, (mb_rows){vectors, n}, (mb_rows){vectors, n}, (mb_rows){covariance, n});
    return true;
}

/* Orthonormal rows across the bounds that the centre is on, and whose multipliers are well above
   their errors. Returns their number. */
static size_t find_sure_bounds(const mb_trust_search *search, const double *covariance,
                               double *normals) {
    const mb_ball_qp *qp = &search->subproblem;
    const mb_model *model = &search->model;
    size_t n = qp->n, count = 0;
    for (size_t k = 0; k < qp->active_count && count < n; k++) {
        size_t j = qp->active[k];
        double *normal = normals + count * n;
        if (j < qp->pieces || search->projection.value[j - qp->pieces + 1] < -1e-9)
            continue;
        for (size_t i = 0; i < n; i++)
            normal[i] = mb_row_of(qp->a, i)[j];
        double error = 0.1 * model->variation * sqrt(mb_quadratic_form(n, covariance, normal));
        if (!(qp->multiplier[j] > error))
            continue;
        for (size_t i = 0; i < count; i++)
            mb_move(n, normal, -mb_dot(n, normal, normals + i * n), normals + i * n, normal);
        double length = mb_norm(n, normal);
        mb_scale(n, 1 / length, normal, normal);
        count += length > 1e-8;
    }
    return count;
}

/* As mb_model_slope_variance, among the directions that keep to the bounds that are surely active.
 */
static double variance_in_face(mb_trust_search *search, double *z) {
    const mb_model *model = &search->model;
    size_t n = model->n;
    double *covariance = search->projection.hessian, *normals = model->work;
    double *values = search->z;
    if (!find_covariance(model, covariance, values))
        return 0;
    mb_fill(n, 0, z);
    mb_bounds_pose(&search->region, z, &search->projection);
    size_t count = find_sure_bounds(search, covariance, normals);
    for (size_t k = 0; k < count; k++) {
        const double *normal = normals + k * n;
        mb_multiply(n, n, covariance, normal, z);
        mb_scale(n, -1, z, z);
        mb_move(n, z, -mb_dot(n, z, normal) / 2, normal, z);
        mb_add_rank_two(n, z, normal, covariance);
    }
    if (count == n || !mb_eigen(n, covariance, values, z))
        return 0;
    const double *direction = covariance + (n - 1) * n;
    mb_scale(n, mb_dot(n, direction, model->gradient) > 0 ? -1 : 1, direction, z);
    return values[n - 1];
}

double mb_bounds_geometry_step(mb_trust_search *search, bool thorough, double length, double *z) {
    size_t n = search->region.n;
    bool on_face = !thorough && search->region.box.count > 0 && search->model.normal_slope > 0;
    double variance =
        on_face ? variance_in_face(search, z) : mb_model_slope_variance(&search->model, z);
    double *direction = search->z, *opposite = search->change;
    mb_copy(n, z, direction);
    mb_scale(n, length, direction, z);
    if (is_inside(&search->region, z, &search->projection))
        return variance;
    double kept = project(search, length, direction, z);
    double kept_opposite = project(search, -length, direction, opposite);
    if (kept_opposite > 1 * kept) {
        kept = kept_opposite;
        mb_copy(n, opposite, z);
    }
    return variance * kept * kept;
}
