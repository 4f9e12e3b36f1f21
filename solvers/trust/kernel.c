/* f's rise at u is taken to be g'u + u'Hu/2, with H as last estimated, plus these independent
   random terms. Each adds to the covariance of the values at u and v, where t = u'v.

     any change of H                                  t^2 / 4
     any cubic and quartic terms                      t^3, t^4
     H times a factor that varies from place to place b(u) b(v) times 1, t and b(u) b(v)
     a change of H's diagonal in f's own variables    the products of their squares

   b is the quadratic term u'Hu/2. The last two kinds have few coefficients, so few values settle
   them. */
#include "solvers/trust/kernel.h"

#include "numerics/matrix.h"

/* The factor's variances, chosen on the suite more-wild. The last two are multiplied by n. */
static const double FACTOR = 500, FACTOR_SLOPE = 0.2, FACTOR_BEND = 0.4;
/* Of all further terms, which only make a distant sample less exact. */
static const double REMAINDER = 1e-9;
/* Nearer than this, in radii, a sample is the centre itself; farther, its kernel would overflow. */
static const double NEAREST = 1e-9, FARTHEST = 1e15;

mb_kernel mb_kernel_new(mb_run *run, size_t most, mb_prior prior) {
    size_t n = run->n;
    mb_kernel kernel = {.n = n, .most = most, .prior = prior};
    kernel.chosen = mb_scratch(run, most, sizeof *kernel.chosen);
    kernel.u = (mb_rows){mb_vector(run, n * most), most};
    kernel.rise = mb_vector(run, most);
    kernel.error = mb_vector(run, most);
    kernel.curvature = mb_vector(run, n);
    kernel.quadratic = mb_vector(run, most);
    kernel.squares = (mb_rows){mb_vector(run, n * most), most};
    kernel.work = (mb_rows){mb_vector(run, most * most), most};
    return kernel;
}

/* A value from outside the region that dwarfs the nearer ones, as an exponential's does, would
   swamp them in any polynomial. */
static void take_nearest(mb_kernel *kernel, const mb_samples *samples, const double *values,
                         double f) {
    double *distance = kernel->work.at;
    size_t m = 0;
    double steepest = 0;
    for (size_t rank = 0; rank < samples->count && m < kernel->most; rank++) {
        size_t k = samples->order[rank];
        double d = sqrt(samples->distance[k]);
        double steepness = fabs(values[k] - f) / (d + mb_square(d * d));
        if ((d < NEAREST && samples->noise == 0) || !(d < FARTHEST))
            continue;
        if (d > 1.1 && m >= kernel->n && steepness > 30 * steepest && steepest > 0)
            continue;
        steepest = d < NEAREST ? steepest : mb_max(steepness, steepest);
        for (size_t i = 0; i < kernel->n; i++)
            mb_row_of(kernel->u, i)[m] = mb_row_of(samples->z, i)[k];
        kernel->rise[m] = values[k] - f;
        kernel->chosen[m] = k;
        distance[m++] = d;
    }
    kernel->count = m;
    kernel->spread = mb_max(m > 0 ? distance[(m - 1) / 2] : 1, samples->noise > 0 ? 1 : 0);
    for (size_t i = 0; i < kernel->n; i++)
        mb_scale(m, 1 / kernel->spread, mb_row_of(kernel->u, i), mb_row_of(kernel->u, i));
}

static void normalise(mb_kernel *kernel) {
    size_t m = kernel->count;
    double most = mb_max(mb_max_norm(m, kernel->rise), mb_max_norm(kernel->n, kernel->curvature));
    kernel->unit = mb_max(most, DBL_MIN);
    mb_scale(m, 1 / kernel->unit, kernel->rise, kernel->rise);
    mb_scale(m, 1 / kernel->unit, kernel->error, kernel->error);
    mb_scale(kernel->n, 1 / kernel->unit, kernel->curvature, kernel->curvature);
}

static void find_quadratic_term(mb_kernel *kernel) {
    mb_fill(kernel->count, 0, kernel->quadratic);
    for (size_t i = 0; i < kernel->n && kernel->size > 0; i++) {
        double half = kernel->curvature[i] / kernel->size / 2;
        for (size_t k = 0; k < kernel->count; k++)
            kernel->quadratic[k] += half * mb_square(mb_row_of(kernel->u, i)[k]);
    }
}

static double square_weight(const mb_kernel *kernel, const mb_region *region, size_t variable) {
    return sqrt(kernel->prior.diagonal * (double)region->n) /
           mb_square(mb_region_extent(region, variable));
}

static void find_squares(mb_kernel *kernel, const mb_region *region) {
    size_t n = kernel->n;
    mb_product(n, n, kernel->count, (mb_rows){region->axes, n}, kernel->u, kernel->squares);
    for (size_t i = 0; i < n; i++) {
        double *row = mb_row_of(kernel->squares, i);
        double weight = square_weight(kernel, region, i);
        for (size_t k = 0; k < kernel->count; k++)
            row[k] *= weight * row[k];
    }
}

void mb_kernel_choose(mb_kernel *kernel, const mb_samples *samples, const mb_region *region,
                      double f) {
    size_t n = kernel->n;
    take_nearest(kernel, samples, samples->f, f);
    for (size_t k = 0; k < kernel->count; k++)
        kernel->error[k] = mb_samples_error(samples, samples->f[kernel->chosen[k]]);
    double length = kernel->spread * region->radius;
    for (size_t i = 0; i < n; i++)
        kernel->curvature[i] = region->curvature[i] * length * length;
    normalise(kernel);
    kernel->size = mb_norm(n, kernel->curvature) / sqrt((double)n);
    find_quadratic_term(kernel);
    find_squares(kernel, region);
}

/* All their curvature counts as a change, which noise_variance takes for a tenth of the size. */
void mb_kernel_choose_for_outputs(mb_kernel *kernel, const mb_samples *samples,
                                  const mb_region *region, const double *change, double curvature) {
    take_nearest(kernel, samples, change, 0);
    mb_fill(kernel->count, samples->output_noise, kernel->error);
    normalise(kernel);
    kernel->size = 10 * curvature * mb_square(kernel->spread * region->radius) / kernel->unit;
    find_squares(kernel, region);
}

/* The variance of a sample's noise, on the scale where a change of H has variance 1. That change is
   taken to be a tenth of H, or of the noise if H is lost in it. */
static double noise_variance(const mb_kernel *kernel, size_t k) {
    if (kernel->error[k] == 0)
        return 0;
    return mb_square(mb_min(10 * kernel->error[k] / kernel->size, 10));
}

/* With noise the value at the centre is as unknown as any other. */
double mb_kernel_level_variance(const mb_kernel *kernel) {
    return kernel->count > 0 ? 100 * noise_variance(kernel, 0) : 0;
}

/* The terms that depend on t alone, and their first and second derivatives. */
static double polynomial(mb_prior prior, double t) {
    return t * t * (0.25 + prior.cubic * t * (1 + prior.quartic * t));
}

static double polynomial_slope(mb_prior prior, double t) {
    return t * (0.5 + prior.cubic * t * (3 + 4 * prior.quartic * t));
}

static double polynomial_curvature(mb_prior prior, double t) {
    return 0.5 + prior.cubic * t * (6 + 12 * prior.quartic * t);
}

void mb_kernel_fill(const mb_kernel *kernel, mb_rows covariance) {
    size_t m = kernel->count;
    mb_upper_product(kernel->n, m, kernel->u, kernel->u, covariance);
    mb_upper_product(kernel->n, m, kernel->squares, kernel->squares, kernel->work);
    double level = mb_kernel_level_variance(kernel);
    mb_prior prior = kernel->prior;
    double slope = FACTOR_SLOPE * (double)kernel->n;
    double bend = FACTOR_BEND * (double)kernel->n;
    for (size_t k = 0; k < m; k++) {
        double *row = mb_row_of(covariance, k);
        const double *diagonal = mb_row_of(kernel->work, k);
        double own = REMAINDER * row[k] * mb_square(row[k] * row[k]) + noise_variance(kernel, k);
        double quadratic = kernel->quadratic[k];
        for (size_t j = k; j < m; j++) {
            double t = row[j];
            double b = quadratic * kernel->quadratic[j];
            row[j] =
                polynomial(prior, t) + b * (FACTOR + slope * t + bend * b) + diagonal[j] + level;
        }
        row[k] += own;
    }
}

/* t between u and each sample. */
static void find_products(const mb_kernel *kernel, const double *u, double *t) {
    mb_fill(kernel->count, 0, t);
    for (size_t i = 0; u && i < kernel->n; i++)
        mb_move(kernel->count, t, u[i], mb_row_of(kernel->u, i), t);
}

void mb_kernel_values(const mb_kernel *kernel, const mb_region *region, const double *u,
                      double *values) {
    size_t n = kernel->n;
    double *change = kernel->work.at;
    find_products(kernel, u, values);
    for (size_t k = 0; k < kernel->count; k++)
        values[k] = polynomial(kernel->prior, values[k]);
    mb_multiply_transposed(n, n, region->axes, u, change);
    for (size_t i = 0; i < n; i++)
        mb_move(kernel->count, values, square_weight(kernel, region, i) * mb_square(change[i]),
                mb_row_of(kernel->squares, i), values);
}

void mb_kernel_gradients(const mb_kernel *kernel, const mb_region *region, const double *u,
                         mb_rows gradients) {
    size_t n = kernel->n;
    double *t = kernel->work.at;
    mb_rows of_squares = mb_rows_from(kernel->work, 1, 0);
    mb_multiply_transposed(n, n, region->axes, u, t);
    for (size_t i = 0; i < n; i++) {
        double slope = 2 * square_weight(kernel, region, i) * t[i];
        for (size_t j = 0; j < n; j++)
            mb_row_of(of_squares, i)[j] = slope * region->axes[j * n + i];
    }
    mb_product(n, kernel->count, n, kernel->squares, of_squares, gradients);
    find_products(kernel, u, t);
    for (size_t k = 0; k < kernel->count; k++) {
        double slope = polynomial_slope(kernel->prior, t[k]);
        for (size_t i = 0; i < n; i++)
            mb_row_of(gradients, k)[i] += slope * mb_row_of(kernel->u, i)[k];
    }
}

static void add_diagonal_change(const mb_kernel *kernel, const mb_region *region,
                                const double *multiplier, double *hessian) {
    size_t n = kernel->n;
    double *change = kernel->work.at;
    double *scaled = change + n;
    for (size_t i = 0; i < n; i++)
        change[i] = 2 * square_weight(kernel, region, i) *
                    mb_dot(kernel->count, multiplier, mb_row_of(kernel->squares, i));
    for (size_t k = 0; k < n; k++) {
        for (size_t i = 0; i < n; i++)
            scaled[i] = change[i] * region->axes[k * n + i];
        for (size_t j = 0; j <= k; j++)
            hessian[k * n + j] += mb_dot(n, scaled, region->axes + j * n);
    }
}

void mb_kernel_hessian(const mb_kernel *kernel, const mb_region *region, const double *multiplier,
                       const double *u, double *hessian) {
    size_t n = kernel->n;
    size_t m = kernel->count;
    double factor = FACTOR * mb_dot(m, multiplier, kernel->quadratic);
    double *weighted = kernel->work.at;
    double *weight = weighted + m;
    find_products(kernel, u, weight);
    for (size_t k = 0; k < m; k++)
        weight[k] = multiplier[k] * polynomial_curvature(kernel->prior, weight[k]);
    for (size_t i = 0; i < n; i++) {
        for (size_t k = 0; k < m; k++)
            weighted[k] = weight[k] * mb_row_of(kernel->u, i)[k];
        for (size_t j = 0; j <= i; j++)
            hessian[i * n + j] = mb_dot(m, weighted, mb_row_of(kernel->u, j));
        if (kernel->size > 0)
            hessian[i * n + i] += (kernel->size + factor) * (kernel->curvature[i] / kernel->size);
    }
    add_diagonal_change(kernel, region, multiplier, hessian);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            hessian[j * n + i] = hessian[i * n + j];
}
