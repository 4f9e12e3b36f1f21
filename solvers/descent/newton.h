/* Newton's direction, for the methods that use it. */
#ifndef MB_SOLVERS_DESCENT_NEWTON_H
#define MB_SOLVERS_DESCENT_NEWTON_H

#include "solvers/descent/driver.h"

enum { MB_NEWTON_NEEDS = MB_NEEDS_GRADIENT | MB_NEEDS_SMOOTH | MB_NEEDS_MATRIX };

extern const mb_param mb_newton_params[];

/* For a method with the parameters above. `differenced` takes the Hessian from values of f. */
mb_direction mb_newton_direction(mb_run *run, bool differenced);

#endif
