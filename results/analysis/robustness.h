/* Whether one solver succeeds more often than another. */
#ifndef MB_RESULTS_ANALYSIS_ROBUSTNESS_H
#define MB_RESULTS_ANALYSIS_ROBUSTNESS_H

#include "results/analysis/significance.h"
#include "results/analysis/study.h"

/* Wilcoxon's test on each problem's successes of `a` less those of `b`; with one run a problem it
   is the sign test. A solver that did not run has none. False when memory is short. */
bool mb_compare_successes(const mb_study *study, size_t a, size_t b, mb_signed_ranks *test);

#endif
