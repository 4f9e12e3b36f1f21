/* Dense vectors. The order of every sum is fixed, because counts depend on the last bit. */
#ifndef MB_NUMERICS_VECTOR_H
#define MB_NUMERICS_VECTOR_H

#include "numerics/kernels.h"
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Unlike fmin and fmax these compile to one instruction; given a NaN they return b. */
static inline double mb_min(double a, double b) {
    return a < b ? a : b;
}

static inline double mb_max(double a, double b) {
    return a > b ? a : b;
}

static inline double mb_clamp(double x, double low, double high) {
    return mb_min(mb_max(x, low), high);
}

static inline double mb_square(double x) {
    return x * x;
}

static inline void mb_copy(size_t n, const double *from, double *to) {
    if (n >= MB_LONG)
        memmove(to, from, n * sizeof *to);
    else
        for (size_t i = 0; i < n; i++)
            to[i] = from[i];
}

static inline void mb_fill(size_t n, double value, double *x) {
    for (size_t i = 0; i < n; i++)
        x[i] = value;
}

static inline void mb_swap(size_t n, double *x, double *y) {
    for (size_t i = 0; i < n; i++) {
        double kept = x[i];
        x[i] = y[i];
        y[i] = kept;
    }
}

/* out = a x */
static inline void mb_scale(size_t n, double a, const double *x, double *out) {
    if (n >= MB_LONG)
        mb_long_scale(n, a, x, out);
    else
        for (size_t i = 0; i < n; i++)
            out[i] = a * x[i];
}

/* out = x + a h; out may be x */
static inline void mb_move(size_t n, const double *x, double a, const double *h, double *out) {
    if (n >= MB_LONG)
        mb_long_move(n, x, a, h, out);
    else
        for (size_t i = 0; i < n; i++)
            out[i] = x[i] + a * h[i];
}

static inline double mb_dot(size_t n, const double *x, const double *y) {
    if (n >= MB_LONG)
        return mb_long_dot(n, x, y);
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += x[i] * y[i];
    return sum;
}

/* The greatest magnitude; a NaN is passed over. */
static inline double mb_max_norm(size_t n, const double *x) {
    double most = 0;
    for (size_t i = 0; i < n; i++)
        most = mb_max(fabs(x[i]), most);
    return most;
}

static inline bool mb_all_finite(size_t n, const double *x) {
    for (size_t i = 0; i < n; i++)
        if (!isfinite(x[i]))
            return false;
    return true;
}

static inline bool mb_equal(size_t n, const double *x, const double *y) {
    for (size_t i = 0; i < n; i++)
        if (x[i] != y[i])
            return false;
    return true;
}

/* Euclidean. The norm is safe from overflow and underflow. */
double mb_norm(size_t n, const double *x);
double mb_distance(size_t n, const double *x, const double *y);

#endif
