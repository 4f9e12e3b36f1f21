/* What a run is scored against. */
#ifndef MB_MINIMIZE_SCORE_H
#define MB_MINIMIZE_SCORE_H

#include <minbench/problem.h>

/* The kind of minimum for mb_score_result. Where f is bounded below, a local f* is scored as a
   global one is: any lower value solves the problem too (More and Wild 2009). */
mb_minimum mb_scored_minimum(const mb_problem *truth);

#endif
