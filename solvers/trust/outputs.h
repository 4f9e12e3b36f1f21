/* A model of every residual or piece. The kernel depends on the points alone, so one factorisation
   serves them all. Unlike the model of f, it keeps its cubic and quartic terms and has no memory.
 */
#ifndef MB_SOLVERS_TRUST_OUTPUTS_H
#define MB_SOLVERS_TRUST_OUTPUTS_H

#include "solvers/trust/search.h"

typedef struct mb_outputs {
    mb_trust_search *search;
    size_t n, count;
    double unit;           /* of the next four, so that nothing overflows */
    double *centre, *rise; /* the outputs at the centre, and from there to the offset */
    mb_rows jacobian;      /* at the offset, with a gradient in each column */
    mb_rows coefficients;  /* a row for each sample's kernel, then for each variable */
    double curvature;      /* the size of their second derivatives, in the region's axes */
    double *u;             /* the offset, in the kernel's units */
    double *change, *basis, *slopes; /* work space */
} mb_outputs;

mb_outputs mb_outputs_new(mb_trust_search *search);

/* Also estimates the search's outputs at the centre. False when that overflows. */
bool mb_outputs_fit(mb_outputs *outputs);

/* Makes z the offset, and finds the rises. */
void mb_outputs_move(const mb_outputs *outputs, const double *z);

/* At the offset, finds the Jacobian, and the Hessian of a weighted sum of the outputs. */
void mb_outputs_differentiate(const mb_outputs *outputs, const double *weight, double *hessian);

#endif
