/* The residuals to first order, r + J p, and the steps p that make them least within a radius
   (More, The Levenberg-Marquardt algorithm: implementation and theory, 1978).

   J is factored as Q R, and J^T J is never formed: that would square the condition number. Steps
   are in the model's own coordinates, where the variables are scaled and in the order of pivoting,
   and residuals are given as the first `qr.rank` numbers of Q^T r. */
#ifndef MB_SOLVERS_SQUARES_LINEAR_MODEL_H
#define MB_SOLVERS_SQUARES_LINEAR_MODEL_H

#include "numerics/qr.h"
#include "solvers/run.h"

typedef struct mb_linear_model {
    size_t m, n;
    mb_qr qr;         /* of J */
    mb_qr damped;     /* of R stacked on sqrt(lambda) I */
    double lambda;    /* the damping of the last step; 0 for the Gauss-Newton step */
    double *scale;    /* of each variable: the greatest norm that its column has had */
    double *q;        /* Q^T r */
    double *newton;   /* the Gauss-Newton step */
    double *gradient; /* J^T r, half that of f */
    size_t *order;
    double *work;
} mb_linear_model;

void mb_linear_model_open(mb_linear_model *model, mb_run *run, size_t m);

/* From the residuals, their Jacobian by rows, and the norms of its columns. */
void mb_linear_model_fit(mb_linear_model *model, const double *r, const double *jacobian,
                         const double *norms);

/* The best step no longer than the radius, give or take a tenth. It sets lambda. */
void mb_linear_model_step(mb_linear_model *model, double radius, double *p);

/* The step with the same damping for other residuals q. */
void mb_linear_model_solve(const mb_linear_model *model, const double *q, double *p);

/* change = R p, what a step adds to Q^T r. */
void mb_linear_model_change(const mb_linear_model *model, const double *p, double *change);

/* A step in the problem's own variables. */
void mb_linear_model_unscale(const mb_linear_model *model, const double *p, double *step);

#endif
