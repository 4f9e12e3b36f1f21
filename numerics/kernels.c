#include "numerics/kernels.h"

#include <limits.h> /* for __GLIBC__ */

/* A second copy for processors with AVX2, chosen when the program loads. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDE __attribute__((target_clones("default", "avx2")))
#else
#define WIDE
#endif

/* The copies are static, or the shared library would export them. */
WIDE static void move(size_t n, const double *x, double a, const double *h, double *out) {
    for (size_t i = 0; i < n; i++)
        out[i] = x[i] + a * h[i];
}

WIDE static void scale(size_t n, double a, const double *x, double *out) {
    for (size_t i = 0; i < n; i++)
        out[i] = a * x[i];
}

WIDE static void rank_two(size_t n, const double *u, const double *v, double *restrict a) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            a[i * n + j] += u[i] * v[j] + v[i] * u[j];
}

void mb_long_move(size_t n, const double *x, double a, const double *h, double *out) {
    move(n, x, a, h, out);
}

void mb_long_scale(size_t n, double a, const double *x, double *out) {
    scale(n, a, x, out);
}

void mb_long_rank_two(size_t n, const double *u, const double *v, double *a) {
    rank_two(n, u, v, a);
}
