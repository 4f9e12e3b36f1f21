/* A recurrence moves the argument up to where Stirling's series is accurate, and a reflection deals
   with negative ones. For a positive argument each series errs by less than its first omitted term,
   which is what the intervals add. */
#include "numerics/gamma.h"

#include "numerics/elementary.h"
#include <sleef.h>

enum { LARGE = 16, TERMS = 7 };

/* The Bernoulli numbers B2, B4, ..., as fractions. The last serves only as the bound. */
static const double BERNOULLI[TERMS + 1][2] = {{1, 6},  {-1, 30},     {1, 42}, {-1, 30},
                                               {5, 66}, {-691, 2730}, {7, 6},  {-3617, 510}};

double mb_gamma(double x) {
    return Sleef_cinz_tgammad1_u10purec(x);
}

double mb_lgamma(double x) {
    return Sleef_cinz_lgammad1_u10purec(x);
}

/* The k-th term, from 1, of the series for the derivative of this order is B2k / x^2k over this. */
static double divisor(int order, int k) {
    return order == 0 ? 2 * k * (2 * k - 1) : order == 1 ? 2 * k : 1;
}

static double tail(int order, double x) {
    double sum = 0;
    for (int k = TERMS; k > 0; k--)
        sum = (sum + BERNOULLI[k - 1][0] / (BERNOULLI[k - 1][1] * divisor(order, k))) / (x * x);
    return sum;
}

/* pi x, less a multiple of pi that is taken off exactly. */
static double reduced_angle(double x) {
    return MB_PI * (x - round(x));
}

double mb_digamma(double x) {
    if (x < 0)
        return mb_digamma(1 - x) - MB_PI / mb_tan(reduced_angle(x));
    if (x < LARGE)
        return mb_digamma(x + 1) - 1 / x;
    return mb_log(x) - 0.5 / x - tail(1, x);
}

double mb_trigamma(double x) {
    if (x < 0) {
        double ratio = MB_PI / mb_sin(reduced_angle(x));
        return ratio * ratio - mb_trigamma(1 - x);
    }
    if (x < LARGE)
        return mb_trigamma(x + 1) + 1 / (x * x);
    return (1 + 0.5 / x + tail(2, x)) / x;
}

#define ADD mb_iv_add
#define SUB mb_iv_subtract
#define MUL mb_iv_multiply
#define DIV mb_iv_divide
#define ONE mb_exactly(1)
#define HALF mb_exactly(0.5)
#define PI mb_iv_widen(mb_exactly(MB_PI), 1)

static mb_interval tail_range(int order, mb_interval x) {
    mb_interval sum = {0}, step = mb_iv_square(DIV(ONE, x));
    for (int k = TERMS + 1; k > 0; k--) {
        mb_interval term = DIV(mb_exactly(BERNOULLI[k - 1][0]),
                               mb_exactly(BERNOULLI[k - 1][1] * divisor(order, k)));
        sum = MUL(k > TERMS ? mb_iv_around(0, mb_iv_magnitude(term)) : ADD(sum, term), step);
    }
    return sum;
}

/* The derivative of lgamma of this order, on a narrow interval of positive numbers. */
static mb_interval stirling(int order, mb_interval x) {
    if (x.low < LARGE) {
        mb_interval above = stirling(order, ADD(x, ONE)), inverse = DIV(ONE, x);
        return order == 2 ? ADD(above, mb_iv_square(inverse))
                          : SUB(above, order == 1 ? inverse : mb_iv_log(x));
    }
    if (order == 2)
        return DIV(ADD(ADD(ONE, DIV(HALF, x)), tail_range(2, x)), x);
    if (order == 1)
        return SUB(SUB(mb_iv_log(x), DIV(HALF, x)), tail_range(1, x));
    mb_interval leading = SUB(MUL(SUB(x, HALF), mb_iv_log(x)), x);
    return ADD(ADD(leading, MUL(HALF, mb_iv_log(mb_iv_scale(2, PI)))), MUL(x, tail_range(0, x)));
}

static bool is_positive(mb_interval x) {
    return x.low > 0 && mb_iv_valid(x);
}

static bool is_negative(mb_interval x) {
    return x.high < 0 && mb_iv_valid(x);
}

/* On positive numbers digamma rises and trigamma falls. */
static mb_interval between_ends(int order, double least_at, double greatest_at) {
    return (mb_interval){stirling(order, mb_exactly(least_at)).low,
                         stirling(order, mb_exactly(greatest_at)).high};
}

mb_interval mb_iv_digamma(mb_interval x) {
    if (is_negative(x))
        return SUB(mb_iv_digamma(SUB(ONE, x)),
                   DIV(MUL(PI, mb_iv_cos(MUL(PI, x))), mb_iv_sin(MUL(PI, x))));
    return is_positive(x) ? between_ends(1, x.low, x.high) : MB_IV_INVALID;
}

mb_interval mb_iv_trigamma(mb_interval x) {
    if (is_negative(x))
        return SUB(mb_iv_square(DIV(PI, mb_iv_sin(MUL(PI, x)))), mb_iv_trigamma(SUB(ONE, x)));
    return is_positive(x) ? between_ends(2, x.high, x.low) : MB_IV_INVALID;
}

/* From the lower end, by the mean value theorem. */
mb_interval mb_iv_lgamma(mb_interval x) {
    if (is_negative(x))
        return SUB(mb_iv_log(DIV(PI, mb_iv_abs(mb_iv_sin(MUL(PI, x))))), mb_iv_lgamma(SUB(ONE, x)));
    if (!is_positive(x))
        return MB_IV_INVALID;
    mb_interval low = mb_exactly(x.low);
    return ADD(stirling(0, low), MUL(mb_iv_digamma(x), SUB(x, low)));
}

mb_interval mb_iv_gamma(mb_interval x) {
    if (is_negative(x))
        return DIV(PI, MUL(mb_iv_sin(MUL(PI, x)), mb_iv_gamma(SUB(ONE, x))));
    return mb_iv_exp(mb_iv_lgamma(x));
}
