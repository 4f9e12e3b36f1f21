#include "tests/problems/checks.h"

#include "numerics/simplex_qp.h"
#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PIECES = 130, MOST_OUTPUTS = MOST_PIECES * LARGEST_N };

mb_problem *must_open(const char *text) {
    mb_error error;
    mb_problem *p = mb_problem_from_text(text, &error);
    cr_assert_not_null(p, "%.100s: %s", text, error.message);
    return p;
}

mb_list must_select(const char *item) {
    mb_error error;
    mb_list names = {0};
    cr_assert(mb_problems_select(item, &names, &error), "%s", error.message);
    return names;
}

double value_of(const char *text, const double *x) {
    mb_problem *p = must_open(text);
    double f = p->value(p->data, x);
    mb_problem_close(p);
    return f;
}

void draw_near_start(const mb_problem *p, mb_pcg *pcg, double *x) {
    for (size_t i = 0; i < p->n; i++)
        x[i] = p->start[i] + mb_pcg_uniform(pcg, -0.1, 0.1) * mb_max(fabs(p->start[i]), 0.1);
}

typedef void vector_function(void *data, const double *x, double *out);

/* Row k of the Jacobian is the gradient of output k; with no function, the one output is f. */
static void expect_jacobian(const mb_problem *p, vector_function *function, size_t outputs,
                            const double *x, const double *jacobian) {
    size_t n = p->n, wrong = 0;
    double y[LARGEST_N] = {0}, out[4][MOST_OUTPUTS];
    /* GAMMA raises its rounding errors to the power 100,000. */
    double noise = strcmp(p->name, "lv-2.13") == 0 ? 1e3 : 1;
    mb_copy(n, x, y);
    for (size_t i = 0; i < n; i++) {
        double h = 1e-5 * mb_max(fabs(x[i]), 0.1);
        for (size_t s = 0; s < 4; s++) {
            y[i] = x[i] + MB_POINT(-2, -1, 1, 2)[s] * h;
            if (function)
                function(p->data, y, out[s]);
            else
                out[s][0] = p->value(p->data, y);
        }
        y[i] = x[i];
        for (size_t k = 0; k < outputs; k++) {
            double difference = (8 * (out[2][k] - out[1][k]) - (out[3][k] - out[0][k])) / (12 * h);
            double slope = jacobian[k * n + i], rounding = 100 * DBL_EPSILON * fabs(out[0][k]) / h;
            double allowed =
                noise * (1e-7 * fabs(slope) + 1e-9 * mb_max_norm(n, jacobian + k * n)) + rounding;
            if (!(fabs(slope - difference) <= allowed) && wrong++ == 0)
                cr_expect_fail("%s: output %zu of %zu in x%zu: %.12g, but differences give %.12g",
                               p->name, k + 1, outputs, i + 1, slope, difference);
        }
    }
}

static void expect_symmetric(const mb_problem *p, size_t count, const double *h) {
    size_t n = p->n, unequal = 0;
    for (size_t k = 0; k < count; k++, h += n * n)
        for (size_t i = 0; i < n * n; i++)
            unequal += h[i] != h[i % n * n + i / n];
    cr_expect_eq(unequal, 0, "%s: the Hessian is not symmetric", p->name);
}

static void expect_consistent_pieces(const mb_problem *p, const double *x) {
    double *out = calloc(p->pieces * p->n * p->n, sizeof *out), greatest = -INFINITY;
    cr_assert(out && p->pieces * p->n <= MOST_OUTPUTS);
    p->piece_values(p->data, x, out);
    for (size_t k = 0; k < p->pieces; k++)
        greatest = mb_max(out[k], greatest);
    cr_expect_eq(greatest, p->value(p->data, x), "%s: f is not the greatest piece", p->name);
    p->piece_gradients(p->data, x, out);
    expect_jacobian(p, p->piece_values, p->pieces, x, out);
    p->piece_hessians(p->data, x, out);
    expect_jacobian(p, p->piece_gradients, p->pieces * p->n, x, out);
    expect_symmetric(p, p->pieces, out);
    free(out);
}

static void expect_consistent_residuals(const mb_problem *p, const double *x) {
    double *out = calloc(p->residuals * p->n, sizeof *out), f = p->value(p->data, x);
    cr_assert(out && p->residuals <= MOST_OUTPUTS);
    p->residual_values(p->data, x, out);
    double sum = mb_dot(p->residuals, out, out);
    cr_expect(fabs(sum - f) <= 1e-12 * f, "%s: f is %.17g, and the squares sum to %.17g", p->name,
              f, sum);
    p->jacobian(p->data, x, out);
    expect_jacobian(p, p->residual_values, p->residuals, x, out);
    free(out);
}

static void expect_product(const mb_problem *p, const double *x, const double *h) {
    double v[LARGEST_N] = {0}, hv[LARGEST_N];
    cr_assert_not_null(p->hessian_product, "%s", p->name);
    p->hessian_product(p->data, x, v, hv);
    cr_expect(mb_equal(p->n, hv, v), "%s: the product with 0 is not 0", p->name);
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (size_t i = 0; i < p->n; i++)
        v[i] = mb_pcg_uniform(&pcg, -100, 100);
    p->hessian_product(p->data, x, v, hv);
    double accuracy = p->traits & MB_DIFFERENCED_HESSIAN ? 1e-8 : 1e-12;
    for (size_t i = 0; i < p->n; i++, h += p->n)
        cr_expect_leq(fabs(hv[i] - mb_dot(p->n, h, v)),
                      accuracy * mb_norm(p->n, h) * mb_norm(p->n, v),
                      "%s: entry %zu of the product", p->name, i + 1);
}

void expect_consistent(const mb_problem *p, const double *x) {
    double out[LARGEST_N * LARGEST_N];
    cr_assert_leq(p->n, LARGEST_N);
    p->gradient(p->data, x, out);
    expect_jacobian(p, NULL, 1, x, out);
    p->hessian(p->data, x, out);
    expect_jacobian(p, p->gradient, p->n, x, out);
    expect_symmetric(p, 1, out);
    expect_product(p, x, out);
    if (p->pieces > 0)
        expect_consistent_pieces(p, x);
    if (p->residuals > 0)
        expect_consistent_residuals(p, x);
}

double optimality_gap(const mb_problem *p, const double *x, double slack, size_t *active) {
    double f[MOST_PIECES], g[MOST_OUTPUTS], lambda[MOST_PIECES], nearest[LARGEST_N];
    p->piece_values(p->data, x, f);
    p->piece_gradients(p->data, x, g);
    *active = 0;
    for (size_t k = 0; k < p->pieces; k++)
        if (f[k] > p->f_star - slack)
            mb_copy(p->n, g + k * p->n, g + (*active)++ * p->n);
    void *work = malloc(mb_simplex_qp_space(*active, p->n));
    cr_assert(work && *active > 0 && mb_simplex_qp(*active, p->n, g, NULL, work, lambda, nearest));
    free(work);
    return mb_norm(p->n, nearest);
}
