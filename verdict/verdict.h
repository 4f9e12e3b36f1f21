/* The harness's own check of a returned point, with uncounted evaluations. */
#ifndef MB_VERDICT_VERDICT_H
#define MB_VERDICT_VERDICT_H

#include <minbench/outcome.h>
#include <minbench/problem.h>

typedef struct mb_answer {
    const double *x0; /* the start, which with x sets the scale */
    double f0;
    const double *x;
    double f;
    double tol;
} mb_answer;

/* Runs the named method on a problem from its start. False when memory is short. */
typedef bool mb_local_search(const char *method, const mb_problem *problem, int64_t budget,
                             mb_status *status);

/* What lies within a relative radius of max(1e-3, sqrt(tol)) of x. Fails only for memory. */
bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_local_search *search, mb_verdict *verdict,
              mb_error *error);

#endif
