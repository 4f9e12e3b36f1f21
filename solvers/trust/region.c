#include "solvers/trust/region.h"

#include "numerics/elementary.h"
#include "numerics/matrix.h"

/* Eigenvalues below this fraction of the greatest are mostly the estimate's error. */
static const double LEAST_CURVATURE = 0.04;

mb_region mb_region_new(mb_run *run, double *x) {
    size_t n = run->n;
    mb_region region = {.n = n, .box = run->box};
    region.centre = x;
    region.unit = mb_vector(run, n);
    region.axes = mb_vector(run, n * n);
    region.inverse = mb_vector(run, n * n);
    region.curvature = mb_vector(run, n);
    region.work = mb_vector(run, n * n);
    return region;
}

void mb_region_reset(mb_region *region, double radius) {
    region->radius = radius;
    mb_identity(region->n, region->axes);
    mb_identity(region->n, region->inverse);
    mb_fill(region->n, 0, region->curvature);
}

double mb_region_extent(const mb_region *region, size_t variable) {
    double sum = 0;
    for (size_t k = 0; k < region->n; k++)
        sum += mb_square(region->axes[k * region->n + variable]);
    return sqrt(sum);
}

double mb_region_reach_along(const mb_region *region, size_t variable) {
    return region->radius * region->unit[variable] * mb_region_extent(region, variable);
}

void mb_region_point(const mb_region *region, const double *z, double *x) {
    mb_multiply_transposed(region->n, region->n, region->axes, z, x);
    for (size_t i = 0; i < region->n; i++)
        x[i] = region->centre[i] + region->radius * region->unit[i] * x[i];
    for (size_t i = 0; i < region->box.count; i++) {
        mb_interval side = mb_box_side(region->box, i);
        double margin = 1e-12 * mb_min(mb_region_reach_along(region, i), side.high - side.low);
        x[i] = x[i] - side.low < margin ? side.low : side.high - x[i] < margin ? side.high : x[i];
    }
    mb_box_project(region->box, x);
}

double mb_region_reach(const mb_region *region) {
    double most = 0;
    for (size_t i = 0; i < region->n; i++)
        most = mb_max(mb_region_reach_along(region, i), most);
    return most;
}

static double squared_length(const mb_region *region, size_t k) {
    const double *axis = region->axes + k * region->n;
    return mb_dot(region->n, axis, axis);
}

static double least_squared_length(const mb_region *region) {
    double least = INFINITY;
    for (size_t k = 0; k < region->n; k++)
        least = mb_min(squared_length(region, k), least);
    return least;
}

double mb_region_width(const mb_region *region) {
    return region->radius * sqrt(least_squared_length(region));
}

bool mb_region_vanished(const mb_region *region, double tolerance) {
    for (size_t i = 0; i < region->n; i++) {
        double least = mb_min(DBL_EPSILON * region->unit[i], tolerance > 0 ? tolerance : INFINITY);
        double size = mb_max(fabs(region->centre[i]), least);
        if (mb_region_reach_along(region, i) > 2 * DBL_EPSILON * size)
            return false;
    }
    return true;
}

static void transpose(size_t n, double *a) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            mb_swap(1, a + i * n + j, a + j * n + i);
}

/* `vectors` has the new axes in its columns, in terms of the old. */
static void turn(mb_region *region, mb_rows vectors) {
    size_t n = region->n;
    mb_rows turned = {region->work, n};
    mb_product(n, n, n, vectors, (mb_rows){region->axes, n}, turned);
    mb_copy(n * n, turned.at, region->axes);
    transpose(n, region->inverse);
    mb_product(n, n, n, (mb_rows){region->inverse, n}, vectors, turned);
    mb_copy(n * n, turned.at, region->inverse);
}

static void stretch(mb_region *region, size_t k, double factor) {
    size_t n = region->n;
    mb_scale(n, factor, region->axes + k * n, region->axes + k * n);
    for (size_t i = 0; i < n; i++)
        region->inverse[i * n + k] /= factor;
    region->curvature[k] *= factor * factor;
}

/* An axis 1e8 times the shortest counts as fully curved, or it would grow for ever where f is flat
   and rounding would part the axes from their inverse. */
static void precondition(mb_region *region, double rate) {
    size_t n = region->n;
    double greatest = mb_max_norm(n, region->curvature);
    double shortest = least_squared_length(region);
    double *logarithm = region->work;
    double mean = 0;
    for (size_t k = 0; k < n; k++) {
        double relative = mb_max(fabs(region->curvature[k]) / greatest, LEAST_CURVATURE);
        logarithm[k] = mb_log(relative + DBL_EPSILON * squared_length(region, k) / shortest);
        mean += logarithm[k] / (double)n;
    }
    for (size_t k = 0; k < n; k++)
        stretch(region, k, mb_exp(rate * (mean - logarithm[k]) / 2));
}

void mb_region_adapt(mb_region *region, double *vectors, const double *values, double rate) {
    size_t n = region->n;
    transpose(n, vectors);
    turn(region, (mb_rows){vectors, n});
    for (size_t k = 0; k < n; k++)
        region->curvature[k] = values[k] / region->radius / region->radius;
    if (!mb_all_finite(n, region->curvature))
        mb_fill(n, 0, region->curvature);
    if (mb_max_norm(n, region->curvature) > 0)
        precondition(region, rate);
}
