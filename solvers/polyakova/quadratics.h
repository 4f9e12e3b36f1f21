/* The coefficients of a maximum of quadratics, for the two exact methods. */
#ifndef MB_SOLVERS_POLYAKOVA_QUADRATICS_H
#define MB_SOLVERS_POLYAKOVA_QUADRATICS_H

#include "solvers/run.h"

/* f_i(x + d) = <A_i d, d> / 2 + <b_i, d> + c_i */
typedef struct mb_quadratics {
    size_t count;
    double *a, *b, *c;
    size_t anchor; /* her f_0: the piece whose matrix is most safely positive definite */
} mb_quadratics;

/* Costs one call of each kind. Ends the run when no piece is strictly convex. */
mb_quadratics mb_read_quadratics(mb_run *run, const double *x);

/* Moves x by d, as the run's one iteration. */
mb_status mb_finish_exactly(mb_run *run, double *x, const double *d);

#endif
