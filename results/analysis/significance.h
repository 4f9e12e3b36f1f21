/* Tests of significance. */
#ifndef MB_RESULTS_ANALYSIS_SIGNIFICANCE_H
#define MB_RESULTS_ANALYSIS_SIGNIFICANCE_H

#include <stddef.h>

typedef struct mb_signed_ranks {
    double positive, negative; /* the sums of the ranks */
    double p;                  /* two-sided */
} mb_signed_ranks;

/* Wilcoxon's signed-rank test; it reorders the differences, which may be infinite. Zeros are
   dropped and ties share their mean rank. Up to 50 differences p is exact, ties included; beyond,
   it is the normal approximation with the correction for ties and none for continuity. */
mb_signed_ranks mb_wilcoxon(double *differences, size_t count);

/* Holm's adjustment of a small family of p-values. */
void mb_holm(const double *p, size_t count, double *adjusted);

#endif
