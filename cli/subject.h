/* The problem and the solver that `solve` and `show` are asked about. */
#ifndef MB_CLI_SUBJECT_H
#define MB_CLI_SUBJECT_H

#include "cli/command.h"
#include "solvers/method.h"

/* A built-in solver or a peer. *peer is set for the latter, for mb_outside_close. */
const mb_method *cli_find_solver(const char *name, mb_method **peer, mb_error *error);

/* The point that an option gives, of the problem's size; *x stays NULL when the option is absent.
   A lone number serves for every variable. The caller frees *x. */
bool cli_point(const cli_args *args, const char *option, const mb_problem *problem, double **x,
               mb_error *error);

/* Appends the name of variable i. */
void cli_put_variable(mb_buffer *out, const mb_problem *problem, size_t i);

/* "label     " in a fixed column, for the lines of a summary. */
void cli_put_label(mb_buffer *out, const char *label);

/* A labelled line of numbers for people; a matrix takes a line for each row. Long ones are cut. */
void cli_put_vector(mb_buffer *out, const char *label, const double *values, size_t count);
void cli_put_matrix(mb_buffer *out, const char *label, const double *values, size_t n);

/* The line that names a formula's variables, unless they are x1, x2, ... */
void cli_put_variables(mb_buffer *out, const mb_problem *problem);

#endif
