#include "harness/trial/convergence.h"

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

/* Three ratios in a row, each below the one before and ending small, mean more than linear. */
static bool accelerates(const double *last_four) {
    double first = last_four[1] / last_four[0];
    double second = last_four[2] / last_four[1];
    double third = last_four[3] / last_four[2];
    return third < second / 2 && second < first && second < 0.5 && third < 0.05;
}

bool mb_observe_convergence(const double *steps, size_t count, mb_convergence *law) {
    if (count >= 4 && accelerates(steps + count - 4)) {
        const double *s = steps + count - 3;
        law->order = mb_log(s[2] / s[1]) / mb_log(s[1] / s[0]);
        law->rate = s[2] / mb_pow(s[1], law->order);
        return true;
    }
    if (count < 8)
        return false;
    size_t tail = count / 2;
    double slope = log_slope(steps + count - tail, tail);
    *law = (mb_convergence){1, mb_exp(slope)};
    return slope * (double)tail < -0.1;
}
