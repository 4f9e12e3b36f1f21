/* Interval arithmetic. Each result holds the exact one for every choice of arguments, because its
   ends are rounded outwards. Where an argument may leave the domain, or a result overflows, the
   result is invalid, and so is all that is computed from it. */
#ifndef MB_NUMERICS_INTERVAL_H
#define MB_NUMERICS_INTERVAL_H

#include <math.h>
#include <minbench/problem.h>

static inline mb_interval mb_exactly(double x) {
    return (mb_interval){x, x};
}

static inline bool mb_iv_valid(mb_interval a) {
    return isfinite(a.low) && isfinite(a.high);
}

static inline bool mb_iv_is_zero(mb_interval a) {
    return a.low == 0 && a.high == 0;
}

static inline mb_interval mb_iv_negate(mb_interval a) {
    return (mb_interval){-a.high, -a.low};
}

/* The greatest magnitude. */
static inline double mb_iv_magnitude(mb_interval a) {
    return -a.low > a.high ? -a.low : a.high;
}

#define MB_IV_INVALID ((mb_interval){NAN, NAN})

mb_interval mb_iv_around(double centre, double radius);

/* Moves each end out by at least so many units in its last place. */
mb_interval mb_iv_widen(mb_interval a, int ulps);

mb_interval mb_iv_add(mb_interval a, mb_interval b);
mb_interval mb_iv_subtract(mb_interval a, mb_interval b);
mb_interval mb_iv_multiply(mb_interval a, mb_interval b);
mb_interval mb_iv_divide(mb_interval a, mb_interval b);
mb_interval mb_iv_scale(double a, mb_interval b);
mb_interval mb_iv_abs(mb_interval a);
mb_interval mb_iv_square(mb_interval a);
mb_interval mb_iv_sqrt(mb_interval a);
mb_interval mb_iv_whole_power(mb_interval a, long exponent);

/* interval_elementary.c. These trust SLEEF's stated bound of 1.5 units in the last place. */
typedef mb_interval mb_iv_function(mb_interval a);
mb_iv_function mb_iv_exp, mb_iv_expm1, mb_iv_log, mb_iv_log1p, mb_iv_log2, mb_iv_log10, mb_iv_cbrt,
    mb_iv_sin, mb_iv_cos, mb_iv_tan, mb_iv_asin, mb_iv_acos, mb_iv_atan, mb_iv_sinh, mb_iv_cosh,
    mb_iv_tanh, mb_iv_asinh, mb_iv_acosh, mb_iv_atanh, mb_iv_erf, mb_iv_erfc;

mb_interval mb_iv_pow(mb_interval a, mb_interval b);   /* of a positive base */
mb_interval mb_iv_atan2(mb_interval y, mb_interval x); /* off the origin and the cut */

#endif
