/* The solver `auto`. The minima are known from algebra. */
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include <math.h>
#include <string.h>

static bool did(const mb_result *result, const char *what) {
    for (size_t k = 0; k < result->action_count; k++)
        if (strcmp(result->actions[k].what, what) == 0)
            return true;
    return false;
}

/* The result lasts until the next call. */
static const mb_result *run_auto(const mb_problem *problem, const double *x0, int64_t budget) {
    static mb_result *result;
    result = result ? result : mb_result_new();
    mb_solver *solver = mb_solver_new("auto", NULL, NULL);
    mb_options options = MB_OPTIONS_INIT;
    options.x0 = x0;
    options.budget = budget;
    cr_assert(problem && solver && mb_minimize(solver, problem, &options, result, NULL));
    mb_solver_free(solver);
    int64_t cost = 0;
    for (size_t k = 0; k < result->action_count; k++)
        cost += result->actions[k].cost;
    cr_expect(result->action_count > 0 && cost == result->cost && cost <= budget);
    return result;
}

/* What release 0.2 answers. */
Test(automatic, the_one_suggested_method_stays) {
    const struct {
        size_t n;
        unsigned traits;
        bool gradient;
        const char *method;
    } cases[] = {{1, MB_ON_INTERVAL, true, "brent"},
                 {2000, 0, true, "bfgs"},
                 {2000, 0, false, "nelder-mead"},
                 {2000, MB_NONSMOOTH | MB_CONVEX_PIECES, true, "nelder-mead"},
                 {2000, MB_NONSMOOTH | MB_CONVEX_PIECES | MB_MAX_OF_QUADRATICS, true, "polyakova"},
                 {2001, MB_NONSMOOTH | MB_CONVEX_PIECES | MB_MAX_OF_QUADRATICS, true, "lbfgs"},
                 {2001, 0, false, "hooke-jeeves"}};
    mb_problem *opened = mb_problem_open("rosenbrock", NULL);
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem problem = {.size = sizeof problem,
                              .n = cases[k].n,
                              .traits = cases[k].traits,
                              .pieces = 2,
                              .gradient = cases[k].gradient ? opened->gradient : NULL};
        cr_expect_str_eq(mb_solver_suggest(&problem), cases[k].method);
    }
    mb_problem_close(opened);
}

Test(automatic, an_interval_in_two_variables_is_an_error) {
    mb_problem *opened = mb_problem_open("rosenbrock", NULL), problem = *opened;
    problem.traits |= MB_ON_INTERVAL;
    problem.upper = 1;
    mb_solver *solver = mb_solver_new("auto", NULL, NULL);
    mb_result *result = mb_result_new();
    mb_error error;
    cr_expect(!mb_minimize(solver, &problem, &(mb_options)MB_OPTIONS_INIT, result, &error));
    cr_expect(strstr(error.message, "an interval needs one variable, not 2"), "%s", error.message);
    mb_result_free(result);
    mb_solver_free(solver);
    mb_problem_close(opened);
}

Test(automatic, gets_past_what_stops_one_method) {
    const struct {
        const char *formula;
        double x0[2], magnitudes[2];
        const char *action;
    } cases[] = {
        {"x^4+2y^4-y^2", {1, 0}, {0, 0.5}, "left a saddle"},
        {"(x^2-1)^2+(y^2-4)^2", {0, 0}, {1, 2}, "left a maximum"},
        {"1e12+x^2+y^4-2y^2", {1, 0}, {0, 1}, "left a saddle"},
        {"x^2+3y^4+4y^3", {1, 0}, {0, 1}, "found a way further down"},
        {"sqrt(x^2+y^2)+(x-3)^2", {0, 0}, {2.5, 0}, "stepped off a point with no gradient"},
        {"1e-30(cosh(x-1)+cosh(y-2))", {0, 0}, {1, 2}, "ran"},
        {"cosh(1e9x-1)+cosh(y/1e9-2)", {0, 0}, {1e-9, 2e9}, "ran"},
        {"(x+2e7y)^2+(x+20000001y-1)^2", {0, 0}, {2e7, 1}, "ran"},
        {"abs(x-1)+100abs(y-x^2)", {-1.2, 1}, {1, 1}, "ran"},
    };
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        mb_problem *problem = mb_problem_parse(cases[i].formula, NULL);
        const mb_result *r = run_auto(problem, cases[i].x0, 20000);
        cr_expect(r->status == MB_CONVERGED && r->verdict == MB_VERDICT_MINIMUM &&
                      did(r, cases[i].action),
                  "%s: %s, %s", cases[i].formula, mb_status_name(r->status),
                  mb_verdict_name(r->verdict));
        for (size_t j = 0; j < 2; j++) {
            double wanted = cases[i].magnitudes[j];
            cr_expect(fabs(fabs(r->x[j]) - wanted) <= 1e-6 * (wanted > 0 ? wanted : 1), "%s: %.9g",
                      cases[i].formula, r->x[j]);
        }
        mb_problem_close(problem);
    }
}

Test(automatic, ends_on_a_ring_of_minima_and_not_at_its_centre) {
    const watched *w =
        watch_run((trial){"(x^2+y^2-1)^2", "auto", .x0 = POINT(2, 3), .judge = true});
    expect_near(hypot(w->x[0], w->x[1]), 1, 1e-8);
    cr_expect_eq(w->result.verdict, MB_VERDICT_MINIMUM);
}

Test(automatic, a_wild_step_does_not_end_a_run_on_a_sum_of_squares) {
    const watched *w = watch_run((trial){"f(a,b,c)=sum((a+b*exp(c*i)-1-2*exp(0.03i))^2,i=80..90)",
                                         "auto", .x0 = POINT(0, 0.2, 1.2)});
    cr_expect_eq(w->result.status, MB_CONVERGED);
    for (size_t i = 0; i < 3; i++)
        expect_near(w->x[i], POINT(1, 2, 0.03)[i], 1e-6);
    cr_expect_eq(watch_run((trial){"(1/x)^2", "auto", .x0 = POINT(1)})->result.status,
                 MB_UNBOUNDED);
}

/* An eigenvalue problem in variational form. It is 0 at x = y = z = 0, for any m. */
Test(automatic, does_not_wander_along_a_set_of_minima) {
    const watched *w = watch_run(
        (trial){"f(x,y,z,m)=((x+2y-m*x)^2+(2x-y+z-m*y)^2+(y+3z-m*z)^2)/2+(x^2+y^2+z^2)^1.5/1.5",
                "auto", .x0 = POINT(1, 1, 1, 0), .budget = 1000});
    cr_expect(w->result.status == MB_CONVERGED && mb_max_norm(3, w->x) < 1e-8);
}

Test(automatic, leaves_a_saddle_of_third_order) {
    const watched *w = watch_run((trial){"x1*x2*x3+x1^4+x2^4+x3^4+x4^2", "auto", .judge = true});
    expect_near(w->result.f, -1.0 / 256, 1e-15);
}

/* The sum of ROWS absolute linear residuals. At x = 1 the first N are 0 and the others 1, and the
   last row makes 0 a subgradient. So the least value is ROWS - N. */
enum { N = 10, ROWS = 21 };

static double absolute_residuals(const double *a, const double *x, double *g) {
    double f = 0;
    mb_fill(N, 0, g);
    for (size_t i = 0; i < ROWS; i++, a += N) {
        double r = i >= N;
        for (size_t j = 0; j < N; j++)
            r += a[j] * (x[j] - 1);
        f += fabs(r);
        mb_move(N, g, r < 0 ? -1 : 1, a, g);
    }
    return f;
}

static double l1_value(void *a, const double *x) {
    return absolute_residuals(a, x, (double[N]){0});
}

static void l1_gradient(void *a, const double *x, double *g) {
    absolute_residuals(a, x, g);
}

Test(automatic, gets_past_kinks_that_were_not_declared) {
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (int k = 0; k < 10; k++) {
        double a[ROWS][N] = {0};
        for (size_t i = 0; i < ROWS - 1; i++) {
            for (size_t j = 0; j < N; j++)
                a[i][j] = mb_pcg_uniform(&pcg, -1, 1);
            double multiplier = i < N ? mb_pcg_uniform(&pcg, -0.9, 0.9) : 1;
            mb_move(N, a[ROWS - 1], -multiplier, a[i], a[ROWS - 1]);
        }
        mb_problem fit = {
            .size = sizeof fit, .n = N, .data = a, .value = l1_value, .gradient = l1_gradient};
        expect_near(run_auto(&fit, (double[N]){0}, 100000)->f, ROWS - N, 1e-9);
    }
}

Test(automatic, scales_its_tolerance_to_an_interval) {
    const watched *w = watch_run((trial){"f(r)=6.8e-21*((3.4e-10/r)^12-(3.4e-10/r)^6)", "auto",
                                         .interval = POINT(3e-10, 6e-10), .judge = true});
    expect_near(w->x[0] / 3.4e-10, pow(2, 1.0 / 6), 1e-7);
    cr_expect(w->result.verdict == MB_VERDICT_MINIMUM && w->least_x >= 3e-10 &&
              w->greatest_x <= 6e-10);
}

Test(automatic, counts_every_call_under_any_budget) {
    const char *const problems[] = {"x^4+2y^4-y^2", "abs(x-1)+y^2", "rosenbrock"};
    for (int64_t k = 0; k < 300; k++) {
        trial t = {problems[k % 3], "auto", .x0 = POINT(1, 0), .budget = 1 + k / 3};
        const watched *w = watch_run(t);
        expect_of(t, w->f_calls == w->result.f_evals && w->g_calls == w->result.g_evals &&
                         w->h_calls == w->result.h_evals && w->result.cost <= t.budget);
    }
}

Test(automatic, works_from_values_or_a_gradient_alone) {
    const char *const formulas[] = {"(x-1)^2+2y^4-4y^2", "abs(x-1)+3abs(y^2-x)"};
    for (size_t k = 0; k < 4; k++) {
        mb_problem *typed = mb_problem_parse(formulas[k % 2], NULL);
        mb_problem bare = {.size = sizeof bare,
                           .n = 2,
                           .data = typed->data,
                           .value = typed->value,
                           .gradient = k < 2 ? typed->gradient : NULL};
        const mb_result *r = run_auto(&bare, POINT(3, k % 2 ? 0.5 : 0), 100000);
        cr_expect(fabs(r->x[0] - 1) < 1e-5 && fabs(fabs(r->x[1]) - 1) < 1e-5, "%zu: %g, %g", k,
                  r->x[0], r->x[1]);
        mb_problem_close(typed);
    }
}

Test(automatic, says_when_there_is_no_minimum) {
    cr_expect_eq(watch_run((trial){"x^2-y^2", "auto", .judge = true})->result.verdict,
                 MB_VERDICT_UNBOUNDED);
    cr_expect_eq(watch_run((trial){"x^3", "auto", .x0 = POINT(1), .judge = true})->result.verdict,
                 MB_VERDICT_UNBOUNDED);
    cr_expect_eq(watch_run((trial){"log(x)", "auto", .x0 = POINT(-1)})->result.status,
                 MB_BAD_START);
}

Test(automatic, takes_differences_for_many_variables_unless_f_is_noisy_or_has_kinks) {
    for (int k = 0; k < 4; k++) {
        mb_problem *full = mb_problem_open(k ? "quadratic:21" : "quadratic:20", NULL);
        mb_problem bare = {.size = sizeof bare,
                           .n = full->n,
                           .traits = k == 2 ? MB_NONSMOOTH : 0,
                           .data = full->data,
                           .value = full->value,
                           .truth = k == 3 ? full : NULL};
        const mb_result *r = run_auto(&bare, full->start, 2000);
        cr_expect_str_eq(r->actions[0].method, k == 1 ? "bfgs" : "trust-model");
        cr_expect_lt(r->f, 1e-10);
        mb_problem_close(full);
    }
}
