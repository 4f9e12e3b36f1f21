/* Summaries of a solver's runs, on one problem or on all, and the order of merit. */
#ifndef MB_RESULTS_ANALYSIS_SUMMARY_H
#define MB_RESULTS_ANALYSIS_SUMMARY_H

#include "results/analysis/sample.h"
#include "results/analysis/study.h"

/* In place of a problem: all those that may have a minimum. */
#define MB_ALL_PROBLEMS ((size_t)-1)

/* The count at the stop. */
typedef struct mb_spending {
    size_t runs, solved;
    size_t failed; /* runs whose count is the price of a failure */
    size_t left;   /* failures that left the basin of a local minimum */
    double median; /* over all runs; NaN of none */
} mb_spending;

bool mb_spending_of(const mb_study *study, size_t problem, size_t solver, size_t tol,
                    mb_spending *spending);

/* Such a median is mostly the price of failing, and is marked so. */
static inline bool mb_mostly_failed(const mb_spending *spending) {
    return 2 * spending->failed > spending->runs;
}

/* Whether most of so many failures left a basin. */
static inline bool mb_mostly_left(size_t failed, size_t left) {
    return 2 * left > failed;
}

/* Whether some run at the finest tolerance did, on this problem or on any. */
bool mb_any_left_basin(const mb_study *study, size_t problem);

/* How some runs ended. */
typedef struct mb_outcomes {
    size_t runs, reached, solved, cut_off;
    size_t successes; /* `reached` or `solved`, as the study is scored */
    size_t left;      /* failures that left the basin of a local minimum */
    bool cost_only;   /* some run is, so `solved` and `cut_off` are not known */
} mb_outcomes;

/* The count to the target over the runs, at the finest tolerance. Repeats from one start are not
   independent of each other, so with several starts each brings its median. A quantile that falls
   among the failures is +infinity. */
typedef struct mb_spread {
    mb_outcomes of;
    double median;
    mb_bounds quartiles;
    mb_bounds confidence; /* of the median; only with `bootstrap` */
    double ert;           /* the expected running time, restarting after each failure */
} mb_spread;

bool mb_spread_of(const mb_study *study, size_t problem, size_t solver, bool bootstrap,
                  mb_spread *spread);

/* The geometric mean count to the target at the finest tolerance; NaN of no runs. A failure is
   charged the budget, so that a solver gains nothing by giving up. */
double mb_charged_mean(const mb_study *study, size_t solver, size_t *successes);

/* A solver's record at the finest tolerance. */
typedef struct mb_standing {
    size_t solver;
    mb_outcomes of;
    size_t cheapest; /* runs with a performance ratio of 1 */
    double ratio;    /* the geometric mean of its finite ratios, or +infinity */
    int64_t outside_evals;
    size_t false_stops; /* `converged` at a point that the verdict shows to be no minimum */
} mb_standing;

/* What runs made of the problems with no minimum, at the finest tolerance. */
typedef struct mb_no_minimum_counts {
    size_t runs, noticed, claimed;
    size_t caught; /* of the claims, by the verdict */
} mb_no_minimum_counts;

void mb_count_no_minimum(const mb_study *study, size_t solver, mb_no_minimum_counts *sum);

enum { MB_LEADERS = 10 };

/* The solvers by successes, then by ratio, then in the file's order. */
typedef struct mb_ranking {
    mb_standing *standings;
    size_t count;
    /* Where all are too many to draw: each method with its best step rule and setting, and if room
       is left the best of the rest. In the same order. */
    size_t leaders[MB_LEADERS];
    size_t leader_count;
} mb_ranking;

/* On one problem, solvers that did not run are left out. The caller frees `standings`. */
bool mb_rank(const mb_study *study, size_t problem, mb_ranking *ranking);

/* How many step rules the method at this place of the ranking ran with; 0 unless this is its best.
   `rules` may be NULL, or takes the first MB_LEADERS of them, as solvers. */
size_t mb_rules_of(const mb_study *study, const mb_ranking *ranking, size_t place, size_t *rules);

#endif
