/* The points at which f is known, and the choice of those nearest to the centre. */
#ifndef MB_SOLVERS_TRUST_SAMPLES_H
#define MB_SOLVERS_TRUST_SAMPLES_H

#include "solvers/trust/region.h"

typedef struct mb_samples {
    size_t n, count, capacity;
    mb_rows x; /* a point in each column */
    double *f;
    double noise; /* the standard deviation of values near the centre; 0 if none is known */
    double relative_noise; /* the least fraction of |f| that it has been */
    /* As of the last mb_samples_sort: */
    mb_rows z;        /* the offsets, in columns */
    double *distance; /* their squared lengths */
    size_t *order;    /* the nearest first */
    mb_rows work;
} mb_samples;

mb_samples mb_samples_new(mb_run *run, size_t capacity);

/* When there is no room, the point takes the place of the farthest. */
void mb_samples_add(mb_samples *samples, const double *x, double f);

/* The standard deviation of a value. */
static inline double mb_samples_error(const mb_samples *samples, double f) {
    return mb_max(samples->noise, samples->relative_noise * fabs(f));
}

void mb_samples_sort(mb_samples *samples, const mb_region *region);

#endif
