/* Bounds in the direct searches, Levenberg-Marquardt and `auto`. The minima are known from algebra.
 */
#include "minimize/choice.h"
#include "minimize/pose.h"
#include "numerics/vector.h"
#include "problems/registry.h"
#include "solvers/direct/fold.h"
#include "tests/support/box_quadratic.h"
#include "tests/support/watch.h"
#include "text/array.h"

TestSuite(direct_bounds, .timeout = TEST_SECONDS);

typedef struct task {
    const char *solver, *formula, *bounds;
    const double *x0, *minimum;
    const char *key, *value, *step;
} task;

/* The result lasts until the next call. */
static const mb_result *minimise(const task *t, const mb_problem *problem) {
    static mb_result *result;
    result = result ? result : mb_result_new();
    mb_solver *solver = mb_solver_new(t->solver, t->step, NULL);
    mb_options options = MB_OPTIONS_INIT;
    options.x0 = t->x0;
    options.verdict_budget = 0;
    cr_assert(!t->key || mb_solver_set(solver, t->key, t->value, NULL));
    cr_assert(mb_minimize(solver, problem, &options, result, NULL));
    mb_solver_free(solver);
    return result;
}

static const mb_result *expect_minimum(task t, double accuracy) {
    mb_problem *problem = mb_problem_from_text(t.formula, NULL);
    double *bounds = NULL;
    mb_posed posed;
    cr_assert(problem && mb_read_bounds(t.bounds, problem, &bounds, NULL) &&
              mb_pose(&posed, problem, (mb_posing){.bounds = bounds}, NULL));
    const mb_result *r = minimise(&t, &posed.problem);
    cr_expect(r->status == MB_CONVERGED && r->outside_evals == 0 &&
                  mb_distance(r->n, r->x, t.minimum) <= accuracy,
              "%s on %s: %s, %g away", t.solver, t.formula, mb_status_name(r->status),
              mb_distance(r->n, r->x, t.minimum));
    free(bounds);
    mb_problem_close(problem);
    return r;
}

static const char *const SOLVERS[] = {"nelder-mead", "hooke-jeeves", "coordinate",
                                      "levenberg-marquardt", "auto"};

Test(direct_bounds, a_minimum_just_off_a_face_is_not_taken_for_one_on_it) {
    for (size_t k = 0; k < MB_COUNT(SOLVERS); k++)
        expect_minimum((task){.solver = SOLVERS[k],
                              "(x - 1e-5)^2 + (y - 1 + x)^2",
                              "x>=0, y<=3",
                              POINT(4, 3),
                              POINT(1e-5, 1 - 1e-5)},
                       1e-7);
}

Test(direct_bounds, a_corner_is_met_exactly) {
    for (size_t k = 0; k < MB_COUNT(SOLVERS); k++)
        expect_minimum((task){.solver = SOLVERS[k],
                              "(x + 1)^2 + (y - 3)^2 + (x - y)^2/9",
                              "0.1<=x<=0.7, 0.3<=y<=0.9",
                              POINT(0.61, 0.37),
                              POINT(0.1, 0.9)},
                       0);
}

/* The last term presses x against its bound until y, which z holds back, has come near 1. */
Test(direct_bounds, a_variable_leaves_a_bound_after_resting_there) {
    const char *formula = "100(y - z)^2 + (z - 1)^2 + (x - y + 0.9)^2";
    for (size_t k = 0; k < MB_COUNT(SOLVERS); k++)
        expect_minimum(
            (task){.solver = SOLVERS[k], formula, "x>=0", POINT(0, 0, 0), POINT(0.1, 1, 1)}, 1e-4);
}

Test(direct_bounds, an_exact_step_along_a_concave_axis_ends_at_the_bound) {
    expect_minimum((task){.solver = "coordinate",
                          "-x^2 - y^2",
                          "all in [-1, 2]",
                          POINT(0.1, -0.1),
                          POINT(2, -1),
                          .step = "exact"},
                   0);
}

Test(direct_bounds, the_fold_covers_the_box_and_is_undone) {
    const double lower[] = {0, -INFINITY, 1, -3}, upper[] = {INFINITY, 2, 1.1, 5};
    mb_fold fold = {{4, lower, upper}, 0.5};
    double x[4], y[4], again[4];
    for (int k = -400; k <= 400; k++) {
        mb_fill(4, k / 20.0, y);
        mb_fold_into_box(&fold, y, x);
        mb_copy(4, x, y);
        mb_unfold(&fold, y);
        mb_fold_into_box(&fold, y, again);
        cr_assert(mb_box_holds(fold.box, x) && mb_distance(4, x, again) < 1e-14);
    }
    mb_fold_into_box(&fold, POINT(-4, 2, 0.95 + 0.4, 1), x);
    cr_expect(mb_distance(4, x, POINT(3, 2 - 0.125, 1, 1)) < 1e-14);
}

Test(direct_bounds, the_simplex_keeps_its_volume_with_many_bounds_active) {
    const mb_result *r = expect_minimum((task){.solver = "nelder-mead",
                                               "sum((x[i] + i - 5)^2, i=1..10)",
                                               "x>=0.5",
                                               POINT(2, 2, 2, 2, 2, 2, 2, 2, 2, 2),
                                               POINT(4, 3, 2, 1, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5)},
                                        1e-6);
    cr_expect_lt(r->cost, 10000);
    expect_minimum((task){.solver = "nelder-mead",
                          "(x - 1)^2 + (y - 1)^2",
                          "x>=0, y>=0",
                          NULL,
                          POINT(1, 1),
                          .key = "simplex",
                          "-1,0/-2,0/0,1"},
                   1e-7);
}

Test(direct_bounds, linear_residuals_take_few_steps_whatever_the_face) {
    int64_t jacobians = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        box_quadratic q;
        make_box_quadratic(&q, 1 + seed % BOX_N, seed);
        const mb_result *r = minimise(
            &(task){.solver = "levenberg-marquardt", .key = "radius", .value = "1e6"}, &q.problem);
        cr_assert(mb_distance(r->n, r->x, q.solution) < 1e-8, "seed %d", (int)seed);
        jacobians += r->g_evals;
    }
    cr_expect_lt(jacobians, 800);
}

Test(direct_bounds, a_fit_goes_half_the_way_to_a_bound_first_but_ends_on_it) {
    task t = {.solver = "levenberg-marquardt",
              "(x + 1)^2",
              "x>=0",
              POINT(4),
              POINT(0),
              .key = "radius",
              "100"};
    cr_expect_eq(expect_minimum(t, 0)->iterations, 2);
    t.x0 = POINT(1e-10);
    expect_minimum(t, 0);
}

Test(direct_bounds, auto_checks_its_point_inside_the_box) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        box_quadratic q;
        make_box_quadratic(&q, 1 + seed % BOX_N, seed);
        q.problem.hessian = NULL;
        const mb_result *r = minimise(&(task){.solver = "auto"}, &q.problem);
        cr_assert(q.outside == 0 && r->action_count <= 2 &&
                      mb_distance(r->n, r->x, q.solution) < 1e-12,
                  "seed %d", (int)seed);
    }
}

Test(direct_bounds, auto_leaves_a_saddle_on_a_face) {
    expect_minimum((task){.solver = "auto", "x - y^2", "x>=0, 0<=y<=2", NULL, POINT(0, 2)}, 0);
    /* At the start z is pressed against its bound, but only by rounding. */
    expect_minimum((task){.solver = "auto",
                          "(x - 1)z + z^2",
                          "0<=x<=2, 0<=z<=1",
                          POINT(1 + 1e-15, 0),
                          POINT(0, 0.5)},
                   1e-8);
    /* The most negative curvature is along x = -y, out of the box, and the next along z = w. */
    expect_minimum((task){.solver = "auto",
                          "f(x,y,z,w) = 9x*y + x^2 + y^2 + (z - w)^2 - z*w/1000",
                          "0<=all<=1",
                          NULL,
                          POINT(0, 0, 1, 1)},
                   0);
}

Test(direct_bounds, auto_takes_neither_a_bound_nor_an_infinite_slope_for_a_kink) {
    const mb_result *r = expect_minimum(
        (task){
            .solver = "auto", "sqrt(x) + (y - 1)^2 + x*y", "x>=0, y>=0", POINT(1, 2), POINT(0, 1)},
        1e-7);
    cr_expect_lt(r->cost, 1000);
}

Test(direct_bounds, auto_minimises_with_kinks) {
    expect_minimum(
        (task){
            .solver = "auto", "max(x^2 + y^2, (x - 4)^2 + y^2)", "y>=1", POINT(0, 3), POINT(2, 1)},
        1e-7);
    expect_minimum((task){.solver = "auto",
                          "abs(x - y) + abs(y + 1)/2 + abs(z)",
                          "x>=1, y<=9",
                          POINT(3, 5, 1),
                          POINT(1, 1, 0)},
                   1e-6);
}

/* From its saddle at 0, f falls along every direction of the face that the first 250 bounds make.
 */
Test(direct_bounds, auto_polls_within_the_face_of_a_large_problem) {
    mb_problem *problem =
        mb_problem_from_text("sum(x[i], i=1..250) + sum((x[i]^2 - 1)^2, i=251..260)", NULL);
    double *bounds = NULL;
    mb_posed posed;
    cr_assert(mb_read_bounds("x1..x250>=0", problem, &bounds, NULL) &&
              mb_pose(&posed, problem, (mb_posing){.bounds = bounds}, NULL));
    expect_near(minimise(&(task){.solver = "auto"}, &posed.problem)->f, 0, 1e-12);
    free(bounds);
    mb_problem_close(problem);
}

Test(direct_bounds, auto_does_not_probe_the_axes_of_a_vast_problem) {
    mb_problem *problem = mb_problem_from_text("mgh-21:10002", NULL);
    mb_choices choices = {0};
    cr_assert(mb_choose(problem, false, &choices) && choices.count > 1);
    for (size_t k = 0; k < choices.count; k++)
        cr_expect(choices.solvers[k]->setup.solver.method->needs & MB_NEEDS_GRADIENT);
    mb_choices_free(&choices);
    mb_problem_close(problem);
}

Test(direct_bounds, the_suggested_method_takes_the_bounds) {
    mb_problem *problem = mb_problem_from_text("max(x^2 + y^2, (x - 4)^2)", NULL);
    mb_posed posed;
    cr_assert(mb_pose(&posed, problem, (mb_posing){.bounds = POINT(0, 0, 1, 1)}, NULL));
    cr_expect_str_eq(mb_solver_suggest(problem), "polyakova");
    cr_expect_str_eq(mb_solver_suggest(&posed.problem), "nelder-mead");
    mb_problem_close(problem);
}

Test(direct_bounds, auto_models_the_outputs_where_there_are_no_derivatives) {
    static const char *const cases[][2] = {{"(x - 1)^2 + 10(y - x^2)^2", "trust-squares"},
                                           {"max(x^2 + y^2, (x - 2)^2 + (y - 2)^2)", "trust-max"}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *opened = mb_problem_from_text(cases[k][0], NULL), problem = *opened;
        problem.size = sizeof problem;
        problem.gradient = problem.hessian = problem.jacobian = NULL;
        problem.piece_gradients = problem.piece_hessians = NULL;
        const mb_result *r = minimise(&(task){.solver = "auto", .x0 = POINT(-1, 2)}, &problem);
        cr_expect_str_eq(r->actions[0].method, cases[k][1]);
        cr_expect(r->action_count <= 2 && mb_distance(2, r->x, POINT(1, 1)) < 1e-6);
        mb_problem_close(opened);
    }
}
