/* The point and the box that `solve` and `show` are asked about. */
#ifndef MB_CLI_SUBJECT_H
#define MB_CLI_SUBJECT_H

#include "cli/command.h"
#include <minbench/problem.h>

/* The point that an option gives, of the problem's size; *x stays NULL when the option is absent.
   A lone number serves for every variable. The caller frees *x. */
bool cli_point(const cli_args *args, const char *option, const mb_problem *problem, double **x,
               mb_error *error);

#define CLI_BOUNDS_OPTION                                                                          \
    {                                                                                              \
        "bounds", "LIST",                                                                          \
            "as in \"0<=x<=1, y>=2, z=4\" or \"all>=0\"; other sides stay the problem's own",      \
            false                                                                                  \
    }

/* The box that --bounds makes of the problem's own; *bounds stays NULL when the option is absent.
   The caller frees *bounds. */
bool cli_bounds(const cli_args *args, const mb_problem *problem, double **bounds, mb_error *error);

/* If the start is outside the bounds, puts the nearest point inside in its place, with a notice.
   That is kept in *x, which is NULL or the start, and which the caller frees. */
bool cli_move_start(mb_problem *problem, double **x, bool *moved, mb_error *error);

#endif
