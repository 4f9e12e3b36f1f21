/* The same step every time, whether f falls or not (the lecture notes, section 2). */
#include "solvers/line.h"

#define SHORT_STEP 1e-3

enum { ALPHA };
static const mb_param params[] = {
    {"alpha", MB_PARAM_REAL, "auto", "(0, inf)",
     "the step; auto is 1 along Newton-like directions, else " MB_QUOTE(SHORT_STEP)},
    {0}};

static double step(mb_line *line, const mb_value *values) {
    double alpha = values[ALPHA].number;
    if (isnan(alpha))
        alpha = line->newton_like ? 1 : SHORT_STEP;
    while (isinf(mb_phi(line, alpha))) {
        alpha /= 2;
        if (!mb_step_shows(line, alpha))
            return 0;
    }
    return alpha;
}

#define SHORT_TEX "$@" MB_QUOTE(SHORT_STEP) "@$"

static const mb_description description = {
    .title = {"A constant step", "Постоянный шаг"},
    .text =
        {"The step is always the same: by default " SHORT_TEX ", or 1 along a Newton-like "
         "direction. It is halved only where $f$ is not defined. Nothing makes $f$ decrease, so a "
         "step that is too long diverges.",
         "Шаг не меняется от итерации к итерации: по умолчанию он равен " SHORT_TEX ", а для "
         "ньютоновских направлений единице. Он уменьшается, только если $f$ в новой точке не "
         "определена. Убывание $f$ не проверяется, поэтому при слишком большом шаге метод "
         "расходится."},
};

const mb_method mb_method_constant = {
    .name = "constant",
    .summary = "a fixed step",
    .source = "the lecture notes",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
    .description = &description,
    .first_step = "alpha",
};
