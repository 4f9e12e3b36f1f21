/* The formula behind a problem. */
#ifndef MB_PROBLEMS_FORMULA_DESCRIPTION_H
#define MB_PROBLEMS_FORMULA_DESCRIPTION_H

#include "problems/formula/tape.h"
#include <minbench/problem.h>

/* False unless the problem's description is a short formula that gives f at the start and at x.
   The caller frees the tape in any case. */
bool mb_compile_description(const mb_problem *problem, const double *x, mb_tape *tape);

#endif
