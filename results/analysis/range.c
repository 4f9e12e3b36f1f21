#include "results/analysis/range.h"

#include "numerics/elementary.h"
#include <math.h>

/* Beyond this, gnuplot's own arithmetic on a range overflows. */
static const double greatest = 1e150;

bool mb_drawable(double value, bool log) {
    return fabs(value) <= greatest && (!log || value >= 1 / greatest);
}

void mb_range_add(mb_range *range, double value) {
    if (!mb_drawable(value, range->log))
        return;
    range->low = range->filled ? fmin(range->low, value) : value;
    range->high = range->filled ? fmax(range->high, value) : value;
    range->filled = true;
}

double mb_range_at(const mb_range *range, double fraction) {
    if (range->log)
        return range->low * mb_pow(range->high / range->low, fraction);
    return range->low + fraction * (range->high - range->low);
}

mb_range mb_range_padded(mb_range range, double below, double above) {
    if (!range.filled)
        mb_range_add(&range, 1);
    double size = fmax(fabs(range.low), fabs(range.high));
    if (range.high - range.low <= 1e-9 * size || size < 1 / greatest) {
        double half = size < 1 / greatest ? 1 : size / 2;
        range.low -= half;
        range.high += range.log ? 2 * half : half;
    }
    return (mb_range){range.log, true, mb_range_at(&range, -below), mb_range_at(&range, 1 + above)};
}

double mb_decades(double value) {
    return mb_log10(value);
}

double mb_rounded(double x, double slack) {
    double unit = mb_pow(10, floor(mb_log10(2 * slack)));
    return slack > 0 && isfinite(x / unit) ? round(x / unit) * unit : x;
}
