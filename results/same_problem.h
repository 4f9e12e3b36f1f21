/* Whether two rows with one name are of one problem, as far as they record it. */
#ifndef MB_RESULTS_SAME_PROBLEM_H
#define MB_RESULTS_SAME_PROBLEM_H

#include "results/record.h"

/* Equal, or both NaN. */
static inline bool mb_same_number(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

/* To nine digits; or, if one is from a CSV, to as many as a spreadsheet keeps. */
bool mb_same_value(double a, double b, bool from_csv);

/* Compares n, the identity and f0. The rows have the same start; `b` gives the names. */
bool mb_same_problem(const mb_row *a, const mb_row *b, mb_error *error);

#endif
