/* The loops over long vectors, for vector.h and matrix.c. They give the same bits at any vector
   width: nothing is fused, and a dot product always keeps eight running sums. */
#ifndef MB_NUMERICS_KERNELS_H
#define MB_NUMERICS_KERNELS_H

#include <stddef.h>
#include <string.h>

/* Shorter vectors are quicker one number at a time. */
enum { MB_LONG = 8 };

void mb_long_move(size_t n, const double *x, double a, const double *h, double *out);
void mb_long_scale(size_t n, double a, const double *x, double *out);

void mb_long_rank_two(size_t n, const double *u, const double *v, double *a);

typedef double mb_pair __attribute__((vector_size(2 * sizeof(double))));

static inline mb_pair mb_pair_product(const double *x, const double *y) {
    mb_pair a;
    mb_pair b;
    memcpy(&a, x, sizeof a);
    memcpy(&b, y, sizeof b);
    return a * b;
}

static inline double mb_long_dot(size_t n, const double *x, const double *y) {
    mb_pair lanes[4] = {{0}};
    size_t i = 0;
    for (; i + 8 <= n; i += 8)
        for (size_t k = 0; k < 4; k++)
            lanes[k] += mb_pair_product(x + i + 2 * k, y + i + 2 * k);
    mb_pair both = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
    double sum = both[0] + both[1];
    for (; i < n; i++)
        sum += x[i] * y[i];
    return sum;
}

#endif
