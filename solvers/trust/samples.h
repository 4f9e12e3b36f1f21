/* The points at which f is known, and the choice of those nearest to the centre. */
#ifndef MB_SOLVERS_TRUST_SAMPLES_H
#define MB_SOLVERS_TRUST_SAMPLES_H

#include "solvers/trust/region.h"

typedef struct mb_samples {
    size_t n, count, capacity;
    mb_rows x; /* a point in each column */
    double *f;
    mb_rows outputs; /* each sample's in a row, whose length is the stride; it may be 0 */
    double noise;    /* the standard deviation of values near the centre; 0 if none is known */
    double relative_noise; /* the least fraction of |f| that it has been */
    double output_noise;   /* the root of the sum of the outputs' variances */
    /* As of the last mb_samples_sort: */
    mb_rows z;        /* the offsets, in columns */
    double *distance; /* their squared lengths */
    size_t *order;    /* the nearest first */
    mb_rows work;
} mb_samples;

mb_samples mb_samples_new(mb_run *run, size_t capacity, size_t outputs);

/* When there is no room, the point takes the place of the farthest. */
void mb_samples_add(mb_samples *samples, const double *x, double f, const double *outputs);

/* The standard deviation of a value. */
static inline double mb_samples_error(const mb_samples *samples, double f) {
    return mb_max(samples->noise, samples->relative_noise * fabs(f));
}

void mb_samples_sort(mb_samples *samples, const mb_region *region);

#endif
