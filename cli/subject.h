/* The point that `solve` and `show` are asked about. */
#ifndef MB_CLI_SUBJECT_H
#define MB_CLI_SUBJECT_H

#include "cli/command.h"
#include <minbench/problem.h>

/* The point that an option gives, of the problem's size; *x stays NULL when the option is absent.
   A lone number serves for every variable. The caller frees *x. */
bool cli_point(const cli_args *args, const char *option, const mb_problem *problem, double **x,
               mb_error *error);

#endif
