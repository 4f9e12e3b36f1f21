#include "plots/study/curve.h"

#include "plots/study/wording.h"
#include <math.h>

/* The point at x, after so many of the profile's steps. */
static void set_point(mb_curve *out, size_t i, double x, const mb_profile *profile, size_t steps) {
    bool band = steps > 0 && profile->low;
    out->x[i] = x;
    out->y[i] = steps > 0 ? profile->fraction[steps - 1] : 0;
    out->low[i] = band ? profile->low[steps - 1] : out->y[i];
    out->high[i] = band ? profile->high[steps - 1] : out->y[i];
}

size_t mb_thin_profile(const mb_profile *profile, const mb_range *range, mb_curve *out) {
    size_t count = 0;
    size_t taken = 0;
    for (size_t cell = 0; cell <= MB_CURVE_CELLS; cell++) {
        double edge =
            cell < MB_CURVE_CELLS ? mb_range_at(range, (double)cell / MB_CURVE_CELLS) : INFINITY;
        size_t before = taken;
        while (taken < profile->count && profile->x[taken] <= edge)
            taken++;
        if (cell > 0 && taken == before)
            continue;
        set_point(out, count++, cell > 0 ? profile->x[taken - 1] : range->low, profile, taken);
    }
    set_point(out, count, fmax(fmin(range->high, profile->end), range->low), profile, taken);
    return count + 1;
}

mb_range mb_profile_span(const mb_profile *profiles, size_t count, mb_profile_kind kind) {
    mb_range range = {.log = true};
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < profiles[i].count; k++)
            mb_range_add(&range, profiles[i].x[k]);
    if (kind == MB_PERFORMANCE || !range.filled) {
        mb_range_add(&range, 1);
        mb_range_add(&range, 2);
    } else {
        mb_range_add(&range, 3 * range.low); /* room for two tics */
    }
    range = mb_range_padded(range, kind == MB_PERFORMANCE ? 0 : 0.02, 0.05);
    double end = 0;
    for (size_t i = 0; i < count; i++)
        end = fmax(end, profiles[i].end);
    /* A budget far past the last step would leave most of the figure level. */
    if (end > range.low && end < 10 * range.high)
        range.high = end;
    return range;
}

const char *mb_profile_title(mb_profile_kind kind) {
    static const char *const titles[] = {"Performance profile", "Data profile", "Run-length ECDF"};
    return titles[kind];
}

void mb_put_abscissa(mb_buffer *out, const mb_study *study, mb_profile_kind kind) {
    if (kind == MB_PERFORMANCE)
        mb_putf(out, "ratio to the lowest %s", mb_metric_words(study));
    else
        mb_putf(out, "%s%s", mb_metric_axis(study), kind == MB_DATA ? " / (n + 1)" : "");
}

const char *mb_ordinate(const mb_study *study, mb_profile_kind kind) {
    if (kind == MB_ECDF && study->traced)
        return "fraction of targets reached";
    return study->scoring == MB_SCORE_RETURNED ? "fraction solved" : "fraction reaching the target";
}
