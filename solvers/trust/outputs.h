/* A model of every residual or piece, and the step that minimises their sum of squares or their
   maximum. The kernel depends on the points alone, so one factorisation serves them all. */
#ifndef MB_SOLVERS_TRUST_OUTPUTS_H
#define MB_SOLVERS_TRUST_OUTPUTS_H

#include "solvers/trust/search.h"

/* The modelled outputs around one offset. */
typedef struct mb_linearisation {
    size_t n, count;
    const double *centre, *rise; /* their values at the centre, and from there to the offset */
    mb_rows jacobian;            /* a gradient in each column */
    double *weight;              /* of each one's Hessian in that of the Lagrangian */
} mb_linearisation;

/* How f is made of its outputs. */
typedef struct mb_outer_function {
    mb_output output;
    int degree; /* f grows with this power of the outputs */
    double (*value)(size_t count, const double *outputs);
    /* How far f falls when the outputs rise so, without the cancellation of two values. */
    double (*fall)(size_t count, const double *outputs, const double *rise);
    /* Fills in the subproblem's pieces, and adds its own part to the Hessian. */
    void (*pose)(const mb_linearisation *at, mb_ball_qp *qp);
    /* Sets the weights, after the subproblem's solution has moved the offset by `move`. */
    void (*weigh)(const mb_linearisation *at, const mb_ball_qp *qp, const double *move);
} mb_outer_function;

extern const mb_param mb_trust_outputs_params[];

mb_status mb_trust_outputs_solve(mb_run *run, double *x, const mb_outer_function *outer);

#endif
