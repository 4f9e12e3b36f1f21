#include "solvers/trace.h"

#include "numerics/targets.h"
#include <math.h>

static void aim_at(mb_trace *trace, size_t target) {
    trace->next_target = target;
    trace->next_level = target < MB_TARGETS
                            ? mb_target_level(trace->f0, trace->f_star, mb_target_tau[target])
                            : -INFINITY;
}

void mb_trace_begin(mb_trace *trace, mb_trace_point *points, double f0, double f_star, double tau) {
    *trace = (mb_trace){.points = points,
                        .best = INFINITY,
                        .f0 = f0,
                        .f_star = f_star,
                        .goal = mb_target_level(f0, f_star, tau),
                        .cost_to_target = -1};
    aim_at(trace, 0);
}

static bool hits_target(mb_trace *trace, double f) {
    size_t before = trace->next_target;
    while (f <= trace->next_level)
        aim_at(trace, trace->next_target + 1);
    return trace->next_target > before;
}

void mb_trace_improve(mb_trace *trace, const mb_trace_point *point, int64_t cost) {
    trace->best = point->f;
    bool hits_goal = trace->cost_to_target < 0 && point->f <= trace->goal;
    if (hits_goal)
        trace->cost_to_target = cost;
    if (!trace->points)
        return;
    if (!isnan(trace->next_level)) {
        if (hits_target(trace, point->f) || hits_goal || trace->length == 0)
            trace->points[trace->length++] = *point;
        return;
    }
    if (trace->length == 0 || cost - trace->opened_at > trace->opened_at / 100) {
        trace->length++;
        trace->opened_at = cost;
    }
    trace->points[trace->length - 1] = *point;
}

void mb_trace_close(mb_trace *trace, mb_trace_point last, int64_t cost) {
    if (last.f < trace->best && isfinite(last.f))
        mb_trace_improve(trace, &last, cost);
    if (!trace->points || isinf(trace->best))
        return;
    const mb_trace_point *previous = &trace->points[trace->length - 1];
    last.f = trace->best;
    if (previous->f_evals == last.f_evals && previous->g_evals == last.g_evals &&
        previous->h_evals == last.h_evals)
        trace->length--;
    trace->points[trace->length++] = last;
}
