/* Powell's successive parabolas (Danilin 3.2.3): move to the minimum of the parabola through three
   points, and keep the best point with its neighbours. From a point it needs no bracket. */
#include "solvers/bracket.h"
#include "solvers/interpolation.h"

static const double FARTHEST = 2; /* extrapolation, in lengths of the three points' span */

static void opening_points(mb_line *line, mb_bracket *bracket, mb_sample p[3]) {
    if (isfinite(mb_length(bracket))) {
        p[0] = bracket->a;
        p[1] = isnan(bracket->inner.f) ? mb_unsampled(mb_middle(bracket)) : bracket->inner;
        p[2] = bracket->b;
        for (int i = 0; i < 3; i++)
            mb_value_of(line, &p[i]);
        return;
    }
    mb_sample x1 = mb_sample_at(line, bracket->inner.alpha);
    mb_sample x2 = mb_sample_at(line, x1.alpha + line->first);
    bool forward = x2.f < x1.f;
    p[forward ? 0 : 1] = x1;
    p[forward ? 1 : 2] = x2;
    p[forward ? 2 : 0] = mb_sample_at(line, x1.alpha + (forward ? 2 : -1) * line->first);
}

/* On a tie the inner point wins. */
static int lowest(const mb_sample *p, int count) {
    int best = 1;
    for (int i = 0; i < count; i++)
        if (p[i].f < p[best].f)
            best = i;
    return best;
}

/* Collinear or concave points have no vertex: walk on downhill, or bisect beside the best. */
static double next_point(const mb_bracket *bracket, const mb_sample p[3], int best) {
    double reach = FARTHEST * (p[2].alpha - p[0].alpha);
    double vertex = mb_parabola_minimum(p[0], p[1], p[2]);
    if (isnan(vertex) && best != 1)
        vertex = best == 0 ? -INFINITY : INFINITY;
    if (!isnan(vertex))
        vertex = mb_clamp(vertex, p[0].alpha - reach, p[2].alpha + reach);
    if (mb_inside(bracket, vertex) && vertex != p[0].alpha && vertex != p[1].alpha &&
        vertex != p[2].alpha)
        return vertex;
    int wider = p[1].alpha - p[0].alpha > p[2].alpha - p[1].alpha ? 0 : 2;
    return mb_midpoint(p[1].alpha, p[best == 1 ? wider : best].alpha);
}

static void keep_three(mb_sample p[3], mb_sample fresh) {
    mb_sample all[4] = {p[0], p[1], p[2], fresh};
    for (int i = 3; i > 0 && all[i - 1].alpha > fresh.alpha; i--) {
        all[i] = all[i - 1];
        all[i - 1] = fresh;
    }
    int first = lowest(all, 4) >= 2;
    for (int i = 0; i < 3; i++)
        p[i] = all[first + i];
}

/* Both of Danilin's tests. A step rule measures values against what it has gained. */
static bool settled(const mb_line *line, const mb_bracket *bracket, mb_sample best,
                    mb_sample fresh) {
    double change = fabs(best.f - fresh.f);
    bool level = mb_is_standalone(bracket)
                     ? mb_settled(&bracket->stop, change, fabs(fresh.f))
                     : change <= bracket->fraction * (line->origin.f - line->best.f);
    return level && mb_within(bracket, fabs(best.alpha - fresh.alpha));
}

static mb_status search(mb_line *line, const mb_value *values, mb_bracket *bracket) {
    (void)values;
    mb_sample p[3];
    opening_points(line, bracket, p);
    for (;;) {
        int index = lowest(p, 3);
        mb_sample best = bracket->inner = p[index];
        double alpha = next_point(bracket, p, index);
        if (alpha == p[0].alpha || alpha == p[1].alpha || alpha == p[2].alpha)
            return MB_EXHAUSTED(&bracket->stop);
        mb_sample fresh = mb_sample_at(line, alpha);
        keep_three(p, fresh);
        if (lowest(p, 3) == 1) {
            bracket->a = p[0];
            bracket->b = p[2];
        }
        mb_narrowed(line, bracket, p[lowest(p, 3)]);
        mb_show_trial(line, bracket, "c", alpha);
        if (settled(line, bracket, best, fresh))
            return MB_SEARCH_PASSED(
                line, bracket,
                mb_distance_tested(bracket, MB_TEST_DISTANCE, fabs(best.alpha - fresh.alpha)),
                mb_tested(&bracket->stop, MB_TEST_SPREAD, fabs(best.f - fresh.f), fabs(fresh.f)));
        if (mb_within(bracket, p[2].alpha - p[0].alpha))
            return MB_CONVERGED;
    }
}

static const mb_description description = {
    .title = {"Powell's parabolas", "Метод квадратичной интерполяции Пауэлла"},
    .text = {"A parabola is drawn through three points and $\\varphi$ is evaluated at its vertex; "
             "the best point and its neighbours are kept. From a point the method needs no "
             "bracket. It stops when both the point and the value change little.",
             "Через три точки проводится парабола, и $\\varphi$ вычисляется в её вершине; остаются "
             "лучшая точка и две соседние. При старте из точки отрезок заранее не нужен. Счёт "
             "заканчивается, когда мало меняются и точка, и значение."},
    .family = &mb_search_description,
};

const mb_method mb_method_parabolic = {
    .name = "parabolic",
    .summary = "Powell's successive parabolas",
    .source = "Danilin 3.2.3",
    .brackets_itself = true,
    .search = search,
    .description = &description,
};
