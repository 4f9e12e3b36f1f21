/* The line protocol of docs/plugins.md: a command as a solver, and as an objective. */
#ifndef MB_HARNESS_OUTSIDE_PROTOCOL_H
#define MB_HARNESS_OUTSIDE_PROTOCOL_H

#include "harness/outside/outside.h"
#include "harness/outside/process.h"

mb_method *mb_command_open_solver(const mb_outside *outside, mb_error *error);

/* Sends the letter of `kind` and x, and reads the `count` numbers of the answer. After a failure
   the command has been stopped. */
bool mb_command_evaluate(mb_process *process, char kind, const double *x, size_t n, double *answer,
                         size_t count, mb_error *error);

#endif
