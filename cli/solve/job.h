/* One call of `solve`: what was asked, what was seen on the way, and what came out. */
#ifndef MB_CLI_SOLVE_JOB_H
#define MB_CLI_SOLVE_JOB_H

#include "cli/command.h"
#include "minimize/pose.h"
#include "minimize/solver.h"
#include "text/output.h"

typedef struct cli_numbers {
    double *items;
    size_t count, capacity;
} cli_numbers;

/* Filled by the run's observers. Values are the user's own, also when maximising. */
typedef struct cli_log {
    size_t n;
    double sign;
    bool plotted;
    double *previous;                            /* the last iterate */
    cli_numbers steps;                           /* the lengths of the steps between iterates */
    cli_numbers iterates, shapes, trials, calls; /* for the figures */
    double least;                                /* of the minimised function, among `calls` */
    bool tracing, failed;
    mb_output trace;
    mb_buffer row;
    mb_error error;
} cli_log;

typedef struct cli_job {
    const char *title; /* the name or the formula, as typed */
    mb_problem *given; /* the user's function */
    mb_problem *negated;
    mb_posed posed; /* what is minimised, on the interval if there is one */
    bool maximize;
    double *x0;
    mb_method *peer;
    mb_solver *solver;
    mb_options options;
    mb_result *result;
    cli_log log;
} cli_job;

/* log.c. Opening hooks the log into the options; closing finishes the trace file. */
bool cli_log_open(cli_job *job, const char *trace_path, bool plotted, mb_error *error);
bool cli_log_close(cli_log *log, bool keep, mb_error *error);
void cli_log_free(cli_log *log);
bool cli_numbers_add(cli_numbers *numbers, const double *values, size_t count);

/* summary.c */
void cli_put_outcome(mb_buffer *out, const cli_job *job); /* in a few words, for a figure */
void cli_put_summary(mb_buffer *out, const cli_job *job);
void cli_put_summary_json(mb_buffer *out, const cli_job *job);

/* pictures.c */
bool cli_plot_run(cli_job *job, const char *folder, size_t format, mb_error *error);

#endif
