/* Derivatives from counted values (practicum 2.7), of f, its pieces or its residuals. */
#ifndef MB_SOLVERS_DIFFERENCES_H
#define MB_SOLVERS_DIFFERENCES_H

#include "solvers/run.h"

/* The length that a difference step at this coordinate is a fraction of. */
static inline double mb_difference_unit(const mb_run *run, double coordinate) {
    return mb_max(fabs(coordinate), mb_min(run->scale, 1));
}

/* The same for variable i of x. A small start shortens it, at most to where a central step is as
   long as a forward one would be: a start such as 1e-10 may only stand for 0. */
static inline double mb_variable_unit(const mb_run *run, const double *x, size_t i) {
    if (!run->start || run->start[i] == 0)
        return mb_difference_unit(run, x[i]);
    double usual = mb_difference_unit(run, 0);
    return mb_max(fabs(x[i]), mb_clamp(fabs(run->start[i]), 0x1p-9 * usual, usual));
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
