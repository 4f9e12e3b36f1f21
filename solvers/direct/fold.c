#include "solvers/direct/fold.h"

#include "numerics/mirror.h"

static double margin_of(const mb_fold *fold, size_t i) {
    return mb_min(fold->margin, fold->box.upper[i] / 2 - fold->box.lower[i] / 2);
}

void mb_fold_into_box(const mb_fold *fold, const double *y, double *x) {
    for (size_t i = 0; i < fold->box.count; i++) {
        double lower = fold->box.lower[i], upper = fold->box.upper[i], a = margin_of(fold, i);
        double t = y[i];
        mb_mirror((mb_interval){lower - a, upper + a}, &t);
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
