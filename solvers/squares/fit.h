/* The current point of a least-squares method, with the linear model of the residuals there. */
#ifndef MB_SOLVERS_SQUARES_FIT_H
#define MB_SOLVERS_SQUARES_FIT_H

#include "solvers/squares/boxed_model.h"

typedef struct mb_fit {
    mb_run *run;
    size_t m, n;
    double *x, *r, f;
    mb_linear_model model;
    mb_boxed_model boxed;
    double *gradient; /* the model's, but 0 where a bound blocks the way down */
    double *norms;    /* of the columns of J at x */
    double size;      /* of the parts that the residuals are made of: |x| weighted by those norms */

    double *next_jacobian, *next_norms; /* the last ones evaluated, perhaps at a trial point */
    double *units;                      /* of difference steps */
    double *work;                       /* m + n numbers */
} mb_fit;

/* Evaluates the start, but not its Jacobian. */
void mb_fit_open(mb_fit *fit, mb_run *run, double *x);

/* Makes the model at x, and forgets the scales so far. False unless the Jacobian is finite. */
bool mb_fit_begin(mb_fit *fit);

/* Evaluates the next Jacobian, at a point with these residuals. False unless it is finite. */
bool mb_fit_differentiate(const mb_fit *fit, const double *x, const double *r);

/* Makes the model at x from the next Jacobian. */
void mb_fit_renew(mb_fit *fit);

/* Writes the Gauss-Newton step within the box, in the problem's variables. Returns the root of the
   fall that it predicts: without bounds, the length of the part of r that it removes. */
double mb_fit_newton_step(mb_fit *fit, double *step);

#endif
