/* Whether a run solved its problem, and at what cost. */
#include "minimize/score.h"

#include "minimize/solver.h"
#include "numerics/box.h"
#include "numerics/targets.h"

/* An enclosure shows that f is continuous all over its interval. */
static bool is_bounded_below(const mb_problem *p) {
    mb_interval slope, side = mb_box_side(mb_box_of(p), 0);
    return p->bounded_below || p->residuals > 0 ||
           (mb_on_interval(p) && p->enclose && p->enclose(p->data, &side, &slope, NULL));
}

mb_minimum mb_scored_minimum(const mb_problem *truth) {
    return truth->minimum == MB_MINIMUM_LOCAL && is_bounded_below(truth) ? MB_MINIMUM_GLOBAL
                                                                         : truth->minimum;
}

void mb_score_result(mb_trace *trace, mb_minimum minimum, double tau, mb_result *result) {
    mb_trace_close(trace,
                   (mb_trace_point){result->f_evals, result->g_evals, result->h_evals, result->f},
                   result->cost);
    result->f0 = trace->f0;
    result->f_best = isfinite(trace->best) ? trace->best : NAN;
    result->trace = trace->points;
    result->trace_length = trace->length;
    if (isnan(trace->f_star))
        return;
    bool local = minimum == MB_MINIMUM_LOCAL;
    result->solved = mb_solves(result->f, trace->f0, trace->f_star, tau, local);
    if (isfinite(trace->f0) && (!local || result->solved))
        result->cost_to_target = trace->cost_to_target;
}
