/* Whether the runs of several files can be compared. */
#ifndef MB_RESULTS_ANALYSIS_AGREE_H
#define MB_RESULTS_ANALYSIS_AGREE_H

#include "results/analysis/gather.h"

/* A problem from one start, in one repeat. */
typedef struct mb_instance {
    uint64_t sources; /* a bit for each that holds it */
    bool described;   /* the rest is known, which a table of costs leaves open */
    bool from_csv, relative_jitter;
    size_t described_by;
    int64_t seed;
    double jitter, f0;
} mb_instance;

/* NULL when memory is short. */
mb_instance *mb_instance_of(mb_gather *gather, const mb_score *score);

/* Whether the row's n fits the problem, which learns from it. A table of costs may count all the
   variables or the free ones. */
bool mb_take_size(mb_study_problem *problem, const mb_row *row);

/* The row that was just gathered must have the problem, the start and the parameters that earlier
   sources gave those names. */
bool mb_row_agrees(mb_gather *gather, const mb_row *row, mb_error *error);

/* Likewise its budget, which is then the problem's. */
bool mb_budget_agrees(mb_gather *gather, const mb_row *row, mb_error *error);

/* The witness from another file, if there is one, must be of the same problem. */
bool mb_problem_agrees(const mb_study_problem *problem, const mb_row *witness, const char *path,
                       mb_error *error);

/* After all rows: the finest tolerances and the rule for a local minimum. */
bool mb_sources_agree(mb_gather *gather, mb_error *error);

#endif
