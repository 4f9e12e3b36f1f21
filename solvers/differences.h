/* Derivatives from counted values (practicum 2.7), of f, its pieces or its residuals. */
#ifndef MB_SOLVERS_DIFFERENCES_H
#define MB_SOLVERS_DIFFERENCES_H

#include "solvers/run.h"

/* The length that a difference step at this coordinate is a fraction of. */
static inline double mb_difference_unit(const mb_run *run, double coordinate) {
    return mb_max(fabs(coordinate), mb_min(run->scale, 1));
}

/* 2n values; forward differences take n, and one more unless x has just been evaluated. */
void mb_difference_gradient(mb_run *run, mb_output output, const double *x, double *g);

/* n(n + 1) values, and one more unless f(x) is given. */
void mb_difference_hessian(mb_run *run, mb_output output, const double *x, double f, double *h);

/* Close to a minimum the error of a forward difference is as great as the gradient. This makes the
   rest of the run's differences central, and returns whether they were forward until now. */
static inline bool mb_switch_to_central(mb_run *run) {
    bool forward = run->forward;
    run->forward = false;
    return forward;
}

#endif
