/* The runs of other solvers that come with minbench. results/reference-costs.csv has costs at a few
   values of tau, for one f*. results/reference-falls.csv has the falls of each run's best value,
   from which the cost follows at any tau and for any f*. */
#ifndef MB_RESULTS_ANALYSIS_STORED_RUNS_H
#define MB_RESULTS_ANALYSIS_STORED_RUNS_H

#include "results/analysis/scores.h"
#include "text/budget.h"

enum mb_stored_budget {
    MB_500_SIMPLICES,
    MB_3000_SIMPLICES,
    MB_COST_5000,
    MB_COST_20000,
    MB_STORED_BUDGETS
};
extern const mb_budget_rule mb_stored_budgets[MB_STORED_BUDGETS];

typedef struct mb_rival {
    const char *name;
    mb_uses uses;
    bool optional; /* unless it is named, it comes only if no problem is left out for it */
    enum mb_stored_budget budget; /* where only its costs are stored */
} mb_rival;

enum { MB_RIVALS = 11 };
extern const mb_rival mb_rivals[MB_RIVALS];

/* What is stored for one problem. */
typedef struct mb_stored {
    unsigned rivals;              /* a bit for each that has a run */
    double cost[MB_RIVALS];       /* at the study's tau, where there are no falls */
    const char *falls[MB_RIVALS]; /* "COST:VALUE ...", or NULL */
    double base;                  /* what those values are measured from */
    mb_row of_costs, of_falls;    /* the problem, for each kind of run */
} mb_stored;

/* Fills a zeroed entry for each problem of the study. The strings are the study's. */
bool mb_read_stored(mb_study *study, mb_stored *all, mb_error *error);

#endif
