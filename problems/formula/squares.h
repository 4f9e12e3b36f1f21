/* The residuals of a formula that is a sum of squares by its form. */
#ifndef MB_PROBLEMS_FORMULA_SQUARES_H
#define MB_PROBLEMS_FORMULA_SQUARES_H

#include "problems/formula/structure.h"

/* The square root of a weight, times some factors. */
typedef struct mb_residual {
    double coefficient;
    size_t first, count;
} mb_residual;

/* In the order of the formula; a constant that is added comes last, as a residual with no factors.
   The `weight` of a factor is its power. */
typedef struct mb_squares {
    mb_residual *items;
    size_t count, capacity;
    mb_terms factors;
} mb_squares;

/* Finds none unless f is a constant of 0 or more plus terms, each a weight of 0 or more times even
   powers of smooth functions. False when memory is short; the caller frees it in any case. */
bool mb_find_squares(const mb_tape *tape, const mb_structure *structure, mb_squares *squares);
void mb_squares_free(mb_squares *squares);

/* At the point last given to mb_tape_value. */
void mb_squares_values(const mb_tape *tape, const mb_squares *squares, double *r);
void mb_squares_jacobian(const mb_tape *tape, const mb_squares *squares, double *j);

#endif
