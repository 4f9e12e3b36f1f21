/* Methods by step rules: the median count at the stop, at the finest tolerance. */
#ifndef MB_RESULTS_ANALYSIS_GRID_H
#define MB_RESULTS_ANALYSIS_GRID_H

#include "results/analysis/summary.h"
#include "text/list.h"

typedef struct mb_step_grid {
    mb_list methods, steps; /* in the file's order; those with no rule come last, under "none" */
    mb_spending *cells;     /* a row for each method; a pairing that did not run has no runs */
} mb_step_grid;

/* The grid is to be freed also after a failure. */
bool mb_step_grid_of(const mb_study *study, mb_step_grid *grid, mb_error *error);
void mb_step_grid_free(mb_step_grid *grid);

#endif
