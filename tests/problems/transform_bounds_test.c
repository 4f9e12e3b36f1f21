/* Every transformation carries the box along, or refuses. */
#include "tests/problems/checks.h"

#include "numerics/box.h"
#include "problems/transform.h"
#include <float.h>

TestSuite(transform_bounds, .timeout = TEST_SECONDS);

enum { N = 6 };

/* Plain, fixed, one-sided, and sides that a scale would take out of the range of doubles. */
static const double LOWER[N] = {-0.3, 0.7004, -INFINITY, 3 * DBL_TRUE_MIN, 1e308, -DBL_MAX};
static const double UPPER[N] = {0.1004, 0.7004, 1.0 / 3, 1e-310, DBL_MAX, -5};
static const double START[N] = {0, 0.7004, -2, 1e-310, 1e308, -6};

static double record(void *data, const double *x) {
    mb_copy(N, x, data);
    return 1;
}

static void record_residual(void *data, const double *x, double *r) {
    *r = record(data, x);
}

static mb_problem recorder(double *seen) {
    return (mb_problem){.size = sizeof(mb_problem),
                        .n = N,
                        .start = START,
                        .traits = MB_BOUNDED,
                        .data = seen,
                        .value = record,
                        .residuals = 1,
                        .residual_values = record_residual,
                        .lower_bounds = LOWER,
                        .upper_bounds = UPPER};
}

static void expect_corners(const mb_problem *p, const double *seen) {
    cr_assert(mb_is_boxed(p));
    cr_expect(mb_free_count(p) == N - 1 && mb_box_holds(mb_box_of(p), p->start));
    p->value(p->data, p->lower_bounds);
    cr_expect(mb_equal(N, seen, LOWER));
    p->value(p->data, p->upper_bounds);
    cr_expect(mb_equal(N, seen, UPPER));
}

Test(transform_bounds, corners_map_to_corners_to_the_bit) {
    const char *names[] = {"none",           "noise",          "digits",
                           "nan:0",          "permutation",    "scaling",
                           "scaling:1e100",  "absolute-noise", "relative-noise",
                           "residual-noise", "wild-noise",     "scaling+noise+permutation+scaling"};
    double seen[N];
    mb_problem inner = recorder(seen);
    for (size_t k = 0; k < 10 * MB_COUNT(names); k++) {
        mb_problem *p = mb_transform(&inner, names[k / 10], k, NULL);
        cr_assert_not_null(p, "%s", names[k / 10]);
        expect_corners(p, seen);
        if (p->truth)
            expect_corners(p->truth, seen);
        mb_problem_close(p);
    }
    mb_problem *negated = mb_negate(&inner, NULL);
    expect_corners(negated, seen);
    mb_problem_close(negated);
}

Test(transform_bounds, a_grid_keeps_to_the_box) {
    double seen[N];
    mb_problem inner = recorder(seen), *p = mb_transform(&inner, "scaling:2+grid:4", 1, NULL);
    const double *points[] = {p->lower_bounds, p->upper_bounds, p->start};
    for (size_t k = 0; k < MB_COUNT(points); k++) {
        p->value(p->data, points[k]);
        cr_expect(mb_box_holds(mb_box_of(&inner), seen));
    }
    mb_problem_close(p);
}

Test(transform_bounds, a_rotation_is_refused_with_the_reason) {
    double seen[N];
    mb_problem inner = recorder(seen);
    mb_error error;
    cr_expect_null(mb_transform(&inner, "noise+rotation", 1, &error));
    cr_expect_eq(error.code, MB_ERR_UNSUPPORTED);
    expect_contains(error.message, "cannot keep the bounds");
}

Test(transform_bounds, a_maximum_and_a_sum_of_squares_keep_their_structure) {
    const char *names[] = {"dem", "rosenbrock"};
    for (size_t k = 0; k < MB_COUNT(names); k++) {
        mb_problem *inner = must_open(names[k]);
        inner->traits |= MB_BOUNDED;
        inner->lower_bounds = (const double[]){-2, 0};
        inner->upper_bounds = (const double[]){3, INFINITY};
        mb_problem *p = mb_transform(inner, "permutation+scaling:4", 1, NULL);
        cr_expect(p->traits == inner->traits && p->pieces == inner->pieces &&
                  p->residuals == inner->residuals);
        expect_consistent(p, MB_POINT(0.3, 0.2));
        mb_problem_close(p);
        mb_problem_close(inner);
    }
}
