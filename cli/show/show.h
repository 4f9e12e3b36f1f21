/* What `show` prints. */
#ifndef MB_CLI_SHOW_SHOW_H
#define MB_CLI_SHOW_SHOW_H

#include "solvers/method.h"
#include "text/buffer.h"

/* The problem, with its value and derivatives at x. */
bool cli_put_problem(mb_buffer *out, const char *title, const mb_problem *problem, const double *x,
                     bool json, mb_error *error);

/* The method, with its parameters and their defaults. */
void cli_put_method(mb_buffer *out, const mb_method *method, bool json);

#endif
