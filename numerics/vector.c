#include "numerics/vector.h"

double mb_norm(size_t n, const double *x) {
    double sum = mb_dot(n, x, x);
    if (isnan(sum) || (sum > 1e-280 && sum < 1e280))
        return sqrt(sum);
    double most = mb_max_norm(n, x);
    if (most == 0 || isinf(most))
        return most;
    sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += mb_square(x[i] / most);
    return most * sqrt(sum);
}

double mb_distance(size_t n, const double *x, const double *y) {
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += mb_square(x[i] - y[i]);
    return sqrt(sum);
}
