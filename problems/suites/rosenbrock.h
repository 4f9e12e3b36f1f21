/* Rosenbrock's function, in C because solvers' speed is measured on it. */
#ifndef MB_PROBLEMS_SUITES_ROSENBROCK_H
#define MB_PROBLEMS_SUITES_ROSENBROCK_H

#include "problems/entry.h"

/* The chain over the entry's first argument, n; without arguments, n = 2. */
mb_problem *mb_open_rosenbrock(const mb_suite_entry *entry, const double *arguments,
                               mb_error *error);

#endif
