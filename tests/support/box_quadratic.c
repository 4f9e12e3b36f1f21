#include "tests/support/box_quadratic.h"

#include "numerics/box.h"
#include "numerics/matrix.h"
#include "numerics/pcg.h"

static box_quadratic *called_at(void *data, const double *x) {
    box_quadratic *q = data;
    q->outside += !mb_box_holds(mb_box_of(&q->problem), x);
    return q;
}

static void residuals(void *data, const double *x, double *r) {
    const box_quadratic *q = called_at(data, x);
    mb_multiply(q->problem.n, q->problem.n, q->a, x, r);
    mb_move(q->problem.n, r, -1, q->b, r);
}

static void jacobian(void *data, const double *x, double *j) {
    const box_quadratic *q = called_at(data, x);
    mb_copy(q->problem.n * q->problem.n, q->a, j);
}

static double value(void *data, const double *x) {
    double r[BOX_N];
    residuals(data, x, r);
    return mb_dot(((box_quadratic *)data)->problem.n, r, r);
}

/* out = 2 A^T r */
static void pull_back(const box_quadratic *q, const double *r, double *out) {
    mb_multiply_transposed(q->problem.n, q->problem.n, q->a, r, out);
    mb_scale(q->problem.n, 2, out, out);
}

static void gradient(void *data, const double *x, double *g) {
    double r[BOX_N];
    residuals(data, x, r);
    pull_back(data, r, g);
}

static void product(void *data, const double *x, const double *v, double *hv) {
    const box_quadratic *q = called_at(data, x);
    double av[BOX_N];
    mb_multiply(q->problem.n, q->problem.n, q->a, v, av);
    pull_back(q, av, hv);
}

static void hessian(void *data, const double *x, double *h) {
    size_t n = ((box_quadratic *)data)->problem.n;
    mb_identity(n, h);
    for (size_t i = 0; i < n; i++)
        product(data, x, h + i * n, h + i * n);
}

/* Digit i of the face, in base 3, puts variable i on its lower bound, on its upper, or frees it.
   False unless the least point of the face's plane is in the box. */
static bool least_on_face(box_quadratic *q, size_t face, double *x) {
    size_t n = q->problem.n;
    double system[BOX_N * BOX_N], right[BOX_N];
    hessian(q, q->start, system);
    pull_back(q, q->b, right);
    for (size_t i = 0; i < n; i++, face /= 3) {
        x[i] = face % 3 == 0 ? q->lower[i] : face % 3 == 1 ? q->upper[i] : NAN;
        if (isnan(x[i]))
            continue;
        mb_fill(n, 0, system + i * n);
        system[i * n + i] = 1;
        right[i] = x[i];
    }
    if (!mb_all_finite(n, right) || !mb_linear_solve(n, system, right))
        return false;
    for (size_t i = 0; i < n; i++)
        x[i] = isnan(x[i]) ? right[i] : x[i];
    return mb_box_holds(mb_box_of(&q->problem), x);
}

void try_every_face(box_quadratic *q) {
    size_t n = q->problem.n, faces = 1;
    for (size_t i = 0; i < n; i++)
        faces *= 3;
    q->problem.f_star = INFINITY;
    for (size_t face = 0; face < faces; face++) {
        double x[BOX_N] = {0};
        if (least_on_face(q, face, x) && value(q, x) < q->problem.f_star) {
            q->problem.f_star = value(q, x);
            mb_copy(n, x, q->solution);
        }
    }
    q->outside = 0;
}

static void draw_variable(box_quadratic *q, size_t i, mb_pcg *random) {
    size_t n = q->problem.n;
    for (size_t j = 0; j < n; j++)
        q->a[i * n + j] = mb_pcg_uniform(random, -1, 1) + (i == j ? 1 + 0.4 * (double)n : 0);
    q->b[i] = mb_pcg_uniform(random, -5, 5);
    double low = mb_pcg_uniform(random, -2, 1);
    double high = low + (mb_pcg_below(random, 8) == 0 ? 1e-3 : mb_pcg_uniform(random, 0.5, 3));
    q->lower[i] = mb_pcg_below(random, 4) == 0 ? -INFINITY : low;
    q->upper[i] = mb_pcg_below(random, 4) == 0 ? INFINITY : high;
    q->start[i] = mb_pcg_uniform(random, low - 0.3 * (high - low), high + 0.3 * (high - low));
}

void make_box_quadratic(box_quadratic *q, size_t n, uint64_t seed) {
    *q = (box_quadratic){.problem = {.size = sizeof(mb_problem),
                                     .name = "a quadratic in a box",
                                     .n = n,
                                     .start = q->start,
                                     .traits = MB_QUADRATIC | MB_BOUNDED,
                                     .minimum = MB_MINIMUM_GLOBAL,
                                     .data = q,
                                     .value = value,
                                     .gradient = gradient,
                                     .hessian = hessian,
                                     .residuals = n,
                                     .residual_values = residuals,
                                     .jacobian = jacobian,
                                     .lower_bounds = q->lower,
                                     .upper_bounds = q->upper,
                                     .hessian_product = product}};
    mb_pcg random = mb_pcg_seed(seed, n);
    for (size_t i = 0; i < n; i++)
        draw_variable(q, i, &random);
    try_every_face(q);
    for (size_t i = 0; i < n; i++)
        if (mb_pcg_below(&random, 6) == 0 && q->solution[i] < q->upper[i])
            q->lower[i] = q->solution[i];
    mb_box_project(mb_box_of(&q->problem), q->start);
}
