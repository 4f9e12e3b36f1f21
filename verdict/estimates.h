/* What the judge measures beside its verdict, where the answer has room for it. The calls come from
   what is left of the budget. */
#ifndef MB_VERDICT_ESTIMATES_H
#define MB_VERDICT_ESTIMATES_H

#include "verdict/search.h"

/* At x, after any verdict. */
void mb_estimate_gradient(mb_judging *j);

/* At the minimum y, if f is like a strictly convex quadratic there. */
void mb_estimate_inverse_hessian(mb_judging *j);

#endif
