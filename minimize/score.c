/* Whether a run solved its problem, and at what cost. */
#include "minimize/solver.h"
#include "numerics/targets.h"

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
