/* The gradient and the inverse Hessian of a result, for the option `estimates`. */
#ifndef MB_MINIMIZE_ESTIMATES_H
#define MB_MINIMIZE_ESTIMATES_H

#include "numerics/face.h"
#include "solvers/run.h"

/* Room for them, NULL where there is none. The method and the verdict have a matrix each, since the
   verdict may drop a face that it has measured. */
typedef struct mb_estimates {
    double *gradient, *method_inverse, *measured_inverse;
    double *memory; /* the owner frees it */
    size_t capacity;
} mb_estimates;

/* For n variables, or 0 if none are wanted. */
bool mb_estimates_reserve(mb_estimates *room, size_t n, mb_error *error);

/* Copies what the method has, on this face, before the run's memory goes. */
void mb_keep_estimates(const mb_estimates *room, const mb_run *run, const mb_face *face,
                       mb_result *result);

#endif
