/* The last few pairs (s, y) of a step and the change of the gradient over it. They stand for the
   inverse Hessian (Nocedal and Wright, Numerical Optimization, 7.2). */
#ifndef MB_SOLVERS_DESCENT_PAIRS_H
#define MB_SOLVERS_DESCENT_PAIRS_H

#include "solvers/run.h"

typedef struct mb_pairs {
    size_t n, count, capacity;
    struct pair *kept; /* the newest first */
    double gamma;      /* the scale of the first estimate */

    /* In a box only. */
    double *scales; /* in place of gamma, one for each variable */
    bool *zeroed;   /* the variables that are 0 in every pair */
} mb_pairs;

mb_pairs mb_pairs_open(mb_run *run, size_t capacity);

/* In place of the oldest. One that saw no positive curvature is passed over. */
void mb_pairs_add(mb_pairs *pairs, const double *s, const double *y);

/* Takes the held variables out of every pair. `held` may be NULL. */
void mb_pairs_hold(mb_pairs *pairs, const bool *held);

/* Multiplies v by the estimate, which without pairs is the identity. */
void mb_pairs_apply(const mb_pairs *pairs, double *v);

#endif
