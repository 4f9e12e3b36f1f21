/* Minima are known from the formulas. Counts are held against other solvers or against the number
   of a quadratic's coefficients. */
#include "numerics/vector.h"
#include "problems/registry.h"
#include "problems/transform.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include <string.h>

TestSuite(trust_model, .timeout = TEST_SECONDS);

#define TRUST(problem, ...) watch_run((trial){problem, "trust-model", __VA_ARGS__})

static void expect_minimum(const watched *w, double x, double y, double tolerance) {
    cr_expect_eq(w->result.status, MB_CONVERGED);
    expect_near(w->x[0], x, tolerance);
    expect_near(w->x[1], y, tolerance);
}

typedef struct summary {
    mb_status status;
    int64_t cost, cost_to_target;
    double f; /* without the noise */
    bool blames_noise;
} summary;

static summary run_of(const char *method, const char *name, const char *transform, uint64_t seed) {
    mb_problem *clean = mb_problem_from_text(name, NULL);
    mb_problem *problem = transform ? mb_transform(clean, transform, seed, NULL) : clean;
    mb_solver *solver = mb_solver_new(method, NULL, NULL);
    mb_result *r = mb_result_new();
    mb_options options = MB_OPTIONS_INIT;
    options.seed = seed, options.budget = 20000;
    cr_assert(mb_minimize(solver, problem, &options, r, NULL));
    summary o = {r->status, r->cost, r->cost_to_target, clean->value(clean->data, r->x),
                 strstr(r->note, "noise") != NULL};
    mb_result_free(r);
    mb_solver_free(solver);
    if (transform)
        mb_problem_close(problem);
    mb_problem_close(clean);
    return o;
}

Test(trust_model, the_first_steps_go_along_the_axes_in_each_variable_s_own_scale) {
    const watched *w = TRUST("x^2 + (y/1000)^2", .x0 = POINT(2, 3000), .settings = "radius=0.5");
    cr_expect(w->at[1][0] == 3 && w->at[1][1] == 3000);
    cr_expect(w->at[2][0] == 2 && w->at[2][1] == 4500);
}

Test(trust_model, a_quadratic_takes_at_most_three_values_for_each_coefficient) {
    summary o = run_of("trust-model", "quadratic:8:1000", NULL, 1);
    cr_expect(o.status == MB_CONVERGED && o.f < 1e-14);
    cr_expect(o.cost_to_target > 0 && o.cost_to_target <= 3 * INT64_C(45));
}

Test(trust_model, it_needs_under_half_the_values_of_nelder_mead) {
    const char *const names[] = {"rosenbrock", "mw-11", "mw-17", "mw-19", "mw-39", "mw-46"};
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        int64_t ours = run_of("trust-model", names[i], NULL, 1).cost_to_target;
        int64_t theirs = run_of("nelder-mead", names[i], NULL, 1).cost_to_target;
        cr_expect(ours > 0 && 2 * ours < theirs, "%s", names[i]);
    }
}

/* The minimum is singular, so that each digit of x has to be paid for. */
Test(trust_model, the_answer_is_within_the_tolerance_and_a_coarser_one_costs_less) {
    const double tolerances[] = {1e-2, 1e-5, 1e-8};
    int64_t before = 0;
    for (size_t i = 0; i < MB_COUNT(tolerances); i++) {
        const watched *w = TRUST("(x-1)^4 + (y-x)^2", .x0 = POINT(3, -2), .tol = tolerances[i]);
        expect_minimum(w, 1, 1, 10 * tolerances[i]);
        cr_expect_gt(w->f_calls, before);
        before = w->f_calls;
    }
}

Test(trust_model, the_stop_parameter_decides_how_the_tolerance_applies) {
    const char *problem = "(x-1e4)^4 + (y-x)^2";
    const double *x0 = POINT(3e4, 2e4);
    int64_t absolute = TRUST(problem, .x0 = x0, .tol = 1e-4)->f_calls;
    const watched *w = TRUST(problem, .x0 = x0, .tol = 1e-4, .settings = "stop=relative");
    expect_minimum(w, 1e4, 1e4, 15);
    cr_expect_lt(w->f_calls, absolute);
    problem = "1 + (x-1)^2 + (y-x)^2";
    expect_minimum(TRUST(problem, .settings = "stop=machine"), 1, 1, 1e-7);
    cr_expect_eq(TRUST(problem, .tol = 1e-14)->result.status, MB_STALLED);
}

Test(trust_model, a_tiny_start_may_be_a_scale_or_a_way_to_write_zero) {
    expect_minimum(TRUST("(x-1)^2 + (y-2)^2", .x0 = POINT(1e-12, 1)), 1, 2, 1e-7);
    expect_minimum(TRUST("(x-1)^2 + (y-2)^2", .x0 = POINT(1e-300, 1e-300)), 1, 2, 1e-7);
    const watched *w = TRUST("(1e9x-3)^4 + (1e9x-y)^2", .x0 = POINT(1e-9, 2));
    expect_minimum(w, 3e-9, 3, 1e-5);
    cr_expect_lt(w->greatest_x, 1e-7);
}

Test(trust_model, values_near_the_ends_of_the_doubles_do_no_harm) {
    expect_minimum(TRUST("1e300((x-1)^2 + (y-x)^4)", .tol = 1e-6), 1, 1, 1e-5);
    expect_minimum(TRUST("1e-300((x-1)^2 + (y-x)^2)", .tol = 1e-6), 1, 1, 1e-5);
    expect_minimum(TRUST("exp(x^2) + exp(y^2)", .x0 = POINT(20, 10)), 0, 0, 1e-6);
    cr_expect_neq(TRUST("rosenbrock", .settings = "radius=1e308")->result.status, MB_BUDGET);
}

Test(trust_model, it_leaves_a_saddle_that_is_flat_along_the_axes) {
    cr_expect_eq(TRUST("x*y", .x0 = POINT(0, 0))->result.status, MB_UNBOUNDED);
}

Test(trust_model, it_finds_a_minimum_beside_the_edge_of_the_domain) {
    expect_minimum(TRUST("x*log(x) + y*log(y) + 10x", .x0 = POINT(1, 1)), exp(-11), exp(-1), 1e-6);
    const watched *w =
        TRUST("(x-1)^2 + 100(y-x^2)^2 + 1e-300sqrt(x^2 + 0.01 - y)", .x0 = POINT(-1.2, 1));
    expect_minimum(w, 1, 1, 1e-7);
}

Test(trust_model, at_a_kink_it_begins_afresh_and_does_not_claim_convergence) {
    mb_result once = TRUST("maxquad", .settings = "restarts=0")->result;
    mb_result again = TRUST("maxquad", .budget = 20000)->result;
    cr_expect(once.status == MB_STALLED && again.status == MB_STALLED);
    cr_expect(again.f_best < once.f_best);
}

Test(trust_model, under_noise_it_gets_down_to_the_noise_and_says_so) {
    for (uint64_t seed = 1; seed <= 5; seed++) {
        summary o = run_of("trust-model", "rosenbrock", "noise:1e-4", seed);
        cr_expect(o.status == MB_STALLED && o.blames_noise);
        cr_expect(o.f < 5e-4 && o.cost < 1000);
    }
    summary o = run_of("trust-model", "(x-1)^2 + 5(y-x)^2 + 1e-6sin(1e9x + 3e8y)", NULL, 1);
    cr_expect(o.blames_noise && o.f < 1e-5);
}

Test(trust_model, it_ends_by_itself_where_there_is_only_noise_or_hardly_any) {
    cr_expect_neq(run_of("trust-model", "1e-30(x^2 + y^2)", "noise", 1).status, MB_BUDGET);
    for (uint64_t seed = 1; seed <= 5; seed++)
        cr_expect_neq(run_of("trust-model", "mw-08", "noise:1e-12", seed).status, MB_BUDGET);
}

Test(trust_model, lost_and_rounded_values_do_not_keep_it_from_the_minimum) {
    for (uint64_t seed = 1; seed <= 5; seed++)
        cr_expect_lt(run_of("trust-model", "mw-09", "nan:0.2", seed).f, 1e-12);
    summary o = run_of("trust-model", "mw-09", "digits:4", 1);
    cr_expect(o.f < 1e-12 && o.status == MB_CONVERGED);
}

Test(trust_model, it_takes_one_variable_to_a_hundred_and_says_why_not_more) {
    expect_near(TRUST("exp(x) - 2x", .tol = 1e-7)->x[0], log(2), 1e-7);
    const watched *w = TRUST("quadratic:100:1", .budget = 202);
    cr_expect_lt(w->result.f_best, 1e-3 * w->value[0]);
    mb_problem *problem = mb_problem_open("quadratic:101", NULL);
    mb_solver *solver = mb_solver_new("trust-model", NULL, NULL);
    mb_error error;
    cr_expect(!mb_solver_accepts(solver, problem, &error));
    cr_expect(strstr(error.message, "at most 100 variables"));
    mb_solver_free(solver);
    mb_problem_close(problem);
}
