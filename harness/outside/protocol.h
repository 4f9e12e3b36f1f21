/* The line protocol of docs/plugins.md: a command as a solver, and as an objective. */
#ifndef MB_HARNESS_OUTSIDE_PROTOCOL_H
#define MB_HARNESS_OUTSIDE_PROTOCOL_H

#include "harness/outside/outside.h"
#include "harness/outside/process.h"

mb_method *mb_command_open_solver(const mb_outside *outside, mb_error *error);

/* A letter, then x, then v unless that is NULL. */
typedef struct mb_question {
    char kind;
    const double *x, *v;
} mb_question;

/* Reads the `count` numbers of the answer. After a failure the command has been stopped. */
bool mb_command_evaluate(mb_process *process, mb_question question, size_t n, double *answer,
                         size_t count, mb_error *error);

#endif
