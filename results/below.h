/* Runs that went below their problem's f*. */
#ifndef MB_RESULTS_BELOW_H
#define MB_RESULTS_BELOW_H

#include "results/record.h"
#include <math.h>

/* By more than the accuracy that counts as solved, and than the rounding of f*. */
static inline bool mb_well_below(const mb_row *row, double f) {
    double accuracy = row->tau * fabs(row->outcome.f0 - row->f_star);
    return f < row->f_star - fmax(accuracy, 1e-12 * fabs(row->f_star));
}

/* Then f* is not the least value that it was stated to be, and the target is in the wrong
   place for every run on this problem. */
static inline bool mb_below_stated_minimum(const mb_row *row) {
    return (row->minimum == MB_MINIMUM_GLOBAL || row->minimum == MB_MINIMUM_BEST_KNOWN) &&
           mb_well_below(row, row->outcome.f_best);
}

#endif
