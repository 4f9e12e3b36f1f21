/* The same step every time, whether f falls or not (the lecture notes, section 2). */
#include "solvers/line.h"

enum { ALPHA };
static const mb_param params[] = {{"alpha", MB_PARAM_REAL, "auto", "(0, inf)",
                                   "the step; auto is 1 along Newton-like directions, else 1e-3"},
                                  {0}};

static double step(mb_line *line, const mb_value *values) {
    double alpha = values[ALPHA].number;
    if (isnan(alpha))
        alpha = line->newton_like ? 1 : 1e-3;
    while (isinf(mb_phi(line, alpha))) {
        alpha /= 2;
        if (!mb_step_shows(line, alpha))
            return 0;
    }
    return alpha;
}

const mb_method mb_method_constant = {
    .name = "constant",
    .summary = "a fixed step",
    .source = "the lecture notes",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
};
