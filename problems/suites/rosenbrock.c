#include "problems/suites/rosenbrock.h"

#include "numerics/interval.h"
#include "numerics/vector.h"

static double link(const double *x) {
    return 100 * mb_square(x[1] - x[0] * x[0]) + mb_square(1 - x[0]);
}

static double plane_value(void *data, const double *x) {
    (void)data;
    return link(x);
}

static double value(void *data, const double *x) {
    size_t n = *(const size_t *)data;
    double f = 0;
    for (size_t i = 0; i + 1 < n; i++)
        f += link(x + i);
    return f;
}

static void gradient(void *data, const double *x, double *g) {
    size_t n = *(const size_t *)data;
    double from_left = 0;
    for (size_t i = 0; i + 1 < n; i++) {
        double valley = x[i + 1] - x[i] * x[i];
        g[i] = from_left + (-400 * x[i] * valley - 2 * (1 - x[i]));
        from_left = 200 * valley;
    }
    g[n - 1] = from_left;
}

/* Of a link, in its first variable. */
static double curvature(const double *x) {
    return 1200 * x[0] * x[0] - 400 * x[1] + 2;
}

static void hessian(void *data, const double *x, double *h) {
    size_t n = *(const size_t *)data;
    mb_fill(n * n, 0, h);
    for (size_t i = 0; i + 1 < n; i++) {
        double *corner = h + i * n + i;
        corner[0] += curvature(x + i);
        corner[1] = corner[n] = -400 * x[i];
        corner[n + 1] = 200;
    }
}

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    size_t n = *(const size_t *)data;
    double from_left = 0;
    for (size_t i = 0; i + 1 < n; i++) {
        hv[i] = from_left + curvature(x + i) * v[i] - 400 * x[i] * v[i + 1];
        from_left = 200 * v[i + 1] - 400 * x[i] * v[i];
    }
    hv[n - 1] = from_left;
}

static void residual_values(void *data, const double *x, double *r) {
    size_t n = *(const size_t *)data;
    for (size_t i = 0; i + 1 < n; i++) {
        r[2 * i] = 10 * (x[i + 1] - x[i] * x[i]);
        r[2 * i + 1] = 1 - x[i];
    }
}

static void jacobian(void *data, const double *x, double *j) {
    size_t n = *(const size_t *)data;
    mb_fill(2 * (n - 1) * n, 0, j);
    for (size_t i = 0; i + 1 < n; i++, j += 2 * n) {
        j[i] = -20 * x[i];
        j[i + 1] = 10;
        j[n + i] = -1;
    }
}

static bool enclose(void *data, const mb_interval *x, mb_interval *g, mb_interval *h) {
    size_t n = *(const size_t *)data;
    g[0] = mb_exactly(0);
    for (size_t k = 0; h && k < n * n; k++)
        h[k] = mb_exactly(0);
    for (size_t i = 0; i + 1 < n; i++) {
        mb_interval square = mb_iv_square(x[i]), valley = mb_iv_subtract(x[i + 1], square);
        g[i] = mb_iv_add(g[i], mb_iv_scale(-400, mb_iv_multiply(x[i], valley)));
        g[i] = mb_iv_add(g[i], mb_iv_scale(2, mb_iv_subtract(x[i], mb_exactly(1))));
        g[i + 1] = mb_iv_scale(200, valley);
        if (!h)
            continue;
        mb_interval *corner = h + i * n + i;
        corner[0] = mb_iv_add(corner[0], mb_iv_add(mb_iv_scale(800, square), mb_exactly(2)));
        corner[0] = mb_iv_add(corner[0], mb_iv_scale(-400, valley));
        corner[1] = corner[n] = mb_iv_scale(-400, x[i]);
        corner[n + 1] = mb_exactly(200);
    }
    return true;
}

mb_problem *mb_open_rosenbrock(const mb_suite_entry *entry, const double *arguments,
                               mb_error *error) {
    size_t n = entry->arguments[0].name ? (size_t)arguments[0] : 2;
    double *start = NULL;
    mb_problem *problem = mb_problem_new(n, sizeof n, &start, error);
    if (!problem)
        return NULL;
    *(size_t *)problem->data = n;
    for (size_t i = 0; i < n; i++)
        start[i] = i % 2 ? 1 : -1.2;
    problem->value = n == 2 ? plane_value : value;
    problem->gradient = gradient;
    problem->hessian = hessian;
    problem->hessian_product = hessian_product;
    problem->enclose = enclose;
    problem->residuals = 2 * (n - 1);
    problem->residual_values = residual_values;
    problem->jacobian = jacobian;
    return problem;
}
