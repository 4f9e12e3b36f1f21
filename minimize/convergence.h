/* The order and rate of convergence that a run shows (practicum 2.3). The distance to the minimum
   is not known, but the lengths of successive steps obey the same law. */
#ifndef MB_MINIMIZE_CONVERGENCE_H
#define MB_MINIMIZE_CONVERGENCE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct mb_convergence {
    double order; /* p, where each step is about `rate` times the last one to the power p */
    double rate;
} mb_convergence;

/* From the lengths of the steps, all positive. False when they are too few or do not shrink. */
bool mb_observe_convergence(const double *steps, size_t count, mb_convergence *law);

#endif
