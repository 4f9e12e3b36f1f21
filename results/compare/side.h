/* One side of a comparison: what the gate needs of each run, sorted by the key. */
#ifndef MB_RESULTS_COMPARE_SIDE_H
#define MB_RESULTS_COMPARE_SIDE_H

#include "results/record.h"
#include "text/index.h"

/* What a run's key and settings have in common with those of other starts and repeats. The strings
   are pooled, and so is the whole: rows that agree in all of this share one. */
typedef struct mb_cohort {
    const char *problem, *transform, *solver, *step;
    const char *label; /* of the solver */
    double tol;
    int64_t seed, budget, judge, verdict_budget, relative_jitter;
    double jitter, tau;
    mb_minimum minimum;
    double f_star;
    int64_t n, n_free;
    mb_problem_id identity;
    bool from_csv;
    size_t rank; /* in the order of the keys, over both sides; equal keys have equal ranks */
} mb_cohort;

typedef struct mb_keyed_run {
    const mb_cohort *cohort;
    int64_t start, repeat;
    mb_outcome outcome;
} mb_keyed_run;

typedef struct mb_side {
    const char *path;
    mb_keyed_run *runs;
    size_t count, capacity;
} mb_side;

/* What the two sides share. Start from {0}. */
typedef struct mb_cohorts {
    mb_index names, labels, keys;
    mb_cohort **all; /* by key until they are ranked */
    size_t count, capacity;
} mb_cohorts;

/* Reads HDF5 or CSV into a zeroed side, whose `runs` the caller frees. */
bool mb_side_read(mb_side *side, const char *path, mb_cohorts *cohorts, mb_error *error);

/* Once both sides are read: ranks the cohorts by solver, step, problem, transform and tolerance,
   and then sorts a side, in which a key that comes twice is an error. */
void mb_cohorts_rank(mb_cohorts *cohorts);
bool mb_side_sort(mb_side *side, mb_error *error);

int mb_run_order(const mb_keyed_run *a, const mb_keyed_run *b);

/* The key, the problem and the outcome, for the functions that take a row. */
mb_row mb_run_key(const mb_keyed_run *run);

/* "start 3", or for a later repeat "start 3, repeat 1". */
typedef struct mb_start_words {
    char text[64];
} mb_start_words;

mb_start_words mb_start_of(const mb_keyed_run *run);

void mb_cohorts_free(mb_cohorts *cohorts);

#endif
