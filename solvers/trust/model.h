/* The quadratic that best estimates f around the centre, as a function of the offset z. */
#ifndef MB_SOLVERS_TRUST_MODEL_H
#define MB_SOLVERS_TRUST_MODEL_H

#include "numerics/ball_qp.h"
#include "solvers/trust/kernel.h"

typedef struct mb_model {
    size_t n;
    double level; /* the value at the centre */
    double *gradient;
    double *vectors, *values; /* the Hessian's eigenvectors, in rows, and its eigenvalues */
    double *precision;        /* the inverse of the covariance of the gradient in u */
    mb_kernel kernel;
    mb_rows system;
    double *weight, *multiplier, *work;

    bool (*eigen)(size_t n, double *a, double *values, double *work);

    /* As of the last step: */
    double fall;         /* that it predicts */
    double variation;    /* how much the model changes in the region, along the step's face */
    double normal_slope; /* its slope across that face; 0 where no bound or kink makes one */
    double steepest;     /* the greatest slope that a bound or a kink nearby may hide */
    bool at_vertex;      /* the face is a point */
} mb_model;

/* A model of so many functions, which rests on at most `most` samples. */
mb_model mb_model_new(mb_run *run, size_t most, size_t functions, mb_prior prior);

/* For the kernel's samples, the system has a row each, and then one for each variable. Its
   right-hand sides begin at this column. */
static inline mb_rows mb_model_sides(const mb_model *model) {
    return mb_rows_from(model->system, 0, model->kernel.count + model->n);
}

/* Given each function's rises as a right-hand side, makes the system triangular. Its solution is
   the multipliers, each divided by its `weight`, and then the gradient in u. */
void mb_model_factor(const mb_model *model, size_t functions);

/* f is the value at the centre. False when the estimate overflows. */
bool mb_model_fit(mb_model *model, const mb_samples *samples, const mb_region *region, double f);

/* Leaves the model's least point of the region in z. */
void mb_model_step(mb_model *model, double *z);

/* Takes note of the step that solves this subproblem. `curvature` is its Hessian's norm. */
void mb_model_note_step(mb_model *model, const mb_ball_qp *qp, double fall, double curvature);

/* The greatest variance of the slope along any direction, where a change of the Hessian has
   variance 1. z becomes that direction, downhill and of length 1. */
double mb_model_slope_variance(const mb_model *model, double *z);

#endif
