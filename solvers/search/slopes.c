/* Two methods that keep a bracket on which the slope changes sign, and cut it at an estimate made
   from the values and slopes at its ends: where the tangents cross (practicum 3.3.1), or at the
   minimum of the cubic (Silin, section 3). */
#include "solvers/interpolation.h"
#include "solvers/interval.h"

static double tangents_crossing(mb_sample a, mb_sample b) {
    return a.alpha + (a.f - b.f + b.slope * (b.alpha - a.alpha)) / (b.slope - a.slope);
}

static mb_sample with_slope(mb_line *line, mb_sample sample) {
    if (isfinite(mb_value_of(line, &sample)) && isnan(sample.slope))
        sample.slope = mb_phi_slope(line, sample.alpha);
    return sample;
}

/* How far the slope's zero lies from c, by the less hopeful of the secants to the two ends. */
static double distance_to_zero(const mb_interval *interval, mb_sample c) {
    double by_a = (c.alpha - interval->a.alpha) / (c.slope - interval->a.slope);
    double by_b = (c.alpha - interval->b.alpha) / (c.slope - interval->b.slope);
    return by_a > 0 && by_b > 0 ? fabs(c.slope) * mb_max(by_a, by_b) : INFINITY;
}

/* The practicum tests the slope alone, which a small enough f passes anywhere. */
static bool stationary(const mb_interval *interval, mb_sample c) {
    bool level = !mb_is_standalone(interval) || mb_settled(&interval->stop, fabs(c.slope), 0);
    return level && mb_within(interval, distance_to_zero(interval, c));
}

/* An end from which phi rises into the interval is a minimum, unless a lower point is known. */
static bool ends_at(mb_interval *interval, mb_sample end, double inward) {
    if (!(end.slope * inward > 0) || interval->inner.f < end.f)
        return false;
    interval->inner = end;
    return true;
}

static mb_status narrow(mb_line *line, mb_interval *interval,
                        double (*estimate)(mb_sample, mb_sample)) {
    interval->a = with_slope(line, interval->a);
    if (ends_at(interval, interval->a, 1))
        return MB_CONVERGED;
    interval->b = with_slope(line, interval->b);
    if (ends_at(interval, interval->b, -1))
        return MB_CONVERGED;
    if (isnan(interval->inner.f))
        interval->inner = interval->a.f < interval->b.f ? interval->a : interval->b;
    while (!mb_within(interval, mb_length(interval))) {
        double alpha = estimate(interval->a, interval->b);
        if (!mb_inside(interval, alpha))
            alpha = mb_middle(interval);
        if (!mb_inside(interval, alpha))
            return MB_EXHAUSTED(&interval->stop);
        mb_sample c = with_slope(line, mb_unsampled(alpha));
        bool done = stationary(interval, c);
        mb_cut_by_slope(interval, c);
        mb_narrowed(line, interval, isfinite(c.f) ? c : interval->inner);
        if (done)
            break;
    }
    return MB_CONVERGED;
}

static mb_status tangent(mb_line *line, const mb_value *values, mb_interval *interval) {
    (void)values;
    return narrow(line, interval, tangents_crossing);
}

static mb_status cubic(mb_line *line, const mb_value *values, mb_interval *interval) {
    (void)values;
    return narrow(line, interval, mb_cubic_minimum);
}

const mb_method mb_method_tangent = {
    .name = "tangent",
    .summary = "cuts the bracket where the tangents at its ends cross",
    .source = "practicum 3.3.1",
    .needs = MB_NEEDS_GRADIENT,
    .search = tangent,
};

const mb_method mb_method_cubic = {
    .name = "cubic",
    .summary = "cubic interpolation from two values and two slopes",
    .source = "Silin, section 3",
    .needs = MB_NEEDS_GRADIENT,
    .search = cubic,
};
