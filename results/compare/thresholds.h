/* By how many percent a solver's cost may rise before that is a regression. */
#ifndef MB_RESULTS_COMPARE_THRESHOLDS_H
#define MB_RESULTS_COMPARE_THRESHOLDS_H

#include "results/filter.h"

/* Start from {0}, which allows no rise. */
typedef struct mb_thresholds {
    double percent; /* for the solvers that no rule names */
    const char *path;
    struct mb_threshold_rule *rules;
    size_t count, capacity;
} mb_thresholds;

/* A number that is not negative, with or without a percent sign. */
bool mb_parse_percent(const char *text, double *percent, mb_error *error);

/* Lines of "SOLVER = PERCENT", where the solver is as for --solvers. The path is kept. */
bool mb_thresholds_read(mb_thresholds *thresholds, const char *path, mb_error *error);

/* That of the last rule that matches the row's solver and step rule. */
double mb_threshold_of(mb_thresholds *thresholds, const mb_row *row);

/* After every solver was asked for: fails if a rule has matched none, as a misspelt one would. */
bool mb_thresholds_check(const mb_thresholds *thresholds, mb_error *error);

void mb_thresholds_free(mb_thresholds *thresholds);

#endif
