/* A one-dimensional method as a solver, on an interval or from a point. */
#ifndef MB_SOLVERS_SCALAR_H
#define MB_SOLVERS_SCALAR_H

#include "solvers/run.h"

mb_status mb_solve_scalar(mb_run *run, double *x);

#endif
