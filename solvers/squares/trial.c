#include "solvers/squares/trial.h"

void mb_trial_open(mb_trial *trial, mb_run *run) {
    double *memory = mb_vector(run, 2 * run->n + run->problem->residuals);
    *trial = (mb_trial){.x = memory, .p = memory + run->n, .r = memory + 2 * run->n};
}

/* The fall is summed residual by residual, so that those which do not change cannot hide it. */
static bool evaluate(const mb_fit *fit, mb_trial *trial) {
    size_t n = fit->n;
    mb_linear_model_unscale(&fit->model, trial->p, trial->x);
    mb_move(n, fit->x, 1, trial->x, trial->x);
    mb_boxed_model_land(&fit->boxed, trial->p, trial->x);
    if (mb_equal(n, trial->x, fit->x))
        return false;
    trial->f =
        mb_all_finite(n, trial->x) ? mb_residual_values(fit->run, trial->x, trial->r) : INFINITY;
    double fall = 0, changed = 0;
    for (size_t i = 0; i < fit->m; i++) {
        fall += (fit->r[i] - trial->r[i]) * (fit->r[i] + trial->r[i]);
        changed += fit->r[i] == trial->r[i] ? 0 : mb_square(fit->r[i]);
    }
    trial->fall = isfinite(trial->f) ? fall : -INFINITY;
    trial->rounding = 4 * DBL_EPSILON * (changed + sqrt(changed) * fit->size);
    return true;
}

/* The trial shows how far the residuals stray from the model. The corrected step p is the model's
   answer to residuals that are off by as much: a second-order step along a curved valley, as in
   Transtrum and Sethna's geodesic acceleration. Returns how much lower f should be there. */
static double correct(const mb_fit *fit, const mb_trial *trial, double *p) {
    const mb_linear_model *model = &fit->model;
    size_t rank = model->qr.rank;
    double *change = fit->work, *q = fit->work + model->n;
    mb_copy(model->m, trial->r, q);
    mb_qr_reflect(&model->qr, q);
    double before = mb_dot(rank, q, q);
    mb_linear_model_change(model, trial->p, change);
    mb_move(rank, q, -1, change, q);
    mb_copy(model->n, trial->p, p);
    if (trial->bent)
        mb_boxed_model_solve(&fit->boxed, q, p);
    else
        mb_linear_model_solve(model, q, p);
    mb_box_project(mb_boxed_model_steps(&fit->boxed), p);
    mb_linear_model_change(model, p, change);
    mb_move(rank, q, 1, change, q);
    return before - mb_dot(rank, q, q);
}

/* A correction that is nearly as long as the step is beyond what second order can tell. */
bool mb_trial_correct(const mb_fit *fit, const mb_trial *trial, mb_trial *corrected) {
    if (!isfinite(trial->f) || trial->predicted <= trial->rounding)
        return false;
    mb_trial memory = *corrected;
    *corrected = *trial;
    corrected->x = memory.x, corrected->r = memory.r, corrected->p = memory.p;
    double gain = correct(fit, trial, corrected->p);
    bool worthwhile = (gain > trial->predicted / 4 || gain > 0.75 * trial->f) &&
                      trial->fall + gain > trial->predicted / 4;
    return worthwhile && mb_distance(fit->n, corrected->p, trial->p) <= 0.75 * trial->length &&
           evaluate(fit, corrected) && corrected->fall > trial->fall;
}

static void find_step(mb_fit *fit, double radius, mb_trial *trial) {
    mb_linear_model *model = &fit->model;
    mb_linear_model_step(model, radius, trial->p);
    mb_linear_model_change(model, trial->p, fit->work);
    trial->length = mb_norm(fit->n, trial->p);
    trial->damped = model->lambda > 0;
    double change = mb_dot(model->qr.rank, fit->work, fit->work);
    double damping = model->lambda * trial->length * trial->length;
    trial->predicted = change + 2 * damping;
    trial->slope = -2 * (change + damping);
}

static void find_step_in_box(mb_fit *fit, double radius, mb_trial *trial) {
    trial->predicted = mb_boxed_model_step(&fit->boxed, radius, trial->p);
    trial->length = mb_norm(fit->n, trial->p);
    trial->damped = fit->boxed.face.lambda > 0;
    trial->slope = 2 * mb_dot(fit->n, fit->model.gradient, trial->p);
}

bool mb_trial_step(mb_fit *fit, double radius, mb_trial *trial) {
    find_step(fit, radius, trial);
    trial->bent = !mb_box_holds(mb_boxed_model_steps(&fit->boxed), trial->p);
    if (trial->bent)
        find_step_in_box(fit, radius, trial);
    if (!(trial->predicted > 0 && isfinite(trial->length)) || !evaluate(fit, trial))
        return false;
    trial->straight_fall = trial->fall;
    return true;
}
