/* One run, as the sweep hands it to a results file and as analysis reads it back. */
#ifndef MB_RESULTS_RECORD_H
#define MB_RESULTS_RECORD_H

#include "results/identity.h"
#include <minbench/outcome.h>
#include <minbench/problem.h>

/* In bytes of UTF-8. A longer name or list of parameters is refused, never cut. */
enum { MB_NAME_LIMIT = 255, MB_PARAMS_LIMIT = 4095 };

/* How a run ended and what it cost. A count that does not exist is -1. It has no padding, since
   the journal keeps its bytes. */
typedef struct mb_outcome {
    mb_status status;
    mb_verdict verdict;
    int64_t solved;
    double f0, f, f_best;
    int64_t iterations, f_evals, g_evals, h_evals, cost, cost_to_target, stage1_cost;
    int64_t outside_evals; /* calls outside the bounds */
    int64_t cut_off;       /* 1 if the budget or the timeout ended it before it returned a point */
} mb_outcome;

/* A row of /runs. The strings are UTF-8 and belong to whoever made the row. */
typedef struct mb_row {
    /* The key. `transform` is "none" for the plain problem; `step` is "none" without a rule. */
    const char *problem, *transform, *solver, *step;
    double tol;
    int64_t start, repeat;

    /* The settings. `params` is "key=value" pairs split by spaces: those off their defaults. */
    int64_t n, n_free; /* all variables; those that are not fixed, which is the n of costs */
    const char *params;
    int64_t seed;
    double jitter;
    int64_t relative_jitter; /* 1 if the jitter is a share of each coordinate */
    int64_t budget;          /* of this run, so it may differ with n */
    int64_t verdict_budget;  /* -1 for the judge's default; with 0 the run was not judged */
    double tau;
    mb_minimum minimum;
    double f_star;
    int64_t judge;    /* the MB_JUDGE_VERSION of the verdict */
    const char *uses; /* see mb_uses_name; empty if it is not recorded */
    mb_problem_id identity;
    bool from_csv; /* so a spreadsheet may have rounded its numbers */

    const char *wrong_derivative; /* a supplied one that the verdict found wrong; usually empty */
    mb_outcome outcome;
} mb_row;

/* Whether outside code crashed, misbehaved or hung. */
static inline bool mb_outside_failed(mb_status status) {
    return status == MB_FAILED || status == MB_TIMEOUT;
}

/* Whether the status is that of a run which a limit has ended. */
static inline bool mb_met_limit(mb_status status) {
    return status == MB_BUDGET || status == MB_TIMEOUT;
}

/* A row and what is stored beside it. */
typedef struct mb_record {
    mb_row row;
    const double *x; /* the returned point */
    const mb_trace_point *trace;
    size_t trace_length;
    const char *cause; /* why outside code failed or timed out; otherwise empty */
    double seconds;    /* NaN unless the sweep was timed */
} mb_record;

/* A pairing that could not run. */
typedef struct mb_skip {
    const char *problem, *transform, *solver, *step, *reason;
} mb_skip;

/* Whether a results file can hold the name: not empty, within the limit, and UTF-8 with no control
   characters. `what` is for the message, as in "problem". */
bool mb_check_name(const char *name, const char *what, mb_error *error);
bool mb_check_params(const char *params, mb_error *error);

/* "solver", or "solver/step" where there is a step rule. */
typedef struct mb_label {
    char text[2 * MB_NAME_LIMIT + 2];
} mb_label;

mb_label mb_solver_label(const mb_row *row);

/* "problem", or "problem/transform" where there is a transformation. */
mb_label mb_problem_label(const mb_row *row);

#endif
