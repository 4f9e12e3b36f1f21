/* How a formula grows along a curve, in interval arithmetic on polynomials. */
#ifndef MB_PROBLEMS_FORMULA_GROWTH_H
#define MB_PROBLEMS_FORMULA_GROWTH_H

#include "problems/formula/tape.h"
#include <internal/survey.h>

/* `slots` is room for one growth for each slot of the tape, and the result is among them. */
const mb_growth *mb_tape_growth(const mb_tape *tape, const mb_curve *curve, mb_growth *slots);

/* 1 or -1 if the function surely tends to that infinity, and otherwise 0. */
int mb_growth_sign(const mb_growth *growth);

#endif
