/* What a solver uses of a problem, from its methods' tables. */
#ifndef MB_HARNESS_EXPERIMENT_USES_H
#define MB_HARNESS_EXPERIMENT_USES_H

#include "results/uses.h"
#include "solvers/method.h"

static inline bool mb_needs_derivatives(const mb_method *method) {
    return method->needs & (MB_NEEDS_GRADIENT | MB_NEEDS_HESSIAN | MB_NEEDS_PRODUCTS);
}

mb_uses mb_setup_uses(const mb_setup *setup);

/* With the problem's own derivatives, and apart from any step rule. */
mb_uses mb_method_uses(const mb_method *method);

#endif
