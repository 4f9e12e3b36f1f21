/* `make perf`: ours and the peers side by side. Every figure is a median over rounds, and every
   ratio is taken within a round, so that a drifting clock cancels. */
#ifndef MB_PERF_PERF_H
#define MB_PERF_PERF_H

#include "results/analysis/sample.h"
#include "text/fail.h"
#include <minbench/solver.h>

/* The parts. */
bool perf_nelder_mead(mb_error *error);
bool perf_bfgs(mb_error *error);
bool perf_bounds(mb_error *error);
bool perf_least_squares(mb_error *error);
bool perf_trust(mb_error *error);
bool perf_formula(mb_error *error);
bool perf_proof(mb_error *error);
bool perf_sif(mb_error *error);
bool perf_sweep(mb_error *error);
bool perf_python(mb_error *error);
bool perf_scale(mb_error *error);

/* A line of the table. The figure is met when it is on the right side of the target. */
typedef enum perf_sense { PERF_AT_MOST, PERF_AT_LEAST } perf_sense;
MB_PRINTF(5, 6)
void perf_report(const char *measure, double figure, perf_sense sense, double target,
                 const char *detail, ...);

/* One run, on an objective that all entrants call in the same way. */
typedef struct perf_task {
    const mb_problem *problem;
    const double *x0;
    double target; /* the run ends once f is this low */
    int64_t most_values;
    int64_t values;
    bool reached;
} perf_task;

typedef struct perf_entrant {
    const char *name;
    bool (*run)(const struct perf_entrant *entrant, perf_task *task);
    const mb_solver *solver;
    mb_result *result;
} perf_entrant;

bool perf_run_ours(const perf_entrant *entrant, perf_task *task);
bool perf_run_nlopt_simplex(const perf_entrant *entrant, perf_task *task);
bool perf_run_nlopt_lbfgs(const perf_entrant *entrant, perf_task *task);
bool perf_run_gsl_simplex(const perf_entrant *entrant, perf_task *task);
bool perf_run_gsl_bfgs(const perf_entrant *entrant, perf_task *task);
bool perf_run_lbfgsb(const perf_entrant *entrant, perf_task *task);

typedef struct perf_tally {
    double seconds;
    int64_t values, reached;
} perf_tally;

/* Runs `count` jittered starts from index `first`, on the terms of `task`. */
bool perf_time(const perf_entrant *entrant, perf_task task, int64_t first, int64_t count,
               perf_tally *tally, mb_error *error);

#endif
