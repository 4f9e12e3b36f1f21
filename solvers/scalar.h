/* A one-dimensional method as a solver, on an interval or from a point. */
#ifndef MB_SOLVERS_SCALAR_H
#define MB_SOLVERS_SCALAR_H

#include "solvers/run.h"

mb_status mb_solve_scalar(mb_run *run, double *x);

/* Runs the run's present method, of either kind. */
static inline mb_status mb_solve(mb_run *run, double *x) {
    const mb_method *method = run->setup->solver.method;
    return method->solve ? method->solve(run, x) : mb_solve_scalar(run, x);
}

#endif
