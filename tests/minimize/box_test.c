/* Bounds, as mb_minimize treats them for every method. */
#include "minimize/reduced.h"
#include "tests/support/watch.h"
#include <minbench/minbench.h>
#include <string.h>

TestSuite(box, .timeout = TEST_SECONDS);

typedef struct run {
    const char *formula, *solver;
    const double *lower, *upper, *x0;
    const char *derivatives;
    mb_error error;
    size_t calls, astray; /* all, and those outside the box */
    mb_problem problem;
} run;

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    run *r = observer;
    (void)kind, (void)cost, (void)f;
    r->calls++;
    r->astray += !mb_box_holds(mb_box_of(&r->problem), x);
}

/* NULL if it is refused. The result lasts until the next call. */
static const mb_result *minimize(run *r) {
    static mb_result *result;
    result = result ? result : mb_result_new();
    mb_problem *typed = mb_problem_parse(r->formula, NULL);
    mb_solver *solver = mb_solver_new(r->solver ? r->solver : "bfgs", NULL, NULL);
    cr_assert(typed && solver && result);
    cr_assert(!r->derivatives || mb_solver_set(solver, "derivatives", r->derivatives, NULL));
    r->problem = *typed;
    r->problem.size = sizeof r->problem;
    r->problem.traits |= r->lower ? MB_BOUNDED : 0;
    r->problem.lower_bounds = r->lower;
    r->problem.upper_bounds = r->upper;
    mb_options options = MB_OPTIONS_INIT;
    options.x0 = r->x0;
    options.observer = r;
    options.on_call = on_call;
    bool ran = mb_minimize(solver, &r->problem, &options, result, &r->error);
    cr_expect_eq(r->astray, 0);
    mb_solver_free(solver);
    mb_problem_close(typed);
    return ran ? result : NULL;
}

#define SUM "(x1 - 1)^2 + (x2 - 1)^2 + (x3 - 1)^2 + (x4 - x1)^2"

Test(box, fixed_variables_cost_nothing_and_stay_in_the_result) {
    run r = {SUM, .lower = POINT(5, 2, -INFINITY, -9), .upper = POINT(5, 3, 0, 9)};
    const mb_result *result = minimize(&r);
    cr_assert(result && result->n == 4 && result->n_free == 3 && result->start_moved);
    cr_expect_eq(result->cost, result->f_evals + 3 * result->g_evals);
    cr_expect_eq((int64_t)r.calls, result->f_evals + result->g_evals);
    const mb_active active[] = {MB_FIXED, MB_AT_LOWER, MB_AT_UPPER, MB_INACTIVE};
    for (size_t i = 0; i < 4; i++) {
        expect_near(result->x[i], POINT(5, 2, 0, 5)[i], 1e-7);
        cr_expect_eq(result->active[i], active[i]);
    }
    cr_expect(result->proved && result->f0 == 16 + 1 + 1 + 25);
}

Test(box, with_every_variable_fixed_one_value_is_taken) {
    const mb_result *result = minimize(&(run){"x y", .lower = POINT(2, 3), .upper = POINT(2, 3)});
    cr_expect(result && result->f == 6 && result->cost == 1 &&
              result->verdict == MB_VERDICT_MINIMUM);
}

Test(box, a_search_takes_the_one_free_variable_as_its_interval) {
    const mb_result *result =
        minimize(&(run){"(x - y)^2", "golden", .lower = POINT(2, 0), .upper = POINT(2, 5)});
    cr_assert_not_null(result);
    expect_near(result->x[1], 2, 1e-7);
    result = minimize(&(run){"x", "golden", .lower = POINT(1), .upper = POINT(2)});
    cr_expect(result->x[0] > 1 && result->active[0] == MB_AT_LOWER);
    run open = {"(x - y)^2", "golden", .lower = POINT(2, 0), .upper = POINT(2, INFINITY)};
    cr_expect(!minimize(&open) && strstr(open.error.message, "both bounds"));
}

Test(box, a_method_without_bounds_is_refused_unless_all_are_infinite) {
    run r = {"x^2 + (y - 1)^2", "silin-2", POINT(-INFINITY, -INFINITY),
             .upper = POINT(INFINITY, 0)};
    cr_expect(!minimize(&r) && r.error.code == MB_ERR_UNSUPPORTED);
    r.upper = POINT(INFINITY, INFINITY);
    int64_t cost = minimize(&r)->cost;
    r.lower = r.upper = NULL;
    cr_expect_eq(minimize(&r)->cost, cost);
}

Test(box, bad_bounds_are_named) {
    const struct {
        double lower, upper;
        const char *words;
    } cases[] = {{2, 1, "y are crossed"},
                 {NAN, 1, "lower bound of y"},
                 {0, NAN, "upper bound of y"},
                 {INFINITY, INFINITY, "no finite value"}};
    for (size_t k = 0; k < 4; k++) {
        run r = {"x + y", .lower = POINT(0, cases[k].lower), .upper = POINT(1, cases[k].upper)};
        cr_expect(!minimize(&r) && strstr(r.error.message, cases[k].words), "%s", r.error.message);
    }
    run untold = {"x + y", .upper = POINT(1, 1)};
    cr_expect(!minimize(&untold) && strstr(untold.error.message, "MB_BOUNDED"));
}

Test(box, a_copy_of_an_open_problem_keeps_its_bounds_or_is_refused) {
    mb_problem *open = mb_problem_parse("x + y", NULL);
    mb_solver *solver = mb_solver_new("bfgs", NULL, NULL);
    open->traits |= MB_BOUNDED;
    open->lower_bounds = POINT(0, 0);
    open->upper_bounds = POINT(1, 1);
    mb_problem copy = *open;
    mb_error error;
    cr_expect(mb_solver_accepts(solver, open, NULL));
    cr_expect(!mb_solver_accepts(solver, &copy, &error) && strstr(error.message, "size"));
    copy.size = sizeof copy;
    cr_expect(mb_solver_accepts(solver, &copy, NULL));
    mb_solver_free(solver);
    mb_problem_close(open);
}

Test(box, a_far_bound_is_reached_and_not_called_unbounded) {
    const mb_result *result = minimize(
        &(run){"y^2 - x", .lower = POINT(0, -1), .upper = POINT(1e15, 1), .x0 = POINT(1, 0)});
    cr_expect(result && result->status != MB_UNBOUNDED && result->x[0] == 1e15);
}

Test(box, differences_resolve_a_narrow_box) {
    const char *kinds[] = {"fd", "forward"};
    for (size_t k = 0; k < 2; k++) {
        run r = {"cosh(1e8 x - 1) + y^2", "newton",       POINT(0, -1),
                 POINT(4e-8, 1),          POINT(3e-8, 1), .derivatives = kinds[k]};
        expect_near(minimize(&r)->x[0], 1e-8, 1e-10);
    }
}

/* From the corner (0, 5) of [0, 1/2] by [-inf, 5], a jitter of 1 gives means of 1/4 and 9/2. */
Test(box, random_starts_are_uniform_inside) {
    mb_problem p = {.n = 2,
                    .start = POINT(-3, 5),
                    .traits = MB_BOUNDED,
                    .lower_bounds = POINT(0, -INFINITY),
                    .upper_bounds = POINT(0.5, 5)};
    double x[2], mean[2] = {0};
    bool inside = true;
    for (int k = 1; k <= 1000; k++) {
        mb_sweep_start(&p, "p", 1, k, 1, x);
        inside &= x[0] > 0 && x[0] < 0.5 && x[1] < 5;
        mb_move(2, mean, 1e-3, x, mean);
    }
    cr_expect(inside && fabs(mean[0] - 0.25) < 0.02 && fabs(mean[1] - 4.5) < 0.04);
}

/* With y = 2, f = (2x - z)^2 + (x z)^2. At x = 1 and z = 3 its derivatives are these. */
Test(box, a_face_has_the_derivatives_of_its_free_variables) {
    mb_problem *whole = mb_problem_parse("(x y - z)^2 + (x z)^2", NULL);
    whole->traits |= MB_BOUNDED;
    whole->lower_bounds = POINT(0, 2, 0);
    whole->upper_bounds = POINT(9, 2, 9);
    mb_face face;
    cr_assert(mb_face_open(&face, whole));
    const mb_problem *p = &face.problem;
    double out[4];
    p->hessian(p->data, POINT(1, 3), out);
    cr_expect(mb_equal(4, out, POINT(26, 8, 8, 4)));
    p->hessian_product(p->data, POINT(1, 3), POINT(1, -1), out);
    cr_expect(mb_equal(2, out, POINT(18, 4)));
    p->jacobian(p->data, POINT(1, 3), out);
    cr_expect(mb_equal(4, out, POINT(2, -1, 3, 1)));
    mb_face_close(&face);
    mb_problem_close(whole);
}
