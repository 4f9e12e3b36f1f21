/* The labelled lines that `solve` and `show` print for people. */
#ifndef MB_CLI_LINES_H
#define MB_CLI_LINES_H

#include "text/buffer.h"
#include <minbench/problem.h>

/* "label     " in a fixed column, for the lines of a summary. */
void cli_put_label(mb_buffer *out, const char *label);

/* A labelled line of numbers for people; a matrix takes a line for each row. Long ones are cut. */
void cli_put_vector(mb_buffer *out, const char *label, const double *values, size_t count);
void cli_put_matrix(mb_buffer *out, const char *label, const double *values, size_t n);

/* The line that names a formula's variables, unless they are x1, x2, ... */
void cli_put_variables(mb_buffer *out, const mb_problem *problem);

/* A built-in problem's name with the numbers that it may carry, as in "mgh-21:SIZE". */
void cli_put_full_name(mb_buffer *out, const char *name);

#endif
