/* One side of a comparison: what the gate needs of each run, sorted by the key. */
#ifndef MB_RESULTS_COMPARE_SIDE_H
#define MB_RESULTS_COMPARE_SIDE_H

#include "results/pool.h"
#include "results/record.h"

/* What a run's key and settings have in common with those of other starts. The strings are pooled,
   and so is the whole: rows that agree in all of this share one. */
typedef struct mb_cohort {
    const char *problem, *transform, *solver, *step;
    const char *label; /* of the solver */
    double tol;
    int64_t seed, budget;
    double jitter, tau;
    mb_minimum minimum;
    size_t rank; /* in the order of the keys, over both sides; equal keys have equal ranks */
} mb_cohort;

typedef struct mb_outcome {
    const mb_cohort *cohort;
    int64_t start, cost, cost_to_target;
    uint8_t status, verdict;
    int16_t solved;
} mb_outcome;

typedef struct mb_side {
    const char *path;
    mb_outcome *runs;
    size_t count, capacity;
} mb_side;

/* What the two sides share. Start from {0}. */
typedef struct mb_cohorts {
    mb_pool names, labels, identities;
    mb_cohort **all; /* by identity until they are ranked */
    size_t count, capacity;
} mb_cohorts;

/* Reads HDF5 or CSV into a zeroed side, whose `runs` the caller frees. */
bool mb_side_read(mb_side *side, const char *path, mb_cohorts *cohorts, mb_error *error);

/* Once both sides are read: ranks the cohorts by solver, step, problem, transform and tolerance,
   and then sorts a side, in which a key that comes twice is an error. */
void mb_cohorts_rank(mb_cohorts *cohorts);
bool mb_side_sort(mb_side *side, mb_error *error);

int mb_outcome_order(const mb_outcome *a, const mb_outcome *b);

/* The key's fields, for the functions that take a row. */
mb_row mb_outcome_key(const mb_outcome *run);

void mb_cohorts_free(mb_cohorts *cohorts);

#endif
