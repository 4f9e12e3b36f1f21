/* One call of `solve`: what was asked, what was seen on the way, and what came out. */
#ifndef MB_CLI_SOLVE_JOB_H
#define MB_CLI_SOLVE_JOB_H

#include "cli/command.h"
#include "harness/experiment/plan.h"
#include "minimize/convergence.h"
#include "minimize/pose.h"
#include "minimize/solver.h"
#include "numerics/box.h"
#include "plots/writeup/writeup.h"
#include "text/output.h"
#include "verdict/verdict.h"

typedef struct cli_numbers {
    double *items;
    size_t count, capacity;
} cli_numbers;

/* Filled by the run's observers. Values are the user's own, also when maximising. */
typedef struct cli_log {
    size_t n;
    mb_box box;
    double sign;
    bool plotted, tabulated;
    int64_t cost;                                /* so far, if the calls are watched */
    mb_iterates table;                           /* if tabulated */
    double *stage1_x, stage1_f;                  /* where the first of two stages ended */
    double *previous, previous_f;                /* the last iterate */
    cli_numbers steps;                           /* the lengths of the steps between iterates */
    cli_numbers iterates, shapes, trials, calls; /* for the figures */
    double least;                                /* of the minimised function, among `calls` */
    bool tracing, failed;
    mb_output trace;
    mb_buffer row;
    mb_error error;
} cli_log;

/* A change to the command that was tried after a failure. */
typedef struct cli_remedy {
    char option[64]; /* empty if none led to a minimum */
    bool shortens;
    double f; /* of the minimised function, where it led */
} cli_remedy;

typedef struct cli_job {
    const char *title;       /* the name or the formula, as typed */
    const mb_problem *given; /* the user's function */
    mb_problem *opened, *negated;
    mb_experiment experiment;
    mb_plan plan; /* with --experiment: it holds the solver, and perhaps the problem */
    mb_buffer failure, lost_verdict; /* of a problem's outside code, in the run and after it */
    mb_posed posed;                  /* what is minimised, with its interval or bounds */
    bool maximize, russian;
    bool tuned; /* --step or --set was given */
    double *x0, *bounds;
    bool start_moved;
    mb_method *peer;
    mb_solver *solver, *own_solver;
    mb_options options;
    mb_result *result;
    cli_log log;
    cli_remedy remedy;
    mb_survey survey; /* empty unless the run is written up */
} cli_job;

static inline bool cli_has_outside_problem(const cli_job *job) {
    return !job->opened && job->plan.problems[0].origin.outside;
}

/* setup.c: from the arguments to the problem and the solver. */
bool cli_set_up(cli_job *job, const cli_args *args, mb_error *error);

/* experiment.c: the plan of one solver, and of the problem if the file has it. */
bool cli_plan_one(cli_job *job, const cli_args *args, mb_error *error);

/* minimize.c: the run and its verdict, which outside code may break down in. */
bool cli_minimize(cli_job *job, mb_error *error);

/* log.c. Opening hooks the log into the options; closing finishes the trace file. Completing fills
   in what the table of iterates lacks, by calls that are not counted. */
bool cli_log_open(cli_job *job, const char *trace_path, bool plotted, bool tabulated,
                  mb_error *error);
bool cli_log_complete(cli_job *job, mb_error *error);
bool cli_log_close(cli_log *log, bool keep, mb_error *error);
void cli_log_free(cli_log *log);
bool cli_numbers_add(cli_numbers *numbers, const double *values, size_t count);

/* facts.c: the result in the user's terms. */
mb_stage cli_whole_run(const cli_job *job);
mb_stage cli_stage(const cli_job *job, int index);
mb_judgement cli_judgement(const cli_job *job);
bool cli_succeeded(const cli_job *job); /* with no verdict, on the solver's word */
double cli_user_value(const cli_job *job, double minimised);
bool cli_convergence(const cli_job *job, mb_convergence *law);
mb_action cli_first_method(const cli_job *job); /* for `auto`, the one that it chose first */
const char *cli_action_words(const cli_job *job, const mb_action *action);

/* advice.c: what to try after a failure. The first makes more runs, which are not counted. */
bool cli_seek_remedy(cli_job *job, mb_error *error);
void cli_put_advice(mb_buffer *out, const cli_job *job); /* may add nothing */

/* summary.c and json.c */
void cli_put_outcome(mb_buffer *out, const cli_job *job); /* in a few words, for a figure */
void cli_put_summary(mb_buffer *out, const cli_job *job);
void cli_put_summary_json(mb_buffer *out, const cli_job *job);

/* survey.c. The centre is the point that sections pass through: the answer, unless the run ran
 * away. */
double cli_start_size(const cli_job *job); /* at least 1 */
bool cli_ran_away(const cli_job *job);
bool cli_survey(cli_job *job, mb_error *error);
const double *cli_centre(const cli_job *job);

/* pictures.c */
bool cli_plot_run(cli_job *job, const char *folder, size_t format, mb_error *error);
bool cli_plot_figures(mb_figure_folder *figures, cli_job *job, mb_run_heading heading,
                      mb_error *error);

/* report.c, and its parts in examples.c and typeset.c */
bool cli_report_run(cli_job *job, const char *command, const char *folder, mb_error *error);
bool cli_run_examples(const cli_job *job, mb_example examples[MB_EXAMPLES], mb_error *error);
void cli_typeset(mb_buffer *out, const mb_problem *problem, const double *x); /* may add nothing */

#endif
