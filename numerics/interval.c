/* The rounding mode is never changed. Each operation finds the sign of its own rounding error, and
   moves an end only if it fell on the wrong side; so exact results stay exact. */
#include "numerics/interval.h"

#include "numerics/vector.h"
#include <float.h>

/* Below this the error of a product may itself underflow. */
static const double TINY = 0x1p-960;

/* The next double up, or sometimes the one after (Rump, Zimmermann, Boldo and Melquiond 2009). */
static double above(double x) {
    return x + (fabs(x) * (0x1p-53 + 0x1p-105) + DBL_TRUE_MIN);
}

static double below(double x) {
    return -above(-x);
}

/* Encloses rounded + error. An error of NaN is one of unknown sign. */
static mb_interval corrected(double rounded, double error) {
    return (mb_interval){error >= 0 ? rounded : below(rounded),
                         error <= 0 ? rounded : above(rounded)};
}

/* Knuth's two-sum. */
static mb_interval sum(double a, double b) {
    double s = a + b;
    double b_part = s - a;
    return corrected(s, (a - (s - b_part)) + (b - b_part));
}

static mb_interval product(double a, double b) {
    double p = a * b;
    return corrected(p, a == 0 || b == 0 ? 0 : fabs(p) < TINY ? NAN : fma(a, b, -p));
}

static mb_interval quotient(double a, double b) {
    double q = a / b;
    double remainder = a == 0 ? 0 : fabs(a) < TINY || fabs(q) < TINY ? NAN : fma(-q, b, a);
    return corrected(q, b > 0 ? remainder : -remainder);
}

static mb_interval root(double a) {
    double r = sqrt(a);
    return corrected(r, a == 0 ? 0 : a < TINY ? NAN : fma(-r, r, a));
}

static mb_interval checked(double low, double high) {
    return isfinite(low) && isfinite(high) ? (mb_interval){low, high} : MB_IV_INVALID;
}

static mb_interval hull(mb_interval a, mb_interval b) {
    bool valid = mb_iv_valid(a) && mb_iv_valid(b);
    return valid ? (mb_interval){mb_min(a.low, b.low), mb_max(a.high, b.high)} : MB_IV_INVALID;
}

mb_interval mb_iv_around(double centre, double radius) {
    return checked(sum(centre, -radius).low, sum(centre, radius).high);
}

mb_interval mb_iv_widen(mb_interval a, int ulps) {
    for (; ulps > 0; ulps--)
        a = (mb_interval){below(a.low), above(a.high)};
    return checked(a.low, a.high);
}

mb_interval mb_iv_add(mb_interval a, mb_interval b) {
    return checked(sum(a.low, b.low).low, sum(a.high, b.high).high);
}

mb_interval mb_iv_subtract(mb_interval a, mb_interval b) {
    return mb_iv_add(a, mb_iv_negate(b));
}

mb_interval mb_iv_scale(double a, mb_interval b) {
    return checked(product(a, a < 0 ? b.high : b.low).low, product(a, a < 0 ? b.low : b.high).high);
}

mb_interval mb_iv_multiply(mb_interval a, mb_interval b) {
    return a.low == a.high ? mb_iv_scale(a.low, b)
                           : hull(mb_iv_scale(a.low, b), mb_iv_scale(a.high, b));
}

mb_interval mb_iv_divide(mb_interval a, mb_interval b) {
    if (!(b.low > 0 || b.high < 0) || !mb_iv_valid(b))
        return MB_IV_INVALID;
    return hull(hull(quotient(a.low, b.low), quotient(a.low, b.high)),
                hull(quotient(a.high, b.low), quotient(a.high, b.high)));
}

mb_interval mb_iv_abs(mb_interval a) {
    if (a.low < 0 && a.high > 0)
        return (mb_interval){0, mb_iv_magnitude(a)};
    return a.low < 0 ? mb_iv_negate(a) : a;
}

mb_interval mb_iv_square(mb_interval a) {
    a = mb_iv_abs(a);
    return checked(mb_max(0, product(a.low, a.low).low), product(a.high, a.high).high);
}

mb_interval mb_iv_sqrt(mb_interval a) {
    return checked(root(a.low).low, root(a.high).high);
}

static mb_interval power_of_point(double x, unsigned long exponent) {
    mb_interval power = mb_exactly(1);
    for (mb_interval factor = mb_exactly(x); exponent > 0; exponent >>= 1U) {
        if (exponent & 1U)
            power = mb_iv_multiply(power, factor);
        factor = mb_iv_square(factor);
    }
    return power;
}

/* An odd power is monotone, and an even one is so in |a|. */
mb_interval mb_iv_whole_power(mb_interval a, long exponent) {
    if (!mb_iv_valid(a))
        return MB_IV_INVALID;
    unsigned long count = (unsigned long)(exponent < 0 ? -exponent : exponent);
    a = count % 2 ? a : mb_iv_abs(a);
    mb_interval power = hull(power_of_point(a.low, count), power_of_point(a.high, count));
    return exponent < 0 ? mb_iv_divide(mb_exactly(1), power) : power;
}
