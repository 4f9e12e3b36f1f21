/* Whether a formula is bounded below by its form. */
#ifndef MB_PROBLEMS_FORMULA_LOWER_BOUND_H
#define MB_PROBLEMS_FORMULA_LOWER_BOUND_H

#include "problems/formula/structure.h"

/* It is, if each term either has a lower bound or grows more slowly than some term that rises with
   each of its variables, as in (x^2 - 1)^2 + y^4 - 4xy. The test is sufficient, not necessary.
   Returns false when memory is short. */
bool mb_find_lower_bound(const mb_tape *tape, const mb_structure *structure, bool *bounded);

#endif
