/* Levenberg and Marquardt's method for a sum of squares, as a trust region on the linear model of
   the residuals (More 1978). A Jacobian costs as much as n values, so the most is made of each: a
   step is corrected for the curvature that it meets, and lengthened while the model holds. */
#include "solvers/differences.h"
#include "solvers/squares/trial.h"

enum { RADIUS, CORRECTIONS };
static const mb_param params[] = {
    {"radius", MB_PARAM_REAL, "1", "(0, inf)", "the first radius, relative to the scaled start"},
    {"corrections", MB_PARAM_INTEGER, "auto", "[0, 10000]",
     "how often a step may be corrected for curvature; auto is n + 1"},
    {0}};

enum { MOST_UNRESOLVED_STEPS = 8 };
static const double LEAST_AGREEMENT = 1e-4;

typedef struct state {
    mb_fit fit;
    mb_trial trial, longer, corrected;
    size_t corrections;
    double radius, *step;
    int unresolved_steps; /* that f was too coarse to judge, since the last progress */
    double marked_slope;  /* the length of the gradient at that time */
} state;

static void swap(mb_trial *a, mb_trial *b) {
    mb_trial kept = *a;
    *a = *b;
    *b = kept;
}

static bool try_radius(state *s, double radius, mb_trial *trial) {
    if (!mb_trial_step(&s->fit, radius, trial))
        return false;
    for (size_t k = 0; k < s->corrections && mb_trial_correct(&s->fit, trial, &s->corrected); k++)
        swap(trial, &s->corrected);
    return true;
}

static double agreement(const mb_trial *trial) {
    return trial->fall / trial->predicted;
}

static bool is_below_rounding(const mb_trial *trial) {
    return trial->predicted <= trial->rounding && trial->fall >= -trial->rounding;
}

/* Goes on from the same model with longer steps, while it is as good as exact. */
static void lengthen(state *s) {
    while (s->trial.damped && !is_below_rounding(&s->trial)) {
        double error = fabs(1 - s->trial.straight_fall / s->trial.predicted);
        if (!(error < 0.01) ||
            !try_radius(s, s->trial.length * mb_min(0.1 / error, 1000), &s->longer) ||
            !(s->longer.fall > s->trial.fall) || agreement(&s->longer) < 0.5)
            return;
        swap(&s->trial, &s->longer);
    }
}

/* Whether the step has taken a variable so far out on a tail, such as that of exp(-x t), that the
   residuals no longer answer to it. No later step could bring it back. */
static bool loses_a_variable(const mb_fit *fit, const mb_trial *trial) {
    for (size_t j = 0; j < fit->n; j++)
        if (fabs(trial->x[j]) > 2 * fabs(fit->x[j]) &&
            fit->next_norms[j] < 1e-6 * fit->norms[j] * sqrt(trial->f / fit->f))
            return true;
    return false;
}

/* The fall over a step from the slopes at its two ends, which rounding spoils far less than it does
   a difference of values. */
static double fall_by_slopes(const mb_fit *fit, const mb_trial *trial) {
    double *step = fit->work, slope = 0;
    mb_linear_model_unscale(&fit->model, trial->p, step);
    for (size_t i = 0; i < fit->m; i++)
        slope += 2 * trial->r[i] * mb_dot(fit->n, fit->next_jacobian + i * fit->n, step);
    return -(trial->slope + slope) / 2;
}

/* Sets the next radius, and returns whether the trial is to be taken; its Jacobian is then known.
   A poor step is cut to the minimum of the parabola along it. */
static bool accept(state *s, mb_trial *trial) {
    bool unresolved = is_below_rounding(trial);
    double length = mb_min(s->radius, trial->length);
    s->unresolved_steps += unresolved;
    if ((unresolved || agreement(trial) > LEAST_AGREEMENT) &&
        (!mb_fit_differentiate(&s->fit, trial->x, trial->r) || loses_a_variable(&s->fit, trial))) {
        s->radius = length / 4;
        return false;
    }
    if (unresolved)
        trial->fall = trial->straight_fall = fall_by_slopes(&s->fit, trial);
    double part = trial->slope / (2 * (trial->slope + trial->straight_fall));
    if (!(agreement(trial) > 0.25))
        s->radius = length * mb_clamp(part, 0.1, 0.5);
    else if (agreement(trial) > 0.75 || !trial->damped)
        s->radius = 2 * trial->length;
    return agreement(trial) > LEAST_AGREEMENT;
}

static bool find_step(state *s) {
    for (int k = 0;
         s->unresolved_steps < MOST_UNRESOLVED_STEPS && try_radius(s, s->radius, &s->trial); k++) {
        if (k == 0)
            lengthen(s);
        if (accept(s, &s->trial))
            return true;
    }
    return false;
}

static void move(state *s) {
    mb_fit *fit = &s->fit;
    mb_move(fit->n, s->trial.x, -1, fit->x, s->step);
    mb_copy(fit->n, s->trial.x, fit->x);
    mb_copy(fit->m, s->trial.r, fit->r);
    fit->f = s->trial.f;
    mb_boxed_model_note_step(&fit->boxed, s->trial.p);
    mb_iterate(fit->run, fit->x, fit->f);
    mb_show_number(fit->run, "radius", s->radius);
}

/* Steps that f cannot resolve go on for as long as they halve the gradient now and then. */
static void note_progress(state *s) {
    double slope = mb_norm(s->fit.n, s->fit.gradient);
    if (slope < s->marked_slope / 2 || s->trial.fall > s->trial.rounding) {
        s->marked_slope = slope;
        s->unresolved_steps = 0;
    }
}

static bool is_short(const mb_fit *fit, const double *step, double fall) {
    return mb_settled(&fit->run->stop, fall, fit->f) &&
           mb_settled(&fit->run->stop, mb_norm(fit->n, step), mb_norm(fit->n, fit->x));
}

static bool is_level(const mb_fit *fit) {
    for (size_t k = 0; k < fit->n; k++)
        fit->work[k] = 2 * fit->gradient[k] * fit->model.scale[fit->model.order[k]];
    double slope = mb_norm(fit->n, fit->work);
    return mb_settled(&fit->run->stop, slope, slope);
}

/* The Gauss-Newton step tells how far the minimum is. Where J is singular there, that step stays
   long and the model poor, and the last step and the gradient have to tell. */
static mb_status descend(state *s) {
    mb_fit *fit = &s->fit;
    double projection = 0;
    while ((projection = mb_fit_newton_step(fit, s->step)) > 2 * DBL_EPSILON * fit->size) {
        if (is_short(fit, s->step, projection * projection)) {
            mb_boxed_model_fit(&fit->boxed, fit->x, true);
            if (mb_trial_step(fit, INFINITY, &s->trial) && s->trial.fall >= 0)
                move(s);
            break;
        }
        if (!find_step(s))
            return is_level(fit) ? MB_CONVERGED : MB_EXHAUSTED(&fit->run->stop);
        move(s);
        mb_fit_renew(fit);
        note_progress(s);
        if (agreement(&s->trial) < 0.9 && is_short(fit, s->step, s->trial.fall) && is_level(fit))
            break;
    }
    return MB_CONVERGED;
}

/* The first radius lets x change by its own size, unless that is next to nothing. */
static mb_status descend_afresh(state *s) {
    mb_fit *fit = &s->fit;
    if (!mb_fit_begin(fit)) {
        fit->run->note = "the Jacobian is not finite";
        return MB_STALLED;
    }
    double projection = mb_fit_newton_step(fit, s->step);
    s->radius =
        fit->run->params[RADIUS].number * (fit->size > projection / 1000 ? fit->size : projection);
    s->marked_slope = INFINITY;
    s->unresolved_steps = 0;
    return descend(s);
}

static mb_status solve(mb_run *run, double *x) {
    double corrections = run->params[CORRECTIONS].number;
    state s = {.corrections = isnan(corrections) ? run->n + 1 : (size_t)corrections,
               .step = mb_vector(run, run->n)};
    run->evaluator.reach *= 1e12; /* f is bounded below, and a fit's intercept can be that far */
    mb_trial_open(&s.trial, run);
    mb_trial_open(&s.longer, run);
    mb_trial_open(&s.corrected, run);
    mb_fit_open(&s.fit, run, x);
    /* Forward differences, or scales that date from far away, may be all that ended a descent. */
    for (;;) {
        double before = s.fit.f;
        mb_status status = descend_afresh(&s);
        bool stuck = status != MB_CONVERGED && s.fit.f < 0.99 * before;
        if (s.fit.f == 0 || !(mb_switch_to_central(run) || stuck))
            return status;
    }
}

static const mb_quantity quantities[] = {
    {"radius", "\\Delta", .meaning = {"the radius of trust", "радиус доверительной области"}},
    {0},
};

static const mb_description description = {
    .title = {"The Levenberg–Marquardt method", "Метод Левенберга — Марквардта"},
    .text =
        {"The function is a sum of squares, $f = \\|\\mathbf{r}\\|^2$. With $J$ the Jacobian "
         "of the residuals $\\mathbf{r}$, the step $\\mathbf{p}$ makes $\\|\\mathbf{r} + "
         "J\\mathbf{p}\\|$ least within a radius $\\Delta$, and may be corrected for "
         "curvature. The radius grows when $f$ decreases as predicted, and shrinks when it does "
         "not. The run stops when the step and the decrease in $f$ are within $\\varepsilon$.",
         "Функция есть сумма квадратов: $f = \\|\\mathbf{r}\\|^2$. Смещение $\\mathbf{p}$ "
         "минимизирует $\\|\\mathbf{r} + J\\mathbf{p}\\|$ в области радиуса $\\Delta$, где $J$ "
         "— матрица Якоби невязок $\\mathbf{r}$, и может быть исправлено с учётом кривизны. "
         "Радиус растёт, если $f$ убывает так, как предсказано, и уменьшается в противном "
         "случае. Счёт заканчивается, когда смещение и убывание $f$ не больше $\\varepsilon$."},
    .quantities = quantities,
};

const mb_method mb_method_levenberg_marquardt = {
    .name = "levenberg-marquardt",
    .summary = "least squares from the residuals and their Jacobian",
    .source = "More 1978",
    .params = params,
    .needs = MB_NEEDS_RESIDUALS | MB_NEEDS_GRADIENT | MB_NEEDS_MATRIX,
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
    .first_step = "radius",
};
