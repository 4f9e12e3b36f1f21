/* The best value so far against the counts, thinned to what analysis needs: with a known f*, the
   first hit of each target; otherwise the last improvement within each 1% of the cost. */
#ifndef MB_SOLVERS_TRACE_H
#define MB_SOLVERS_TRACE_H

#include <minbench/outcome.h>
#include <stdbool.h>
#include <stddef.h>

/* Points that are 1% of the cost apart, up to the greatest cost, and the two ends. */
enum { MB_TRACE_CAPACITY = 4400 };

typedef struct mb_trace {
    mb_trace_point *points; /* the caller's, or NULL to keep none */
    size_t length;
    double best;
    double f0, f_star; /* f_star is NaN when not known */
    double goal;       /* the level behind cost_to_target */
    int64_t cost_to_target;
    size_t next_target;
    double next_level;
    int64_t opened_at; /* the cost at which the last point was added */
} mb_trace;

void mb_trace_begin(mb_trace *trace, mb_trace_point *points, double f0, double f_star, double tau);

/* For a value below trace->best. */
void mb_trace_improve(mb_trace *trace, const mb_trace_point *point, int64_t cost);

/* Whether such a value needs more than to become trace->best. */
static inline bool mb_trace_wants(const mb_trace *trace, double f) {
    return (trace->points && !(f > trace->next_level && trace->length > 0)) ||
           (f <= trace->goal && trace->cost_to_target < 0);
}

/* Ends the trace at the final counts, with the returned value if that is the best. */
void mb_trace_close(mb_trace *trace, mb_trace_point last, int64_t cost);

#endif
