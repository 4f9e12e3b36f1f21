/* A term of a formula as a number times whole powers of distinct factors, so that 2*x*x, 2x^2 and
   (x^2)/0.5 all look alike. */
#ifndef MB_PROBLEMS_FORMULA_PRODUCT_H
#define MB_PROBLEMS_FORMULA_PRODUCT_H

#include "problems/formula/tape.h"
#include <math.h>

enum { MB_MOST_FACTORS = 16 };

typedef struct mb_product {
    double coefficient;
    size_t count;
    mb_term factors[MB_MOST_FACTORS]; /* the `weight` of each is its power */
} mb_product;

/* The base of a power is not taken apart. False if there are too many factors. */
bool mb_factorise(const mb_tape *tape, mb_term term, mb_product *product);

/* The part of the formula whose value is in the slot. */
mb_term mb_tape_part(const mb_tape *tape, uint32_t slot, double weight);

static inline bool mb_is_even(double power) {
    return fmod(power, 2) == 0;
}

#endif
