/* All the uses of one type. They share one tape, and are evaluated side by side, so that the cost
   of interpreting an instruction is spread over many of them. */
#ifndef MB_PROBLEMS_SIF_BATCH_H
#define MB_PROBLEMS_SIF_BATCH_H

#include "problems/sif/model.h"

enum { MB_SIF_LANES = 64, MB_SIF_HIGHER_DEGREE = 3 };

/* The arrays hold one row of `count` entries for each variable or constant. */
typedef struct mb_sif_batch {
    mb_tape tape;
    size_t first, count; /* the uses, among all elements or all groups */
    size_t own;          /* so many of the tape's constants, the first, differ between uses */
    double *constants;
    uint32_t *inputs;       /* of elements: the problem's variables */
    double *slopes;         /* the derivatives in the tape's variables, when last asked for */
    double *slope_tangents; /* and their derivatives along the last direction */
    size_t width;           /* of groups: the number of terms in each, or 0 if they differ */
    bool kinked;            /* it chooses between branches */
    bool nonsmooth;         /* and the choice depends on the variables */
    unsigned degree;        /* as a polynomial, up to MB_SIF_HIGHER_DEGREE */

    /* Unless `factors` is NULL, a use's value is its factor times the square of a whole power of
       the value in the slot `base`. */
    double *factors;
    uint32_t base, power;
} mb_sif_batch;

/* The rows that the sweeps keep for each slot. */
typedef enum mb_sif_row_kind {
    MB_SIF_VALUE,
    MB_SIF_ADJOINT,
    MB_SIF_FIRST, /* the derivatives of a function that is called */
    MB_SIF_SECOND,
    MB_SIF_TANGENT,
    MB_SIF_ADJOINT_TANGENT,
    MB_SIF_ROWS
} mb_sif_row_kind;

/* What goes into all elements or all groups, and what comes out. */
typedef struct mb_sif_flow {
    const double *source; /* x for elements, and the arguments for groups */
    double *values;
    bool slopes;
    const double *direction; /* in the source; may be NULL, and needs `slopes` */
    double *tangents;        /* the values' derivatives along it; may be NULL */
} mb_sif_flow;

/* The place in `source` of a variable of one use. */
static inline size_t mb_sif_input(const mb_sif_batch *batch, size_t use, size_t variable) {
    return batch->inputs ? batch->inputs[variable * batch->count + use] : batch->first + use;
}

#endif
