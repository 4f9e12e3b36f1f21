/* A run as its method sees it: the free variables only. Observers still get whole points. */
#ifndef MB_MINIMIZE_REDUCED_H
#define MB_MINIMIZE_REDUCED_H

#include "numerics/face.h"
#include "solvers/method.h"
#include <minbench/solver.h>

/* It stays where it was opened. */
typedef struct mb_reduced {
    mb_face face, truth; /* the method's problem is that of `face` */
    mb_options options;
    const mb_options *given;
    double *points;
    size_t capacity;
    bool out_of_memory; /* for an observer's points */
} mb_reduced;

/* The bounds have been checked. For a one-dimensional method they become an interval, if they can.
   `options` may be NULL. It must be closed, even if this fails. */
bool mb_reduce(mb_reduced *reduced, const mb_problem *problem, const mb_method *method,
               const mb_options *options, mb_error *error);
void mb_reduced_close(mb_reduced *reduced);

#endif
