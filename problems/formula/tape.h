/* A compiled formula: a flat list of instructions over an array of slots. The slots hold the
   variables, then the constants, then one result for each instruction. A typed formula is a tree in
   postfix order, so that each part of it is a run of neighbouring instructions. The functions of a
   SIF file use results more than once, and are only taken whole. */
#ifndef MB_PROBLEMS_FORMULA_TAPE_H
#define MB_PROBLEMS_FORMULA_TAPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum mb_op {
    MB_OP_ADD,
    MB_OP_SUBTRACT,
    MB_OP_MULTIPLY,
    MB_OP_DIVIDE,
    MB_OP_MAX,
    MB_OP_MIN,
    MB_OP_LESS,    /* 1 if a < b, else 0. Only SIF files have these three, and MB_OP_TRUNCATE */
    MB_OP_AT_MOST, /* 1 if a <= b, else 0 */
    MB_OP_WHERE,   /* a if b is 1; 0 if b is 0, even where a is undefined */
    MB_OP_ATAN2,
    MB_OP_POWER,
    MB_OP_FIXED_POWER, /* b is a constant */
    MB_OP_WHOLE_POWER, /* b is a small whole constant */
    MB_OP_SQUARE,      /* from here on there is one argument, and b repeats a */
    MB_OP_NEGATE,
    MB_OP_ABS,
    MB_OP_TRUNCATE,
    MB_OP_CALL /* MB_OP_CALL + k calls mb_functions[k] */
} mb_op;

typedef struct mb_instruction {
    uint32_t op, a, b;
} mb_instruction;

/* A weighted part of the formula: its value is in `slot`, and the instructions that compute it
   fill the slots from `first` to there. For a variable or a constant, first > slot. */
typedef struct mb_term {
    uint32_t first, slot;
    double weight;
} mb_term;

/* The derivatives of one instruction's result in its arguments. */
typedef struct mb_partials {
    double a, b, aa, ab, bb;
} mb_partials;

typedef struct mb_tape {
    size_t n, results, slots; /* the first constant is in slot n, the first result in `results` */
    mb_instruction *code;
    mb_term whole;
    double *value;
    double *errors; /* for each constant, how far at most it lies from the number that was meant */
    /* A rounded constant chose an instruction, as 2.00000000000000001 chooses a square. So the tape
       may not be the function that was typed, and proves nothing about it. */
    bool approximate;

    /* Scratch, by slot. The first three are all zero between calls, constants' slots aside. */
    double *adjoint, *tangent, *adjoint_tangent;
    mb_partials *partials;
    unsigned char *paths; /* see tails.h */
    uint32_t *used;       /* room for n variables */
} mb_tape;

static inline mb_instruction mb_tape_at(const mb_tape *tape, size_t slot) {
    return tape->code[slot - tape->results];
}

static inline bool mb_tape_is_constant(const mb_tape *tape, size_t slot) {
    return slot >= tape->n && slot < tape->results;
}

double mb_operate(uint32_t op, double a, double b);
mb_partials mb_operate_partials(uint32_t op, double a, double b, double result);

/* Fills every slot. The derivatives below are taken at the point last given here. */
double mb_tape_value(const mb_tape *tape, const double *x);

/* The gradient of the sum of the terms. */
void mb_tape_gradient(const mb_tape *tape, const mb_term *terms, size_t count, double *g);

/* Adds the Hessian of the sum of the terms to h. */
void mb_tape_add_hessian(const mb_tape *tape, const mb_term *terms, size_t count, double *h);

/* The Hessian of the whole formula times v. */
void mb_tape_hessian_product(const mb_tape *tape, const double *v, double *hv);

#endif
