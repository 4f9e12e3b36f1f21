/* What the form of a formula says about it. Terms are not cancelled: x^3 - x^3 is a cubic. */
#ifndef MB_PROBLEMS_FORMULA_STRUCTURE_H
#define MB_PROBLEMS_FORMULA_STRUCTURE_H

#include "problems/formula/tape.h"

typedef struct mb_terms {
    mb_term *items;
    size_t count, capacity;
} mb_terms;

/* f is the constant plus the sum of the terms. Where just the last term has kinks, and is a maximum
   of smooth functions, it equals the greatest of the pieces; otherwise there are no pieces. */
typedef struct mb_structure {
    unsigned traits;
    double constant;
    mb_terms terms, pieces;
} mb_structure;

static inline bool mb_is_kink(uint32_t op) {
    return op == MB_OP_ABS || op == MB_OP_MAX || op == MB_OP_MIN;
}

/* False when memory is short. The caller frees the structure in any case. */
bool mb_find_structure(const mb_tape *tape, mb_structure *structure);
void mb_structure_free(mb_structure *structure);

#endif
