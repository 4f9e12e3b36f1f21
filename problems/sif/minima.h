/* The least known values of the collection's problems. */
#ifndef MB_PROBLEMS_SIF_MINIMA_H
#define MB_PROBLEMS_SIF_MINIMA_H

#include <minbench/problem.h>

/* The start with 0.1 sin i added to its ith coordinate, from 1. */
void mb_sif_second_point(const mb_problem *problem, double *x);

/* Sets f* and the verdict on its point, if the table has a problem of that name and n, with the
   same values at the start and at the second point. False when memory is short. */
bool mb_sif_apply_minimum(mb_problem *problem, const char *name, const char **verdict,
                          mb_error *error);

#endif
