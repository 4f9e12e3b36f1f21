/* To the right it is Laplace's continued fraction, y = 1 / (sqrt(pi) (x + r_1)), in which
   r_k = (k/2) / (x + r_(k+1)). Then y' = -2 r_1 y and y'' = -2 r_2 y', and nothing cancels. */
#include "problems/formula/scaled_erfc.h"

#include "numerics/elementary.h"

#define FRACTION_FROM 2.0

typedef struct ratios {
    double first, second;
} ratios;

/* The error falls as exp(-2x sqrt(2 depth)). */
static int depth_at(double x) {
    return 14 + (int)(300 / (x * x));
}

static ratios ratios_at(double x) {
    ratios r = {0, 0};
    for (int k = depth_at(x); k > 0; k--)
        r = (ratios){0.5 * k / (x + r.first), r.first};
    return r;
}

double mb_scaled_erfc(double x) {
    if (x >= FRACTION_FROM)
        return 1 / sqrt(MB_PI) / (x + ratios_at(x).first);
    return mb_exp(x * x) * mb_erfc(x);
}

mb_slopes mb_scaled_erfc_slopes(double x, double y) {
    if (x >= FRACTION_FROM) {
        ratios r = ratios_at(x);
        return (mb_slopes){-2 * r.first * y, 4 * r.first * r.second * y};
    }
    double first = 2 * (x * y - 1 / sqrt(MB_PI));
    return (mb_slopes){first, 2 * (y + x * first)};
}

static mb_ranges ranges_at(double at) {
    mb_interval x = mb_exactly(at), one = mb_exactly(1);
    mb_interval scale = mb_iv_divide(one, mb_iv_sqrt(mb_iv_widen(mb_exactly(MB_PI), 1)));
    if (!(at >= FRACTION_FROM)) {
        mb_interval y = mb_iv_multiply(mb_iv_exp(mb_iv_square(x)), mb_iv_erfc(x));
        mb_interval first = mb_iv_scale(2, mb_iv_subtract(mb_iv_multiply(x, y), scale));
        return (mb_ranges){y, first, mb_iv_scale(2, mb_iv_add(y, mb_iv_multiply(x, first)))};
    }
    mb_interval r = {0, depth_at(at)}, next = r; /* r_k lies between 0 and k / 2x */
    for (int k = depth_at(at); k > 0; k--) {
        next = r;
        r = mb_iv_divide(mb_exactly(0.5 * k), mb_iv_add(x, next));
    }
    mb_interval y = mb_iv_divide(scale, mb_iv_add(x, r));
    mb_interval first = mb_iv_scale(-2, mb_iv_multiply(r, y));
    return (mb_ranges){y, first, mb_iv_scale(-2, mb_iv_multiply(next, first))};
}

/* It is a Laplace transform, so its derivatives alternate in sign, and each is monotone. */
mb_ranges mb_scaled_erfc_range(mb_interval x) {
    mb_ranges left = ranges_at(x.low), right = ranges_at(x.high);
    return (mb_ranges){{right.value.low, left.value.high},
                       {left.first.low, right.first.high},
                       {right.second.low, left.second.high}};
}
