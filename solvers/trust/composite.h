/* Minimising f = h(outputs), where the outer function h is known and each output is modelled. */
#ifndef MB_SOLVERS_TRUST_COMPOSITE_H
#define MB_SOLVERS_TRUST_COMPOSITE_H

#include "solvers/trust/driver.h"
#include "solvers/trust/outputs.h"

typedef struct mb_outer_function {
    mb_output output;
    int degree;        /* f grows with this power of the outputs */
    bool gauss_newton; /* the first subproblem of a step leaves out the outputs' Hessians */
    double (*value)(size_t count, const double *outputs);
    /* How far f falls from the centre to the offset, without the cancellation of two values. */
    double (*fall)(const mb_outputs *outputs);
    /* Fills in the subproblem's pieces at the offset, and adds its own part to the Hessian. */
    void (*pose)(const mb_outputs *outputs, mb_ball_qp *qp);
    /* The weight of each output's Hessian in the next subproblem, after this one's move. */
    void (*weigh)(const mb_outputs *outputs, const mb_ball_qp *qp, const double *move,
                  double *weight);
} mb_outer_function;

extern const mb_param mb_composite_params[];

mb_status mb_composite_solve(mb_run *run, double *x, const mb_outer_function *outer);

#endif
