/* A step that meets the strong Wolfe conditions: a sufficient decrease, and a slope that has
   flattened enough. Extend until such a step is enclosed, then zoom in by interpolation (Nocedal
   and Wright, Numerical Optimization, 3.5). A slope is paid for only where f fell enough. */
#include "solvers/bracket.h"
#include "solvers/interpolation.h"

#define LOOSE MB_QUOTE(MB_NEWTON_LIKE_C2)
#define TIGHT MB_QUOTE(MB_OTHER_C2)

enum { C1, C2 };
static const mb_param params[] = {
    {"c1", MB_PARAM_REAL, "1e-4", "(0, 1)", "the constant of sufficient decrease"},
    {"c2", MB_PARAM_REAL, "auto", "(0, 1)",
     "the constant of the curvature condition; auto is " LOOSE
     " along Newton-like directions, else " TIGHT},
    {0}};

/* At a kink no slope is flat enough, and the lowest of this many steps has to do. */
enum { MOST_TRIALS = 40 };

static double extend(mb_sample behind, mb_sample low) {
    double stride = low.alpha - behind.alpha;
    double estimate = mb_cubic_minimum(behind, low);
    if (!(estimate > low.alpha))
        estimate = INFINITY;
    return mb_clamp(estimate, low.alpha + stride / 10, low.alpha + 9 * stride);
}

/* It tries the first bend before backing away from it, so that a variable can reach its bound. */
static double zoom(mb_sample low, mb_sample high, double bend) {
    double width = high.alpha - low.alpha;
    double estimate =
        isnan(high.slope) ? mb_tangent_parabola_minimum(low, high) : mb_cubic_minimum(low, high);
    double part = (estimate - low.alpha) / width;
    double alpha = low.alpha + width * (isnan(part) ? 0.5 : mb_clamp(part, 0.1, 0.9));
    return alpha < bend && bend < high.alpha ? bend : alpha;
}

static double step(mb_line *line, const mb_value *values) {
    const mb_sample origin = line->origin;
    double c2 = isnan(values[C2].number) ? line->curvature : values[C2].number;
    mb_sample low = origin;
    mb_sample high = mb_unsampled(INFINITY);
    /* In a box, where a slope tells nothing of the faces ahead, values choose the first trial. */
    double alpha = mb_is_boxed(line->run->problem) ? mb_interpolated_step(line, NAN) : line->first;
    for (int trials = 0; alpha > 0 && origin.slope < 0 && trials < MOST_TRIALS;
         trials += low.alpha != 0) {
        mb_sample trial = mb_sample_at(line, alpha);
        mb_sample behind = low;
        if (trial.f < low.f && trial.f <= origin.f + values[C1].number * alpha * origin.slope)
            trial.slope = mb_phi_slope(line, alpha);
        if (fabs(trial.slope) <= -c2 * origin.slope)
            return alpha;
        if (isfinite(trial.slope) && alpha >= line->bend && isfinite(high.alpha))
            return alpha; /* the minimum may be a kink, where the line bends */
        if (!isfinite(trial.slope)) {
            high = trial;
        } else {
            if ((trial.slope > 0) == (high.alpha > alpha))
                high = low;
            low = trial;
        }
        alpha = isinf(high.alpha) ? extend(behind, low) : zoom(low, high, line->bend);
        if (!mb_step_shows(line, alpha - low.alpha) && !isinf(high.alpha))
            break;
    }
    return low.alpha;
}

#define STRONG "$$" MB_TEX_DECREASE ", \\quad |\\varphi'(\\alpha)| \\le c_2 |\\varphi'(0)|.$$"

static const mb_description description = {
    .title = {"The strong Wolfe conditions", "Сильные условия Вольфе"},
    .text = {"Let " MB_TEX_PHI ". The step is lengthened, then refined by interpolation, until $f$ "
             "has fallen enough and the slope is small:" STRONG "By default $c_1 = @c1@$, and "
             "$c_2$ is " LOOSE " along Newton-like directions and " TIGHT " along others.",
             "Обозначим " MB_TEX_PHI ". Шаг увеличивается, а затем уточняется интерполяцией, пока "
             "функция не уменьшится достаточно, а наклон не станет мал:" STRONG "По умолчанию "
             "$c_1 = @c1@$; $c_2 = " LOOSE "$ для ньютоновских и квазиньютоновских направлений и "
             "$c_2 = " TIGHT "$ для остальных."},
};

const mb_method mb_method_wolfe = {
    .name = "wolfe",
    .summary = "meets the strong Wolfe conditions",
    .source = "Nocedal and Wright 2006, 3.5",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
    .description = &description,
};
