/* One side of a comparison: what the gate needs of each run, sorted by the key. */
#ifndef MB_RESULTS_COMPARE_SIDE_H
#define MB_RESULTS_COMPARE_SIDE_H

#include "results/pool.h"
#include "results/record.h"

/* What a run's key and settings have in common with those of other starts. The strings are pooled,
   and so is the whole: rows that agree in all of this share one. */
typedef struct mb_pairing {
    const char *problem, *transform, *solver, *step;
    const char *label; /* of the solver */
    double tol;
    int64_t seed, budget;
    double jitter, tau;
    mb_minimum minimum;
    size_t rank; /* in the order of the keys, over both sides; equal keys have equal ranks */
} mb_pairing;

typedef struct mb_outcome {
    const mb_pairing *pairing;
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
typedef struct mb_pairings {
    mb_pool names, labels, identities;
    mb_pairing **all; /* by identity until they are ranked */
    size_t count, capacity;
} mb_pairings;

/* Reads HDF5 or CSV into a zeroed side, whose `runs` the caller frees. */
bool mb_side_read(mb_side *side, const char *path, mb_pairings *pairings, mb_error *error);

/* Once both sides are read: ranks the pairings by solver, step, problem, transform and tolerance,
   and then sorts a side, in which a key that comes twice is an error. */
void mb_pairings_rank(mb_pairings *pairings);
bool mb_side_sort(mb_side *side, mb_error *error);

int mb_outcome_order(const mb_outcome *a, const mb_outcome *b);

/* The key's fields, for the functions that take a row. */
mb_row mb_outcome_key(const mb_outcome *run);

void mb_pairings_free(mb_pairings *pairings);

#endif
