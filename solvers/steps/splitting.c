/* Step splitting (practicum 2.2): try beta; split it until f falls, or if f fell at once, grow it
   while f keeps falling. */
#include "solvers/line.h"

enum { BETA, LAMBDA, MU, CAP };
static const mb_param params[] = {
    {"beta", MB_PARAM_REAL, "1", "(0, inf)", "the first trial step"},
    {"lambda", MB_PARAM_REAL, "0.5", "(0, 1)", "the factor that splits a step"},
    {"mu", MB_PARAM_REAL, "2", "(1, inf)", "the factor that grows a step"},
    {"cap", MB_PARAM_REAL, "1e15", "[1, inf)", "growth ends at this many times the first trial"},
    {0}};

static double split(mb_line *line, double alpha, double lambda) {
    do {
        alpha *= lambda;
        if (!mb_step_shows(line, alpha))
            return 0;
    } while (!(mb_phi(line, alpha) < line->origin.f));
    return alpha;
}

static double grow(mb_line *line, mb_sample kept, double mu, double longest) {
    while (kept.alpha * mu <= longest) {
        mb_sample longer = mb_sample_at(line, kept.alpha * mu);
        if (!(longer.f < kept.f))
            break;
        kept = longer;
    }
    return kept.alpha;
}

static double step(mb_line *line, const mb_value *values) {
    double beta = values[BETA].number;
    /* On a badly scaled problem beta may be too short to change f at all. */
    if (!mb_step_shows(line, beta / 64))
        beta = mb_max(beta, line->first);
    mb_sample trial = mb_sample_at(line, beta);
    return trial.f < line->origin.f
               ? grow(line, trial, values[MU].number, beta * values[CAP].number)
               : split(line, beta, values[LAMBDA].number);
}

static const mb_description description = {
    .title = {"Step splitting", "Дробление шага"},
    .text = {"Let " MB_TEX_PHI ". The first trial is $\\alpha = \\beta$. If $\\varphi(\\beta) \\ge "
             "\\varphi(0)$, the step is multiplied by $\\lambda < 1$ until $\\varphi(\\alpha) < "
             "\\varphi(0)$. Otherwise it is multiplied by $\\mu > 1$ for as long as that lowers "
             "$\\varphi$. By default $\\beta = @beta@$, $\\lambda = @lambda@$ and $\\mu = @mu@$.",
             "Обозначим " MB_TEX_PHI ". Сначала пробуется шаг $\\alpha = \\beta$. Если "
             "$\\varphi(\\beta) \\ge \\varphi(0)$, шаг умножается на $\\lambda < 1$, пока не "
             "окажется $\\varphi(\\alpha) < \\varphi(0)$. В противном случае он умножается на "
             "$\\mu > 1$, пока это уменьшает $\\varphi$. По умолчанию $\\beta = @beta@$, $\\lambda "
             "= @lambda@$, $\\mu = @mu@$."},
};

const mb_method mb_method_splitting = {
    .name = "splitting",
    .summary = "backtracks until f decreases, or expands the step while f does",
    .source = "practicum 2.2",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .step = step,
    .description = &description,
    .first_step = "beta",
};
