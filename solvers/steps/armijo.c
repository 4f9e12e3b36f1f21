/* Backtracking until f falls by a fraction of what the slope predicts (Armijo 1966). */
#include "solvers/line.h"

enum { C1, LAMBDA };
static const mb_param params[] = {
    {"c1", MB_PARAM_REAL, "1e-4", "(0, 1)", "the constant of sufficient decrease"},
    {"lambda", MB_PARAM_REAL, "0.5", "(0, 1)", "the factor that shortens a step"},
    {0}};

static double step(mb_line *line, const mb_value *values) {
    double lambda = values[LAMBDA].number;
    double required_slope = values[C1].number * line->origin.slope;
    /* One notch above the last step, or steps could only ever shrink. */
    double alpha = line->newton_like ? 1 : line->first / lambda;
    while (mb_step_shows(line, alpha)) {
        double change = mb_phi(line, alpha) - line->origin.f;
        if (change < 0 && change <= alpha * required_slope)
            return alpha;
        alpha *= lambda;
    }
    return 0;
}

static const mb_description description = {
    .title = {"Armijo's rule", "Правило Армихо"},
    .text = {"Let " MB_TEX_PHI
             ". A trial step is shortened until $f$ decreases enough:$$" MB_TEX_DECREASE
             ".$$By default $c_1 = @c1@$, and the step is multiplied by $@lambda@$.",
             "Обозначим " MB_TEX_PHI ". Пробный шаг уменьшается, пока убывание не станет "
             "достаточным:$$" MB_TEX_DECREASE ".$$По умолчанию $c_1 = @c1@$, а шаг умножается на "
             "$@lambda@$."},
};

const mb_method mb_method_armijo = {
    .name = "armijo",
    .summary = "backtracks to a sufficient decrease",
    .source = "Armijo 1966",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
    .description = &description,
};
