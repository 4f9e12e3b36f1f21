/* The minimum of a quadratic along the line, in closed form (practicum 2.5). */
#include "solvers/line.h"

/* The formula holds up to the first bend, where phi still falls. A longer step has to be lower. */
static double past_bend(mb_line *line, double alpha) {
    double at_bend = mb_phi(line, line->bend);
    while (alpha > line->bend && isfinite(alpha)) {
        if (mb_phi(line, alpha) < at_bend)
            return alpha;
        alpha /= 2;
    }
    return line->bend;
}

static double step(mb_line *line, const mb_value *values) {
    (void)values;
    double curvature = mb_phi_constant_curvature(line);
    /* A direction so short that its square underflows says nothing of the curvature. */
    if (fabs(curvature) < DBL_MIN && fabs(line->origin.slope) < 1e-280)
        return 0;
    if (!(curvature > 0) && isinf(line->bend))
        mb_halt(line->run, MB_NO_MINIMUM);
    double alpha = curvature > 0 ? -line->origin.slope / curvature : INFINITY;
    return alpha > line->bend ? past_bend(line, mb_min(alpha, line->end)) : alpha;
}

#define EXACT "$$\\alpha_k = -\\frac{(f'(" MB_XK "), " MB_HK ")}{(f''" MB_HK ", " MB_HK ")}.$$"

static const mb_description description = {
    .title = {"The exact step", "Точный шаг"},
    .text = {"A quadratic has a constant Hessian, and its minimum along a line is at" EXACT,
             "Матрица Гессе квадратичной функции постоянна, и минимум вдоль направления находится "
             "по формуле" EXACT},
};

const mb_method mb_method_exact = {
    .name = "exact",
    .summary = "the exact minimum along the line, for quadratics",
    .source = "practicum 2.5",
    .needs = MB_NEEDS_GRADIENT | MB_NEEDS_HESSIAN | MB_NEEDS_QUADRATIC | MB_NEEDS_MATRIX,
    .step = step,
    .description = &description,
};
