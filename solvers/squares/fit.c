#include "solvers/squares/fit.h"

void mb_fit_open(mb_fit *fit, mb_run *run, double *x) {
    size_t n = run->n, m = run->problem->residuals;
    double *memory = mb_vector(run, 5 * n + 2 * m + m * n);
    *fit = (mb_fit){.run = run,
                    .m = m,
                    .n = n,
                    .x = x,
                    .norms = memory,
                    .next_norms = memory + n,
                    .units = memory + 2 * n,
                    .r = memory + 3 * n,
                    .work = memory + 3 * n + m,
                    .gradient = memory + 4 * n + 2 * m,
                    .next_jacobian = memory + 5 * n + 2 * m};
    run->units = fit->units;
    mb_linear_model_open(&fit->model, run, m);
    mb_boxed_model_open(&fit->boxed, run, &fit->model);
    fit->f = mb_residual_values(run, x, fit->r);
}

/* The parameters of a fit differ in size by many orders, so each has a difference step of its own:
   a fraction of the parameter or, if that has come close to zero, of the change in it that would
   move the residuals by their own size. */
static void choose_units(const mb_fit *fit, const double *x) {
    double size = fit->size + sqrt(fit->f);
    bool first = fit->model.qr.rank == 0;
    for (size_t j = 0; j < fit->n; j++) {
        double least = fit->norms[j] > 0 && size > 0 ? mb_min(size / fit->norms[j], 1) : 1;
        fit->units[j] = first && x[j] != 0 ? fabs(x[j]) : mb_max(fabs(x[j]), least);
    }
}

static bool evaluate_jacobian(const mb_fit *fit, const double *x, const double *r) {
    mb_remember(fit->run, MB_OF_RESIDUALS, x, r);
    mb_jacobian(fit->run, x, fit->next_jacobian);
    for (size_t j = 0; j < fit->n; j++) {
        for (size_t i = 0; i < fit->m; i++)
            fit->work[i] = fit->next_jacobian[i * fit->n + j];
        double norm = mb_norm(fit->m, fit->work);
        fit->next_norms[j] = norm < DBL_MIN ? 0 : norm;
    }
    return mb_all_finite(fit->n, fit->next_norms);
}

bool mb_fit_differentiate(const mb_fit *fit, const double *x, const double *r) {
    if (fit->run->differences)
        choose_units(fit, x);
    return evaluate_jacobian(fit, x, r);
}

void mb_fit_renew(mb_fit *fit) {
    mb_copy(fit->n, fit->next_norms, fit->norms);
    mb_linear_model_fit(&fit->model, fit->r, fit->next_jacobian, fit->norms);
    for (size_t j = 0; j < fit->n; j++)
        fit->work[j] = fit->norms[j] * fit->x[j];
    fit->size = mb_norm(fit->n, fit->work);
    mb_boxed_model_fit(&fit->boxed, fit->x, false);
    for (size_t k = 0; k < fit->n; k++) {
        double slope = fit->model.gradient[k];
        fit->gradient[k] =
            mb_box_blocks(mb_boxed_model_steps(&fit->boxed), k, 0, -slope) ? 0 : slope;
    }
}

double mb_fit_newton_step(mb_fit *fit, double *step) {
    const mb_linear_model *model = &fit->model;
    if (mb_box_holds(mb_boxed_model_steps(&fit->boxed), model->newton)) {
        mb_linear_model_unscale(model, model->newton, step);
        return mb_norm(model->qr.rank, model->q);
    }
    double fall = mb_boxed_model_step(&fit->boxed, INFINITY, fit->work);
    mb_linear_model_unscale(model, fit->work, step);
    return sqrt(mb_max(fall, 0));
}

/* Whether every difference step was too short to show in residuals of this size. */
static bool lost_in_rounding(const mb_fit *fit) {
    for (size_t j = 0; j < fit->n; j++)
        if (fit->next_norms[j] * fit->units[j] >= 1e-6 * sqrt(fit->f))
            return false;
    return true;
}

bool mb_fit_begin(mb_fit *fit) {
    enum { MOST_RETRIES = 5 };
    bool finite = mb_fit_differentiate(fit, fit->x, fit->r);
    bool retries = fit->run->differences && fit->model.qr.rank == 0;
    for (int k = 0; k < MOST_RETRIES && finite && retries && lost_in_rounding(fit); k++) {
        mb_scale(fit->n, 1e6, fit->units, fit->units);
        finite = evaluate_jacobian(fit, fit->x, fit->r);
    }
    mb_fill(fit->n, 0, fit->model.scale);
    if (finite)
        mb_fit_renew(fit);
    return finite;
}
