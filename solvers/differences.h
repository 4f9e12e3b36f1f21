/* Derivatives from counted values (practicum 2.7), of f or of all its pieces. */
#ifndef MB_SOLVERS_DIFFERENCES_H
#define MB_SOLVERS_DIFFERENCES_H

#include "solvers/run.h"

/* The length that a difference step at this coordinate is a fraction of. */
static inline double mb_difference_unit(const mb_run *run, double coordinate) {
    return mb_max(fabs(coordinate), mb_min(run->scale, 1));
}

/* 2n values. */
void mb_difference_gradient(mb_run *run, bool of_pieces, const double *x, double *g);

/* n(n + 1) values, and one more unless f(x) is given. */
void mb_difference_hessian(mb_run *run, bool of_pieces, const double *x, double f, double *h);

#endif
