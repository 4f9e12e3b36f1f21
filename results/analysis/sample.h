/* Describing a sample. A failure is +infinity, so it counts and sorts last; NaN is not allowed. */
#ifndef MB_RESULTS_ANALYSIS_SAMPLE_H
#define MB_RESULTS_ANALYSIS_SAMPLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct mb_bounds {
    double low, high;
} mb_bounds;

void mb_sort(double *values, size_t count);

/* Of sorted values, by linear interpolation (Hyndman and Fan's rule 7). NaN of none. */
double mb_quantile(const double *sorted, size_t count, double share);

/* Sorts the values on the way. */
double mb_median(double *values, size_t count);

/* The 95% percentile bootstrap intervals of the median of sorted values and of the mean, from
   MB_RESAMPLES seeded resamples. */
enum { MB_RESAMPLES = 2000 };
mb_bounds mb_bootstrap_median(const double *sorted, size_t count, uint64_t seed);
mb_bounds mb_bootstrap_mean(const double *values, size_t count, uint64_t seed);

#endif
