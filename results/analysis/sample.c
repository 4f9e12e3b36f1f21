#include "results/analysis/sample.h"

#include "numerics/pcg.h"
#include <math.h>
#include <stdlib.h>

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

void mb_sort(double *values, size_t count) {
    if (count > 1)
        qsort(values, count, sizeof *values, ascending);
}

static double between(double low, double high, double weight) {
    return weight == 0 || low == high ? low : low + weight * (high - low);
}

double mb_quantile(const double *sorted, size_t count, double share) {
    if (count == 0)
        return NAN;
    double place = share * (double)(count - 1);
    size_t below = (size_t)place;
    return between(sorted[below], sorted[below + (below + 1 < count)], place - (double)below);
}

double mb_median(double *values, size_t count) {
    mb_sort(values, count);
    return mb_quantile(values, count, 0.5);
}

static mb_bounds central_95(double *estimates) {
    mb_sort(estimates, MB_RESAMPLES);
    return (mb_bounds){mb_quantile(estimates, MB_RESAMPLES, 0.025),
                       mb_quantile(estimates, MB_RESAMPLES, 0.975)};
}

/* The median of a resample, without storing it: the draws that fall in the lower half of a run of
   sorted values are counted, and the search goes on in the half that holds the wanted rank. Both
   middle ranks are followed together until they part. */
typedef struct share {
    size_t first, count; /* of the sorted values */
    size_t draws;        /* that fell among them */
} share;

static share lower_half(share whole, mb_pcg *pcg) {
    share half = {whole.first, whole.count / 2, 0};
    for (size_t i = 0; i < whole.draws; i++)
        half.draws += mb_pcg_below(pcg, (uint32_t)whole.count) < half.count;
    return half;
}

static double mean_of_ranks(const double *sorted, share whole, size_t low, size_t high,
                            mb_pcg *pcg) {
    if (sorted[whole.first] == sorted[whole.first + whole.count - 1])
        return sorted[whole.first];
    share lower = lower_half(whole, pcg);
    share upper = {whole.first + lower.count, whole.count - lower.count, whole.draws - lower.draws};
    if (high < lower.draws)
        return mean_of_ranks(sorted, lower, low, high, pcg);
    if (low >= lower.draws)
        return mean_of_ranks(sorted, upper, low - lower.draws, high - lower.draws, pcg);
    double below = mean_of_ranks(sorted, lower, low, low, pcg);
    return between(below, mean_of_ranks(sorted, upper, 0, 0, pcg), 0.5);
}

mb_bounds mb_bootstrap_median(const double *sorted, size_t count, uint64_t seed) {
    if (count == 0)
        return (mb_bounds){NAN, NAN};
    double estimates[MB_RESAMPLES];
    mb_pcg pcg = mb_pcg_seed(seed, 0);
    for (size_t r = 0; r < MB_RESAMPLES; r++)
        estimates[r] =
            mean_of_ranks(sorted, (share){0, count, count}, (count - 1) / 2, count / 2, &pcg);
    return central_95(estimates);
}

mb_bounds mb_bootstrap_mean(const double *values, size_t count, uint64_t seed) {
    if (count == 0)
        return (mb_bounds){NAN, NAN};
    double estimates[MB_RESAMPLES];
    mb_pcg pcg = mb_pcg_seed(seed, 0);
    for (size_t r = 0; r < MB_RESAMPLES; r++) {
        double sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += values[mb_pcg_below(&pcg, (uint32_t)count)];
        estimates[r] = sum / (double)count;
    }
    return central_95(estimates);
}
