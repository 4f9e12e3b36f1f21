/* The f* that a study scores against: the lowest that its files state, or else the best value
 * found.
 */
#ifndef MB_RESULTS_ANALYSIS_MINIMA_H
#define MB_RESULTS_ANALYSIS_MINIMA_H

#include "results/analysis/gather.h"

/* Takes the row's f* if it is lower, or the same with a weaker claim. */
void mb_take_minimum(mb_study_problem *problem, const mb_row *row);

/* After all rows. Runs whose file has another f* are scored again, and marked for their traces. */
bool mb_settle_minima(mb_gather *gather, mb_error *error);

#endif
