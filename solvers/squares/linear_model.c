#include "solvers/squares/linear_model.h"

enum { MOST_DAMPINGS = 12 };

void mb_linear_model_open(mb_linear_model *model, mb_run *run, size_t m) {
    size_t n = run->n;
    double *vectors = mb_vector(run, 7 * n + m + (2 * n + m) * n), *matrices = vectors + 7 * n + m;
    *model = (mb_linear_model){
        .m = m,
        .n = n,
        .qr = {.rows = m, .columns = n, .band = m, .a = matrices, .diagonal = vectors},
        .damped = {.columns = n, .a = matrices + m * n, .diagonal = vectors + n},
        .scale = vectors + 2 * n,
        .newton = vectors + 3 * n,
        .gradient = vectors + 4 * n,
        .work = vectors + 5 * n,
        .q = vectors + 7 * n,
        .order = mb_scratch(run, n, sizeof(size_t))};
}

/* The entries of column k of R that are stored above the diagonal. */
static size_t above_diagonal(const mb_linear_model *model, size_t k) {
    return k < model->qr.rank ? k : model->qr.rank;
}

static void gauss_newton_step(const mb_linear_model *model, const double *q, double *p) {
    mb_scale(model->qr.rank, -1, q, p);
    mb_fill(model->n - model->qr.rank, 0, p + model->qr.rank);
    mb_qr_solve(&model->qr, p);
}

/* The columns are factored at length 1, so that the rank depends on their directions alone. Those
   of R then get their scaled lengths, which the bound on the scales keeps from underflow. A
   reflection stays the same when it is scaled with its entry of the diagonal. */
static void factor(mb_linear_model *model, const double *jacobian, const double *norms) {
    size_t m = model->m, n = model->n;
    for (size_t j = 0; j < n; j++) {
        double *column = mb_qr_column(&model->qr, j), inverse = norms[j] > 0 ? 1 / norms[j] : 0;
        for (size_t i = 0; i < m; i++)
            column[i] = jacobian[i * n + j] * inverse;
        if (norms[j] > 0)
            model->scale[j] = mb_clamp(model->scale[j], norms[j], 1e30 * norms[j]);
    }
    mb_qr_factor_pivoted(&model->qr, 4 * DBL_EPSILON * sqrt((double)m), model->order, model->work);
    for (size_t k = 0; k < n; k++) {
        size_t j = model->order[k];
        if (norms[j] == model->scale[j] || norms[j] == 0)
            continue;
        double length = norms[j] / model->scale[j];
        mb_scale(m, length, mb_qr_column(&model->qr, k), mb_qr_column(&model->qr, k));
        model->qr.diagonal[k] *= length;
    }
}

void mb_linear_model_fit(mb_linear_model *model, const double *r, const double *jacobian,
                         const double *norms) {
    factor(model, jacobian, norms);
    mb_copy(model->m, r, model->q);
    mb_qr_reflect(&model->qr, model->q);
    gauss_newton_step(model, model->q, model->newton);
    for (size_t k = 0; k < model->n; k++)
        model->gradient[k] =
            mb_dot(above_diagonal(model, k), mb_qr_column(&model->qr, k), model->q) +
            (k < model->qr.rank ? model->qr.diagonal[k] * model->q[k] : 0);
}

static void damp(mb_linear_model *model, double lambda) {
    size_t rank = model->qr.rank;
    mb_qr *damped = &model->damped;
    model->lambda = lambda;
    damped->band = rank;
    damped->rows = rank + model->n;
    mb_fill(damped->rows * model->n, 0, damped->a);
    for (size_t k = 0; k < model->n; k++) {
        double *column = mb_qr_column(damped, k);
        mb_copy(above_diagonal(model, k), mb_qr_column(&model->qr, k), column);
        if (k < rank)
            column[k] = model->qr.diagonal[k];
        column[rank + k] = sqrt(lambda);
    }
    mb_qr_factor(damped);
}

void mb_linear_model_solve(const mb_linear_model *model, const double *q, double *p) {
    if (model->lambda == 0) {
        gauss_newton_step(model, q, p);
        return;
    }
    mb_scale(model->qr.rank, -1, q, model->work);
    mb_fill(model->n, 0, model->work + model->qr.rank);
    mb_qr_reflect(&model->damped, model->work);
    mb_qr_solve(&model->damped, model->work);
    mb_copy(model->n, model->work, p);
}

/* Newton's correction of lambda for 1 / |p| = 1 / radius, an equation that is nearly linear. */
static double damping_correction(const mb_linear_model *model, const mb_qr *qr, const double *p,
                                 double length, double radius) {
    mb_scale(model->n, 1 / length, p, model->work);
    mb_qr_solve_transposed(qr, model->work);
    return (length - radius) / radius / mb_dot(model->n, model->work, model->work);
}

void mb_linear_model_step(mb_linear_model *model, double radius, double *p) {
    size_t n = model->n;
    double length = mb_norm(n, model->newton), lambda = model->lambda;
    model->lambda = 0;
    mb_copy(n, model->newton, p);
    if (length <= 1.1 * radius)
        return;
    double low = model->qr.rank == n ? damping_correction(model, &model->qr, p, length, radius) : 0;
    double high = mb_norm(n, model->gradient) / radius;
    lambda = mb_max(low, lambda);
    for (int tries = 0; tries < MOST_DAMPINGS; tries++) {
        if (!(lambda >= low && lambda <= high && lambda > 0))
            lambda = mb_max(sqrt(low * high), high / 1000);
        damp(model, mb_clamp(lambda, 1e-200, 1e200));
        mb_linear_model_solve(model, model->q, p);
        length = mb_norm(n, p);
        if (fabs(length - radius) <= radius / 10 || (length < radius && lambda <= low))
            return;
        *(length > radius ? &low : &high) = lambda;
        lambda = mb_max(lambda + damping_correction(model, &model->damped, p, length, radius), low);
    }
}

void mb_linear_model_change(const mb_linear_model *model, const double *p, double *change) {
    for (size_t k = 0; k < model->n; k++) {
        mb_move(above_diagonal(model, k), change, p[k], mb_qr_column(&model->qr, k), change);
        if (k < model->qr.rank)
            change[k] = model->qr.diagonal[k] * p[k];
    }
}

void mb_linear_model_unscale(const mb_linear_model *model, const double *p, double *step) {
    for (size_t k = 0; k < model->n; k++) {
        double scale = model->scale[model->order[k]];
        step[model->order[k]] = scale > 0 ? p[k] / scale : 0;
    }
}
