#include "solvers/trust/outputs.h"

#include "numerics/matrix.h"

mb_outputs mb_outputs_new(mb_trust_search *search) {
    mb_run *run = search->run;
    size_t n = run->n, count = search->samples.outputs.stride, most = search->model.kernel.most;
    mb_outputs outputs = {search, .n = n, .count = count};
    outputs.centre = mb_vector(run, count);
    outputs.rise = mb_vector(run, count);
    outputs.jacobian = (mb_rows){mb_vector(run, n * count), count};
    outputs.u = mb_vector(run, n);
    outputs.change = mb_vector(run, search->samples.capacity);
    outputs.basis = mb_vector(run, most + n);
    outputs.slopes = mb_vector(run, (most + n) * n);
    return outputs;
}

static void fill_sides(mb_outputs *outputs) {
    const mb_trust_search *search = outputs->search;
    const mb_kernel *kernel = &search->model.kernel;
    outputs->unit = mb_max(kernel->unit, mb_max_norm(outputs->count, search->at_centre));
    outputs->coefficients = mb_model_sides(&search->model);
    for (size_t k = 0; k < kernel->count; k++) {
        const double *sample = mb_row_of(search->samples.outputs, kernel->chosen[k]);
        double *side = mb_row_of(outputs->coefficients, k);
        mb_move(outputs->count, sample, -1, search->at_centre, side);
        mb_scale(outputs->count, 1 / outputs->unit, side, side);
    }
}

/* The likeliest size of the random terms: what the slopes leave of the whitened rises. */
static void estimate_curvature(mb_outputs *outputs) {
    const mb_kernel *kernel = &outputs->search->model.kernel;
    double sum = 0;
    if (kernel->count <= outputs->n)
        return;
    for (size_t k = 0; k < kernel->count + outputs->n; k++) {
        const double *side = mb_row_of(outputs->coefficients, k);
        sum += (k < kernel->count ? 1 : -1) * mb_dot(outputs->count, side, side);
    }
    outputs->curvature = outputs->unit *
                         sqrt(mb_max(sum, 0) / (double)(kernel->count - outputs->n)) /
                         mb_square(kernel->spread * outputs->search->region.radius);
}

/* Under noise the outputs at the centre are estimates too. */
static bool smooth_centre(const mb_outputs *outputs) {
    mb_trust_search *search = outputs->search;
    const mb_kernel *kernel = &search->model.kernel;
    mb_fill(outputs->count, 0, outputs->rise);
    for (size_t k = 0; k < kernel->count; k++)
        mb_move(outputs->count, outputs->rise, 1, mb_row_of(outputs->coefficients, k),
                outputs->rise);
    mb_move(outputs->count, search->at_centre, outputs->unit * mb_kernel_level_variance(kernel),
            outputs->rise, outputs->rise);
    if (!mb_all_finite(outputs->count, outputs->rise))
        return false;
    mb_copy(outputs->count, outputs->rise, search->at_centre);
    return true;
}

bool mb_outputs_fit(mb_outputs *outputs) {
    mb_trust_search *search = outputs->search;
    mb_model *model = &search->model;
    for (size_t k = 0; k < search->samples.count; k++)
        outputs->change[k] =
            mb_trust_distance(search, mb_row_of(search->samples.outputs, k), search->at_centre);
    mb_kernel_choose_for_outputs(&model->kernel, &search->samples, &search->region, outputs->change,
                                 outputs->curvature);
    size_t m = model->kernel.count;
    fill_sides(outputs);
    mb_model_factor(model, outputs->count);
    estimate_curvature(outputs);
    mb_back_substitute_all(m + outputs->n, outputs->count, model->system, outputs->coefficients);
    for (size_t k = 0; k < m; k++)
        mb_scale(outputs->count, model->weight[k], mb_row_of(outputs->coefficients, k),
                 mb_row_of(outputs->coefficients, k));
    if (!smooth_centre(outputs))
        return false;
    mb_scale(outputs->count, 1 / outputs->unit, search->at_centre, outputs->centre);
    return true;
}

/* At the centre the kernels and their gradients are 0, so their rows are left out. */
static size_t first_row(const mb_outputs *outputs) {
    return mb_max_norm(outputs->n, outputs->u) == 0 ? outputs->search->model.kernel.count : 0;
}

void mb_outputs_move(const mb_outputs *outputs, const double *z) {
    const mb_kernel *kernel = &outputs->search->model.kernel;
    mb_scale(outputs->n, 1 / kernel->spread, z, outputs->u);
    size_t first = first_row(outputs);
    if (first == 0)
        mb_kernel_values(kernel, &outputs->search->region, outputs->u, outputs->basis);
    mb_copy(outputs->n, outputs->u, outputs->basis + kernel->count);
    mb_product(kernel->count + outputs->n - first, 1, outputs->count,
               (mb_rows){outputs->basis + first, 1}, mb_rows_from(outputs->coefficients, first, 0),
               (mb_rows){outputs->rise, outputs->count});
}

static void find_jacobian(const mb_outputs *outputs) {
    const mb_kernel *kernel = &outputs->search->model.kernel;
    size_t n = outputs->n, first = first_row(outputs), rows = kernel->count + n - first;
    mb_rows slopes = {outputs->slopes, n};
    if (first == 0)
        mb_kernel_gradients(kernel, &outputs->search->region, outputs->u, slopes);
    mb_identity(n, mb_row_of(slopes, rows - n));
    mb_scale(rows * n, 1 / kernel->spread, slopes.at, slopes.at);
    mb_product(rows, n, outputs->count, slopes, mb_rows_from(outputs->coefficients, first, 0),
               outputs->jacobian);
}

void mb_outputs_differentiate(const mb_outputs *outputs, const double *weight, double *hessian) {
    const mb_model *model = &outputs->search->model;
    find_jacobian(outputs);
    for (size_t k = 0; k < model->kernel.count; k++)
        model->multiplier[k] = mb_dot(outputs->count, mb_row_of(outputs->coefficients, k), weight) /
                               mb_square(model->kernel.spread);
    mb_kernel_hessian(&model->kernel, &outputs->search->region, model->multiplier, outputs->u,
                      hessian);
}
