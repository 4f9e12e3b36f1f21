/* The harness's own check of a returned point, with uncounted evaluations. */
#ifndef MB_HARNESS_TRIAL_VERDICT_H
#define MB_HARNESS_TRIAL_VERDICT_H

#include <minbench/outcome.h>
#include <minbench/problem.h>

typedef struct mb_answer {
    const double *x0; /* the start, which with x sets the scale */
    double f0;
    const double *x;
    double f;
    double tol;
} mb_answer;

/* What lies within a relative radius of max(1e-3, sqrt(tol)) of x. Fails only for memory. */
bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_verdict *verdict,
              mb_error *error);

#endif
