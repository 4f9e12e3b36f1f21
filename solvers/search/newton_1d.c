/* Newton's method on phi' = 0 (practicum 3.3.2, Danilin 2.3), with exact derivatives or with the
   differences (19). The signs of the slopes keep a bracket, and a step that would leave it or
   that meets phi'' <= 0 gives way to bisection. With bracket=none the formula stands alone. */
#include "solvers/bracket.h"
#include "solvers/differences.h"

static const double DIFFERENCE_STEP = 0x1p-16;

/* Without a bracket: steps in a row that set no new low in length, before the method gives up. */
enum { PATIENCE = 50 };

/* Fills in the slope and returns the curvature. */
typedef double derivatives(mb_line *line, const mb_bracket *whole, mb_sample *at);

static double exact(mb_line *line, const mb_bracket *whole, mb_sample *at) {
    (void)whole;
    at->slope = mb_phi_slope(line, at->alpha);
    return mb_phi_curvature(line, at->alpha);
}

/* Near an end the three points move inward, and their parabola gives the slope. */
static double differenced(mb_line *line, const mb_bracket *whole, mb_sample *at) {
    size_t n = line->run->n;
    double unit = mb_difference_unit(line->run, mb_max_norm(n, mb_line_point(line, at->alpha)));
    double h = mb_min(DIFFERENCE_STEP * unit / mb_max_norm(n, line->h), mb_length(whole) / 2);
    double centre = mb_clamp(at->alpha, whole->a.alpha + h, whole->b.alpha - h);
    double f = mb_phi(line, centre);
    double behind = mb_phi(line, mb_max(centre - h, whole->a.alpha));
    double ahead = mb_phi(line, mb_min(centre + h, whole->b.alpha));
    double curvature = ((ahead - f) + (behind - f)) / (h * h);
    at->slope = (ahead - behind) / (2 * h);
    if (centre != at->alpha)
        at->slope += curvature * (at->alpha - centre);
    return curvature;
}

static mb_status give_up(mb_line *line, const mb_bracket *whole, mb_status status,
                         const char *why) {
    if (mb_is_standalone(whole))
        line->run->note = why;
    return status;
}

/* The slope is 0, or too small to move the point. */
static mb_status stand_still(mb_line *line, const mb_bracket *bracket, mb_sample at) {
    if (mb_is_standalone(bracket))
        mb_record_stop(line->run, (mb_stopping){.cause = at.slope == 0 ? MB_CAUSE_ZERO_GRADIENT
                                                                       : MB_CAUSE_ROUNDING});
    return MB_CONVERGED;
}

/* (18) or (19) as printed, which a maximum attracts as much as a minimum does. */
static mb_status iterate_freely(mb_line *line, mb_bracket *whole, derivatives *differentiate) {
    double shortest = INFINITY;
    for (int idle = 0; idle < PATIENCE;) {
        mb_sample at = whole->inner;
        double curvature = differentiate(line, whole, &at);
        if (!isfinite(at.slope) || !isfinite(curvature))
            return give_up(line, whole, MB_DIVERGED,
                           "the derivatives are not finite at an iterate");
        if (at.slope == 0)
            return stand_still(line, whole, at);
        double next = at.alpha - at.slope / curvature;
        if (!isfinite(next))
            return give_up(line, whole, MB_NO_MINIMUM, "the second derivative is 0 at an iterate");
        mb_narrowed(line, whole, mb_unsampled(next));
        double step = fabs(next - at.alpha);
        if (mb_within(whole, step))
            return MB_SEARCH_PASSED(line, whole, mb_distance_tested(whole, MB_TEST_STEP, step));
        if (mb_max_norm(line->run->n, mb_line_point(line, next)) > line->run->evaluator.reach)
            return MB_DIVERGED;
        idle = step < shortest ? 0 : idle + 1;
        shortest = mb_min(step, shortest);
    }
    return shortest <= 1e-7 * mb_max(fabs(whole->inner.alpha), line->run->scale)
               ? MB_EXHAUSTED(&whole->stop)
               : give_up(line, whole, MB_DIVERGED, "the steps do not shrink");
}

static mb_status iterate(mb_line *line, mb_bracket *bracket, derivatives *differentiate) {
    if (isinf(bracket->a.alpha) && isinf(bracket->b.alpha))
        return iterate_freely(line, bracket, differentiate);
    const mb_bracket whole = *bracket;
    mb_sample at = bracket->inner;
    for (;;) {
        double curvature = differentiate(line, &whole, &at);
        double next = curvature > 0 && isfinite(curvature) ? at.alpha - at.slope / curvature : NAN;
        if (!isnan(at.slope))
            bracket->inner = at;
        else if (at.alpha == whole.inner.alpha && isnan(at.f))
            return MB_STALLED; /* there is no defined point to retreat to */
        if (next == at.alpha || (at.slope == 0 && curvature == 0))
            return stand_still(line, bracket, at);
        mb_cut_by_slope(bracket, at);
        if (!mb_inside(bracket, next))
            next = mb_middle(bracket);
        if (!mb_inside(bracket, next))
            return mb_within(bracket, mb_length(bracket)) ? MB_CONVERGED
                                                          : MB_EXHAUSTED(&bracket->stop);
        mb_sample last_defined = bracket->inner;
        mb_narrowed(line, bracket, mb_unsampled(next));
        if (mb_within(bracket, fabs(next - at.alpha)))
            return MB_SEARCH_PASSED(
                line, bracket, mb_distance_tested(bracket, MB_TEST_STEP, fabs(next - at.alpha)));
        at = bracket->inner;
        bracket->inner = last_defined;
    }
}

static mb_status search_exact(mb_line *line, const mb_value *values, mb_bracket *bracket) {
    (void)values;
    return iterate(line, bracket, exact);
}

static mb_status search_differenced(mb_line *line, const mb_value *values, mb_bracket *bracket) {
    (void)values;
    return iterate(line, bracket, differenced);
}

#define NEWTON "$$t_{j+1} = t_j - \\frac{\\varphi'(t_j)}{\\varphi''(t_j)}.$$"
#define GUARD_EN                                                                                   \
    "It stops when a step is within $\\varepsilon_1$. A step that would leave the bracket, or "    \
    "that meets curvature that is not positive, gives way to bisection; with `bracket=none` "      \
    "there is no bracket, and the formula stands alone."
// clang-format off
#define GUARD_RU \
    "Счёт идёт, пока смещение больше $\\varepsilon_1$. Если новая точка выходит за отрезок или " \
    "кривизна неположительна, отрезок делится пополам; при `bracket=none` отрезок не строится и " \
    "действует только сама формула."
// clang-format on

static const mb_description newton_1d_description = {
    .title = {"Newton's method in one variable", "Метод Ньютона одномерной минимизации"},
    .text = {"Each point is the vertex of the parabola that has the function's value, slope and "
             "curvature at the last one:" NEWTON GUARD_EN,
             "Очередная точка есть вершина параболы, имеющей в предыдущей точке те же значение, "
             "наклон и кривизну, что и функция:" NEWTON GUARD_RU},
    .family = &mb_search_description,
};

const mb_method mb_method_newton_1d = {
    .name = "newton-1d",
    .summary = "Newton's method on the derivative",
    .source = "practicum 3.3.2, Danilin 2.3",
    .needs = MB_NEEDS_GRADIENT | MB_NEEDS_HESSIAN | MB_NEEDS_SMOOTH | MB_NEEDS_MATRIX,
    .bracket_optional = true,
    .search = search_exact,
    .description = &newton_1d_description,
    .remedy = {.key = "bracket", .value = "swann", .for_divergence = true},
};

#define NEWTON_FD                                                                                  \
    "$$t_{j+1} = t_j - \\frac{h}{2} \\cdot \\frac{\\varphi(t_j + h) - \\varphi(t_j - "             \
    "h)}{\\varphi(t_j + h) - 2\\varphi(t_j) + \\varphi(t_j - h)}.$$"

static const mb_description newton_1d_fd_description = {
    .title = {"Newton's method in one variable, with differences",
              "Одномерный метод Ньютона с численным дифференцированием"},
    .text = {"Newton's method for $\\varphi' = 0$, with both derivatives replaced by central "
             "differences of a small step $h$:" NEWTON_FD GUARD_EN,
             "В методе Ньютона для уравнения $\\varphi' = 0$ обе производные заменяются "
             "центральными разностями с малым шагом $h$:" NEWTON_FD GUARD_RU},
    .family = &mb_search_description,
};

const mb_method mb_method_newton_1d_fd = {
    .name = "newton-1d-fd",
    .summary = "Newton's method with differences of three values",
    .source = "practicum 3.3.2, (19)",
    .needs = MB_NEEDS_SMOOTH,
    .bracket_optional = true,
    .search = search_differenced,
    .description = &newton_1d_fd_description,
    .remedy = {.key = "bracket", .value = "swann", .for_divergence = true},
};
