/* A step near the line's minimum, found from values and the slope at the origin. A gradient costs n
   values, so a few more values are cheap if they save an iteration. The trials are the minima of
   parabolas and cubics (Nocedal and Wright, Numerical Optimization, 3.5). */
#include "solvers/interpolation.h"

enum { TOL };
static const mb_param params[] = {{"tol", MB_PARAM_REAL, "auto", "(0, 1)",
                                   "the accuracy, relative to the step; auto is 1/(4 sqrt n)"},
                                  {0}};

enum { MOST_REFINEMENTS = 2 }; /* once a trial has been too long */
static const double MOST_GROWTH = 6;
static const double MARGIN = 0.3; /* of the way from a neighbour to the best trial */

/* The lowest trial and its neighbours. */
typedef struct trials {
    mb_sample left, best, right;
} trials;

static void keep(trials *t, mb_sample trial) {
    bool beyond = trial.alpha > t->best.alpha;
    if (trial.f < t->best.f) {
        *(beyond ? &t->left : &t->right) = t->best;
        t->best = trial;
    } else {
        *(beyond ? &t->right : &t->left) = trial;
    }
}

/* Until f falls. False if it does not. */
static bool backtrack(mb_line *line, trials *t) {
    for (double alpha = line->first;;) {
        keep(t, mb_sample_at(line, alpha));
        if (t->best.alpha > 0)
            return true;
        alpha =
            mb_clamp(mb_tangent_parabola_minimum(line->origin, t->right), alpha / 10, alpha / 2);
        if (!mb_step_shows(line, alpha))
            return false;
    }
}

/* Infinite where the samples bend downward. */
static double estimate(mb_sample origin, const trials *t) {
    bool has_left = t->left.alpha > 0, has_right = isfinite(t->right.f);
    double alpha = has_left && has_right ? mb_parabola_minimum(t->left, t->best, t->right)
                   : has_left            ? mb_tangent_cubic_minimum(origin, t->left, t->best)
                   : has_right           ? mb_tangent_cubic_minimum(origin, t->best, t->right)
                                         : mb_tangent_parabola_minimum(origin, t->best);
    return isnan(alpha) ? INFINITY : alpha;
}

/* A huge value on one side would make the estimates crowd against the other. */
static double safeguard(const trials *t, double alpha) {
    double best = t->best.alpha;
    double least = MARGIN * best + (1 - MARGIN) * t->left.alpha;
    double most = MARGIN * best + (1 - MARGIN) * t->right.alpha;
    return mb_clamp(alpha, least, mb_min(most, MOST_GROWTH * best));
}

double mb_interpolated_step(mb_line *line, double tol) {
    const mb_sample origin = line->origin;
    trials t = {origin, origin, mb_unsampled(INFINITY)};
    if (!(origin.slope < 0) || !backtrack(line, &t))
        return 0;
    if (isnan(tol))
        tol = 1 / (4 * sqrt((double)line->run->n));
    for (int refinements = 0; refinements < MOST_REFINEMENTS;) {
        double best = t.best.alpha, alpha = mb_min(estimate(origin, &t), line->end);
        bool is_rounding = origin.f - t.best.f < 100 * DBL_EPSILON * fabs(origin.f);
        if (is_rounding || fabs(alpha - best) <= tol * best)
            break;
        bool bracketed = isfinite(t.right.alpha);
        keep(&t, mb_sample_at(line, safeguard(&t, alpha)));
        refinements += bracketed || (alpha < best && t.best.alpha == best);
    }
    return t.best.alpha;
}

static double step(mb_line *line, const mb_value *values) {
    return mb_interpolated_step(line, values[TOL].number);
}

static const mb_description description = {
    .title = {"A step by interpolation", "Выбор шага интерполяцией"},
    .text = {"Let " MB_TEX_PHI ". A parabola or a cubic is fitted to $\\varphi(0)$, $\\varphi'(0)$ "
             "and the trials so far, and its minimum is the next trial. The lowest trial is taken "
             "once that minimum is close to it, or after two trials inside a bracket. Only values "
             "of $f$ are used, so an iteration needs one gradient.",
             "Обозначим " MB_TEX_PHI ". По $\\varphi(0)$, $\\varphi'(0)$ и сделанным пробам "
             "строится парабола или кубический многочлен, и его точка минимума служит следующей "
             "пробой. Лучшая проба принимается, когда эта точка близка к ней, либо после двух проб "
             "внутри отрезка, содержащего минимум. Используются только значения $f$, так что "
             "итерация требует одного градиента."},
};

const mb_method mb_method_interpolation = {
    .name = "interpolation",
    .summary = "finds the step from values, and pays for one gradient",
    .source = "Nocedal and Wright 2006, 3.5",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
    .description = &description,
};
