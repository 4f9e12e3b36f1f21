/* The regression gate: two sets of runs, matched by their key. */
#ifndef MB_RESULTS_COMPARE_COMPARE_H
#define MB_RESULTS_COMPARE_COMPARE_H

#include "results/columns.h"
#include "results/compare/side.h"
#include "results/compare/thresholds.h"
#include "results/store.h"
#include <string.h>

/* From the worst to the best. */
typedef enum mb_change_kind {
    MB_LOST_SOLVE,
    MB_NOW_FAILS, /* outside code that crashes or hangs */
    MB_WORSE_VERDICT,
    MB_HIGHER_F, /* where no f* is known */
    MB_VANISHED,
    MB_DEARER,
    MB_OTHER_CHANGE, /* in any other field of the outcome; only an exact comparison sees it */
    MB_TOLERATED,    /* dearer, within the threshold */
    MB_NOW_SOLVED,
    MB_RECOVERED,
    MB_BETTER_VERDICT,
    MB_CHEAPER,
    MB_NEW_RUN,
    MB_UNCHANGED
} mb_change_kind;

/* Reports list the kinds in these groups, in the same order. */
typedef enum mb_change_group {
    MB_REGRESSIONS,
    MB_WITHIN_THRESHOLD,
    MB_IMPROVEMENTS,
    MB_NEW_RUNS,
    MB_CHANGE_GROUPS
} mb_change_group;

typedef struct mb_change {
    const mb_keyed_run *base, *next; /* one is NULL for a run that vanished or is new */
    mb_change_kind kind;
    bool other_target; /* f* has changed, so `solved` and `cost_to_target` are not compared as
                          stored */
    float size; /* the logarithm of the ratio of the cost that moved most; ranks a kind's changes */
} mb_change;

/* Next over base, as geometric means in which a cost of 0 counts as 1; NaN where there is no run.
 */
typedef struct mb_solver_change {
    const char *label;
    double threshold;
    size_t matched, reached; /* runs on both sides; and those that reach the target on both */
    double cost_ratio, target_ratio;
    size_t counts[MB_CHANGE_GROUPS];
} mb_solver_change;

/* A problem whose f*, or what is claimed of it, differs between the sides. */
typedef struct mb_minimum_change {
    const mb_keyed_run *base, *next;
} mb_minimum_change;

typedef struct mb_comparison {
    mb_side base, next;
    mb_cohorts cohorts;
    bool exact; /* every change fails, improvements and new runs too */
    size_t matched;
    bool other_judge; /* the sides' verdicts follow different rules, and are not held against each
                         other */
    bool other_verdict_budget; /* nor are those that were made under different budgets */
    size_t rejudged;           /* runs whose verdict differs for all that */
    mb_change *changes;        /* the worst first, and none that is MB_UNCHANGED */
    size_t change_count, change_capacity;
    size_t counts[MB_CHANGE_GROUPS];
    mb_minimum_change *minima;
    size_t minimum_capacity;
    mb_index changed_minima;   /* the labels of their problems; its count is theirs */
    mb_solver_change *solvers; /* the worst first */
    size_t solver_count;
    mb_sleef_name sleefs[2]; /* of base and next; empty where it is not known */
} mb_comparison;

/* Files with no run in common, with two problems under one name, or made with another seed, budget,
   jitter or tau, are an error. The comparison is to be freed also after a failure. */
bool mb_compare(mb_comparison *comparison, const char *base, const char *next, bool exact,
                mb_thresholds *thresholds, mb_error *error);
void mb_comparison_free(mb_comparison *comparison);

mb_change_group mb_group_of(mb_change_kind kind);

static inline bool mb_sleef_changed(const mb_comparison *comparison) {
    const char *base = comparison->sleefs[0].text, *next = comparison->sleefs[1].text;
    return *base && *next && strcmp(base, next) != 0;
}

static inline bool mb_group_fails(const mb_comparison *comparison, mb_change_group group) {
    return comparison->exact || group == MB_REGRESSIONS;
}

static inline bool mb_comparison_passes(const mb_comparison *comparison) {
    return (comparison->exact ? comparison->change_count : comparison->counts[MB_REGRESSIONS]) == 0;
}

/* The next column of the outcome, from *index on, in which the runs differ; NULL past the last. */
const mb_column *mb_next_difference(const mb_change *change, size_t *index);

static inline const mb_keyed_run *mb_changed_run(const mb_change *change) {
    return change->next ? change->next : change->base;
}

#endif
