/* What a point is. The judge sees a problem and a point, and its evaluations are not counted. */
#ifndef MB_VERDICT_VERDICT_H
#define MB_VERDICT_VERDICT_H

#include <minbench/outcome.h>
#include <minbench/problem.h>

/* The point to judge, and what is known of the run that returned it. */
typedef struct mb_answer {
    const double *x;
    double f;
    double tol;
    const double *x0; /* the start, which may narrow the neighbourhood; NULL without a run */
    double f0;
    bool ran_away;          /* the run ended as unbounded */
    const double *bottom;   /* where it met f = -infinity, or NULL */
    mb_interval *enclosure; /* room for n intervals asks for a proof; may be NULL */
} mb_answer;

typedef struct mb_judgement {
    mb_verdict verdict;
    double
        distance; /* to the minimum, as the greatest gap in a coordinate; NaN if none was found */
    bool proved;  /* the enclosure holds the minimum, and no other stationary point */
} mb_judgement;

/* Fails only for memory. */
bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_judgement *judgement,
              mb_error *error);

#endif
