#include "results/identity.h"

#include "numerics/box.h"
#include "text/hash.h"
#include <float.h>

static double round_to_bits(double value, int bits) {
    int exponent = 0;
    double fraction = frexp(value, &exponent);
    return ldexp(round(ldexp(fraction, bits)), exponent - bits);
}

static uint64_t fold_numbers(uint64_t hash, size_t n, const double *x) {
    for (size_t i = 0; i < n; i++) {
        double rounded = round_to_bits(x[i], 30) + 0.0; /* -0 is 0 */
        hash = mb_digest(hash, &rounded, sizeof rounded);
    }
    return hash;
}

int64_t mb_start_hash(size_t n, const double *x0) {
    return (int64_t)(fold_numbers(0, n, x0) & INT32_MAX);
}

int64_t mb_bounds_hash(const mb_problem *problem) {
    size_t n = mb_is_boxed(problem) ? problem->n : 0;
    const double *lower = problem->lower_bounds, *upper = problem->upper_bounds;
    for (size_t i = 0; i < n; i++)
        if (isfinite(lower[i]) || isfinite(upper[i]))
            return (int64_t)(fold_numbers(fold_numbers(0, n, lower), n, upper) % INT32_MAX) + 1;
    return 0;
}

bool mb_is_single_precision(const mb_problem_id *identity) {
    return isfinite(identity->f1) && identity->f1 != round(identity->f1) &&
           identity->f1 == round_to_bits(identity->f1, FLT_MANT_DIG);
}
