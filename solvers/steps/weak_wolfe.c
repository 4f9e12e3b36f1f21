/* A step that meets the weak Wolfe conditions: a sufficient decrease, and a slope that has risen
   enough, by however much. Such a step exists beyond a kink, where no slope is flat, so with this
   rule BFGS minimises nonsmooth functions. Double until a step is too long, then bisect (Lewis and
   Overton, Nonsmooth optimization via quasi-Newton methods, 2013). */
#include "solvers/line.h"

enum { C1, C2 };
static const mb_param params[] = {
    {"c1", MB_PARAM_REAL, "1e-4", "(0, 1)", "the constant of sufficient decrease"},
    {"c2", MB_PARAM_REAL, "0.9", "(0, 1)", "the constant of the curvature condition"},
    {0}};

static double step(mb_line *line, const mb_value *values) {
    const mb_sample origin = line->origin;
    double low = 0, high = INFINITY, alpha = line->first;
    while (origin.slope < 0 && low < alpha && alpha < high) {
        double f = mb_phi(line, alpha);
        bool falls = f < origin.f && f <= origin.f + values[C1].number * alpha * origin.slope;
        double slope = falls ? mb_phi_slope(line, alpha) : NAN;
        if (!isfinite(slope))
            high = alpha;
        else if (slope < values[C2].number * origin.slope)
            low = alpha;
        else
            return alpha;
        alpha = isinf(high) ? 2 * low : low + (high - low) / 2;
        if (!isinf(high) && !mb_step_shows(line, alpha - low))
            break;
    }
    return low;
}

#define WEAK "$$" MB_TEX_DECREASE ", \\quad \\varphi'(\\alpha) \\ge c_2 \\varphi'(0).$$"

static const mb_description description = {
    .title = {"The weak Wolfe conditions", "Слабые условия Вольфе"},
    .text = {"Let " MB_TEX_PHI ". The step is doubled, then bisected, until" WEAK "The slope need "
             "not be small, so the rule can step across a kink. By default $c_1 = @c1@$ and $c_2 = "
             "@c2@$.",
             "Обозначим " MB_TEX_PHI ". Шаг удваивается, а затем уточняется делением пополам, пока "
             "не выполнятся условия" WEAK "Малость наклона не требуется, поэтому правило пригодно "
             "для функций с изломами. По умолчанию $c_1 = @c1@$, $c_2 = @c2@$."},
};

const mb_method mb_method_weak_wolfe = {
    .name = "weak-wolfe",
    .summary = "meets the weak Wolfe conditions, which suit kinks",
    .source = "Lewis and Overton 2013",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
    .description = &description,
};
