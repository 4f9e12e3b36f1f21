/* How a run ended and what it cost. */
#ifndef MINBENCH_OUTCOME_H
#define MINBENCH_OUTCOME_H

#include <minbench/error.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Why the solver stopped. */
typedef enum mb_status {
    MB_CONVERGED,
    MB_BUDGET,
    MB_STALLED, /* no progress is possible in double precision */
    MB_UNBOUNDED,
    MB_DIVERGED,
    MB_NO_MINIMUM, /* the method itself met non-positive curvature */
    MB_BAD_START,
    MB_FAILED, /* outside code only, like the next */
    MB_TIMEOUT
} mb_status;

/* The harness's own check of the returned point. */
typedef enum mb_verdict {
    MB_VERDICT_MINIMUM,
    MB_VERDICT_SADDLE,
    MB_VERDICT_MAXIMUM,
    MB_VERDICT_NOT_STATIONARY,
    MB_VERDICT_UNBOUNDED,
    MB_VERDICT_INCONCLUSIVE
} mb_verdict;

/* Rises when the rules of the verdict change, so that `compare` does not blame a solver for it. */
#define MB_JUDGE_VERSION 3

/* The names used in every output; NULL past the last value. */
MB_API const char *mb_status_name(mb_status status);
MB_API const char *mb_verdict_name(mb_verdict verdict);

/* The best value so far, after so many calls. */
typedef struct mb_trace_point {
    int64_t f_evals, g_evals, h_evals;
    double f;
} mb_trace_point;

static inline int64_t mb_cost(int64_t n, int64_t f_evals, int64_t g_evals, int64_t h_evals) {
    return f_evals + n * g_evals + n * (n + 1) / 2 * h_evals;
}

#ifdef __cplusplus
}
#endif

#endif
