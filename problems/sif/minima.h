/* The least known values of the collection's problems. */
#ifndef MB_PROBLEMS_SIF_MINIMA_H
#define MB_PROBLEMS_SIF_MINIMA_H

#include <minbench/problem.h>

/* Sets f*, its kind, and the verdict on its point if there was one. The table must have a problem
   of that name and n, with the same box and the same f at two points: x0, the start, and x1, which
   adds 0.1 sin i to coordinate i of x0. Both are moved into the box. False when memory is short. */
bool mb_sif_apply_minimum(mb_problem *problem, const char *name, const char **verdict,
                          mb_error *error);

/* Whether the table has a problem of that name and n, which may or may not be the same. */
bool mb_sif_may_have_minimum(const char *name, size_t n);

#endif
