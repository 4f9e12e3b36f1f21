#include "solvers/direct/fold.h"

static double margin_of(const mb_fold *fold, size_t i) {
    return mb_min(fold->margin, fold->box.upper[i] / 2 - fold->box.lower[i] / 2);
}

/* Either end may be infinite. */
static double mirrored(double y, double low, double high) {
    if (y >= low && y <= high)
        return y;
    double beyond = fmod(y < low ? low - y : y - high, 2 * (high - low));
    beyond = mb_min(beyond, 2 * (high - low) - beyond);
    return y < low ? low + beyond : high - beyond;
}

void mb_fold_into_box(const mb_fold *fold, const double *y, double *x) {
    for (size_t i = 0; i < fold->box.count; i++) {
        double lower = fold->box.lower[i], upper = fold->box.upper[i], a = margin_of(fold, i);
        double t = mirrored(y[i], lower - a, upper + a);
        double above = t - (lower - a), below = upper + a - t;
        x[i] = above < 2 * a   ? lower + above * (above / (4 * a))
               : below < 2 * a ? upper - below * (below / (4 * a))
                               : t;
    }
    mb_box_project(fold->box, x);
}

void mb_unfold(const mb_fold *fold, double *x) {
    mb_box_project(fold->box, x);
    for (size_t i = 0; i < fold->box.count; i++) {
        double lower = fold->box.lower[i], upper = fold->box.upper[i], a = margin_of(fold, i);
        if (x[i] - lower < a)
            x[i] = lower - a + 2 * a * sqrt((x[i] - lower) / a);
        else if (upper - x[i] < a)
            x[i] = upper + a - 2 * a * sqrt((upper - x[i]) / a);
    }
}
