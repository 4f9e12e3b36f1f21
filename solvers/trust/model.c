/* Generalised least squares. The rises r are U'g plus random terms with the covariance K of
   kernel.c, so the estimate of g has the precision P = U K^-1 U' and solves P g = U K^-1 r. The
   multipliers K^-1 (r - U'g) give the estimate of the random terms, and so of the Hessian. */
#include "solvers/trust/model.h"

#include "numerics/ball.h"
#include "numerics/matrix.h"

mb_model mb_model_new(mb_run *run, size_t most, size_t functions, mb_prior prior) {
    size_t n = run->n;
    mb_model model = {.n = n, .eigen = mb_eigen, .kernel = mb_kernel_new(run, most, prior)};
    model.gradient = mb_vector(run, n);
    model.vectors = mb_vector(run, n * n);
    model.values = mb_vector(run, n);
    model.precision = mb_vector(run, n * n);
    size_t width = most + n + functions;
    model.system = (mb_rows){mb_vector(run, (most + n) * width), width};
    model.weight = mb_vector(run, most);
    model.multiplier = mb_vector(run, most);
    model.work = mb_vector(run, n * (n + 1));
    return model;
}

/* [K U' r], scaled so that K has a unit diagonal. A little more there outweighs its rounding. */
static void fill_system(const mb_model *model, size_t functions) {
    const mb_kernel *kernel = &model->kernel;
    size_t m = kernel->count;
    mb_kernel_fill(kernel, model->system);
    for (size_t k = 0; k < m; k++)
        model->weight[k] = 1 / sqrt(mb_row_of(model->system, k)[k]);
    for (size_t k = 0; k < m; k++) {
        double *row = mb_row_of(model->system, k);
        double weight = model->weight[k];
        row[k] = 1 + 1e-13;
        for (size_t j = k + 1; j < m; j++)
            row[j] *= weight * model->weight[j];
        for (size_t i = 0; i < model->n; i++)
            row[m + i] = weight * mb_row_of(kernel->u, i)[k];
        mb_scale(functions, weight, row + m + model->n, row + m + model->n);
    }
}

/* Along a direction that no sample has taken, the slope comes out as 0. */
void mb_model_factor(const mb_model *model, size_t functions) {
    size_t n = model->n;
    size_t m = model->kernel.count;
    fill_system(model, functions);
    mb_eliminate(m, m + n + functions, model->system, 1e-15);
    mb_rows whitened = mb_rows_from(model->system, 0, m);
    mb_rows normal = mb_rows_from(model->system, m, m);
    mb_product(m, n, n + functions, whitened, whitened, normal);
    for (size_t i = 0; i < n; i++) {
        double *row = mb_row_of(normal, i);
        row[i] += 1e-14 * row[i] + 1e-10;
        mb_copy(n, row, model->precision + i * n);
    }
    mb_eliminate(n, n + functions, normal, 0);
}

static void find_gradient(const mb_model *model) {
    size_t m = model->kernel.count;
    mb_rows normal = mb_rows_from(model->system, m, m);
    for (size_t i = 0; i < model->n; i++)
        model->gradient[i] = mb_row_of(normal, i)[model->n];
    mb_back_substitute(model->n, normal, model->gradient);
}

static void find_multipliers(const mb_model *model) {
    size_t m = model->kernel.count;
    for (size_t k = 0; k < m; k++) {
        const double *row = mb_row_of(model->system, k) + m;
        model->multiplier[k] = row[model->n] - mb_dot(model->n, row, model->gradient);
    }
    mb_back_substitute(m, model->system, model->multiplier);
    for (size_t k = 0; k < m; k++)
        model->multiplier[k] *= model->weight[k];
}

bool mb_model_fit(mb_model *model, const mb_samples *samples, const mb_region *region, double f) {
    size_t n = model->n;
    mb_kernel *kernel = &model->kernel;
    mb_kernel_choose(kernel, samples, region, f);
    for (size_t k = 0; k < kernel->count; k++)
        *mb_row_of(mb_model_sides(model), k) =
            kernel->rise[k] - kernel->size * kernel->quadratic[k];
    mb_model_factor(model, 1);
    find_gradient(model);
    find_multipliers(model);
    double sum = 0;
    for (size_t k = 0; k < kernel->count; k++)
        sum += model->multiplier[k];
    model->level = f + kernel->unit * (mb_kernel_level_variance(kernel) * sum);
    mb_kernel_hessian(kernel, region, model->multiplier, NULL, model->vectors);
    mb_scale(n, kernel->unit / kernel->spread, model->gradient, model->gradient);
    mb_scale(n * n, kernel->unit / mb_square(kernel->spread), model->vectors, model->vectors);
    return model->eigen(n, model->vectors, model->values, model->work) &&
           mb_all_finite(n, model->gradient) && isfinite(model->level);
}

void mb_model_step(mb_model *model, double *z) {
    size_t n = model->n;
    double *slope = model->work;
    double *step = slope + n;
    mb_multiply(n, n, model->vectors, model->gradient, slope);
    mb_least_in_ball(n, slope, model->values, step);
    mb_multiply_transposed(n, n, model->vectors, step, z);
    model->at_vertex = false;
    model->fall = model->normal_slope = model->steepest = 0;
    for (size_t i = 0; i < n; i++)
        model->fall -= step[i] * (slope[i] + model->values[i] * step[i] / 2);
    model->variation = mb_norm(n, model->gradient) + mb_max_norm(n, model->values) / 2;
}

/* The ball's multiplier stands for the slope along the face. */
void mb_model_note_step(mb_model *model, const mb_ball_qp *qp, double fall, double curvature) {
    model->fall = fall;
    model->variation = qp->ball_multiplier + curvature / 2;
    model->at_vertex = qp->active_count > model->n;
    model->normal_slope = 0;
    for (size_t k = 0; k < qp->active_count && qp->active_count > 1; k++) {
        size_t j = qp->active[k];
        for (size_t i = 0; i < model->n; i++)
            model->work[i] = mb_row_of(qp->a, i)[j];
        model->normal_slope += fabs(qp->multiplier[j]) * mb_norm(model->n, model->work);
    }
    model->steepest = model->normal_slope;
    for (size_t i = 0; i < model->n && qp->pieces > 1; i++)
        model->steepest = mb_max(mb_max_norm(qp->pieces, mb_row_of(qp->a, i)), model->steepest);
    model->variation += model->at_vertex ? model->normal_slope : 0;
}

double mb_model_slope_variance(const mb_model *model, double *z) {
    size_t n = model->n;
    double *vectors = model->work;
    double *values = vectors + n * n;
    mb_copy(n * n, model->precision, vectors);
    if (!model->eigen(n, vectors, values, z))
        return 0;
    mb_scale(n, mb_dot(n, vectors, model->gradient) > 0 ? -1 : 1, vectors, z);
    return values[0] > 0 ? mb_square(model->kernel.spread) / values[0] : INFINITY;
}
