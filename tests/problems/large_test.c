/* Problems of many variables, where no matrix can be held. */
#include "tests/problems/checks.h"

#include "problems/transform.h"
#include <stdlib.h>

TestSuite(large, .timeout = TEST_SECONDS);

/* Along the gradient, with a step that changes f by a small part of itself: the gradient against
   differences of f, and the product against differences of the gradient. */
static void expect_derivatives(const mb_problem *p) {
    size_t n = p->n;
    double *x = calloc(5 * n, sizeof *x);
    cr_assert_not_null(x);
    double *g = x + n, *y = g + n, *above = y + n, *below = above + n;
    mb_pcg pcg = mb_pcg_seed(1, 1);
    draw_near_start(p, &pcg, x);
    p->gradient(p->data, x, g);
    double slope = mb_dot(n, g, g), step = 1e-5 * p->value(p->data, x) / slope;
    mb_move(n, x, step, g, y);
    double rise = p->value(p->data, y);
    p->gradient(p->data, y, above);
    mb_move(n, x, -step, g, y);
    rise -= p->value(p->data, y);
    p->gradient(p->data, y, below);
    cr_expect_lt(fabs(rise / (2 * step * slope) - 1), 1e-6, "%s", p->name);

    p->hessian_product(p->data, x, g, y);
    mb_scale(n, 2 * step, y, y);
    mb_move(n, above, -1, below, above);
    cr_expect_leq(mb_distance(n, y, above), 1e-5 * mb_norm(n, y), "%s", p->name);
    free(x);
}

Test(large, gradients_and_products_agree_with_differences) {
    const char *formula = "sum(x[i]^2/i, i=1..10000)^2 + sum(sin(x[i] - x[i+1]), i=1..9999)^2";
    const char *names[] = {
        "mgh-21:250000",   "mgh-22:20000",    "mgh-23:20000",     "mgh-25:20000",
        "mgh-26:20000",    "mgh-27:250000",   "mgh-28:20000",     "mgh-29:20000",
        "mgh-30:20000",    "mgh-31:20000",    "mgh-32:20000",     "mgh-33:20000",
        "mgh-34:20000",    "quadratic:10001", "haarala-1:250000", "haarala-4:20000",
        "haarala-5:20000", "haarala-6:20000", "haarala-9:250000", formula};
    for (size_t k = 0; k < MB_COUNT(names); k++) {
        mb_problem *p = must_open(names[k]);
        expect_derivatives(p);
        mb_problem_close(p);
    }
}

Test(large, transformations_hold_no_matrix) {
    mb_problem *inner = must_open("chained-rosenbrock:250000");
    mb_problem *p = mb_transform(inner, "permutation+scaling:2", 1, NULL);
    cr_assert_not_null(p);
    expect_derivatives(p);
    mb_error error;
    cr_expect_null(mb_transform(inner, "rotation", 1, &error));
    expect_contains(error.message, "2,000 variables");
    mb_problem_close(p);
    mb_problem_close(inner);
}
