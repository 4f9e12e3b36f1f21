/* The search for evidence around a point, in all of a problem's variables. */
#ifndef MB_VERDICT_SEARCH_H
#define MB_VERDICT_SEARCH_H

#include "verdict/evidence.h"

typedef struct mb_judging {
    mb_neighbourhood near;
    const mb_answer *answer;
    mb_judgement *out;
    size_t n;
    double *z;

    mb_floor floor;                /* what the last test for a set of minima found */
    mb_stationary_kind stationary; /* what x itself is, by Newton's method */
    bool regular; /* y is a regular minimum, and the frame is that of its Hessian */
} mb_judging;

/* Each returns a verdict, and leaves what goes with it in `out`. */
mb_verdict mb_search_around(mb_judging *j);
mb_verdict mb_accept_minimum(mb_judging *j);                    /* y is a minimum */
mb_verdict mb_negative_verdict(mb_judging *j, mb_verdict kind); /* y is the lower point */
mb_verdict mb_inconclusive(mb_judging *j, const char *reason);
mb_verdict mb_out_of_budget(mb_judging *j);

/* Adds the flat directions, or the proof, of the minimum that the search found. */
void mb_describe_minimum(mb_judging *j);

#endif
