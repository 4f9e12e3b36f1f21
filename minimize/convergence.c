#include "minimize/convergence.h"

#include "numerics/elementary.h"

/* The least-squares slope of log(step) against its index. */
static double log_slope(const double *steps, size_t count) {
    double middle = (double)(count - 1) / 2;
    double moment = 0;
    double spread = 0;
    for (size_t k = 0; k < count; k++) {
        moment += ((double)k - middle) * mb_log(steps[k]);
        spread += ((double)k - middle) * ((double)k - middle);
    }
    return moment / spread;
}

/* Quasi-Newton steps shrink unevenly, so the last two ratios are taken together: they must be
   small, and well below those before them. */
static bool accelerates(const double *steps, size_t count) {
    const double *end = steps + count - 1;
    size_t earlier = count < 8 ? count - 3 : 4;
    double lately = mb_log(end[0] / end[-2]) / 2;
    double before = log_slope(end - 2 - earlier, earlier + 1);
    return end[0] < end[-1] / 10 && end[-1] < end[-2] / 2 && lately < before - 1;
}

/* The order is how much faster the logarithm falls over the last two ratios than one step
   earlier. That is exact for a sequence that obeys the law. */
static mb_convergence superlinear_law(const double *end) {
    double order = mb_log(end[0] / end[-2]) / mb_log(end[-1] / end[-3]);
    return (mb_convergence){order, end[0] / mb_pow(end[-1], order)};
}

bool mb_observe_convergence(const double *steps, size_t count, mb_convergence *law) {
    if (count >= 4 && accelerates(steps, count)) {
        *law = superlinear_law(steps + count - 1);
        return law->order > 1;
    }
    if (count < 8)
        return false;
    size_t tail = count / 2;
    double slope = log_slope(steps + count - tail, tail);
    *law = (mb_convergence){1, mb_exp(slope)};
    return slope * (double)tail < -0.1;
}
