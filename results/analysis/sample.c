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

/* A resample is so many uniform draws along the sorted values. Its median is found without making
   them: each draw in a stretch falls in the lower half by the toss of a coin, and the search goes
   on in the half that holds the wanted rank. The two middle ranks travel together until they part.
 */
typedef struct stretch {
    double from, length;
    size_t draws;
} stretch;

static size_t count_heads(size_t tosses, mb_pcg *pcg) {
    size_t heads = 0;
    while (tosses > 0) {
        size_t batch = tosses < 32 ? tosses : 32;
        heads += (size_t)__builtin_popcount(mb_pcg_next(pcg) >> (32 - batch));
        tosses -= batch;
    }
    return heads;
}

static double mean_of_ranks(const double *sorted, stretch whole, size_t low, size_t high,
                            mb_pcg *pcg) {
    size_t first = (size_t)whole.from;
    if (whole.length < 1e-6 || sorted[first] == sorted[(size_t)ceil(whole.from + whole.length) - 1])
        return sorted[first];
    stretch lower = {whole.from, whole.length / 2, count_heads(whole.draws, pcg)};
    stretch upper = {whole.from + lower.length, lower.length, whole.draws - lower.draws};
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
    if (sorted[0] == sorted[count - 1])
        return (mb_bounds){sorted[0], sorted[0]};
    double estimates[MB_RESAMPLES];
    mb_pcg pcg = mb_pcg_seed(seed, 0);
    for (size_t r = 0; r < MB_RESAMPLES; r++)
        estimates[r] = mean_of_ranks(sorted, (stretch){0, (double)count, count}, (count - 1) / 2,
                                     count / 2, &pcg);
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
