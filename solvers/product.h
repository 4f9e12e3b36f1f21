/* Products of the Hessian and a vector, as a method asks for them. */
#ifndef MB_SOLVERS_PRODUCT_H
#define MB_SOLVERS_PRODUCT_H

#include "solvers/run.h"

/* The problem's own product at x, or else a difference of gradients. That takes one gradient beside
   g, the one at x, or two if the box leaves no room on either side. v is not 0, and `work` holds 2n
   numbers. */
void mb_hessian_product(mb_run *run, const double *x, const double *g, const double *v, double *hv,
                        double *work);

/* As mb_hessian; but one that the problem lacks comes from its products with the n axes. g is the
   gradient at x, or NULL. */
void mb_whole_hessian(mb_run *run, const double *x, const double *g, double *h);

#endif
