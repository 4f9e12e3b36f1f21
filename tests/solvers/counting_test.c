#include "numerics/targets.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include <string.h>

TestSuite(counting, .timeout = TEST_SECONDS);

typedef struct subject {
    const char *problem;
    int64_t n;
    double x0[3];
} subject;

/* Between them these admit every solver and step rule. */
static const subject subjects[] = {
    {"rosenbrock", 2, {-1.2, 1}},
    {"practicum-12", 3, {3, 1.5, 1}},
    {"max(x^2 + y^2, 2x^2 + 3y^2 - 3x - 4y + 2.5)", 2, {2, 3}},
    {"2x^2 + 16/x", 1, {1}},
};

static bool counts_agree(trial t, const subject *s) {
    t.problem = s->problem;
    t.x0 = s->x0;
    int64_t hessian_price = s->n * (s->n + 1) / 2;
    for (t.budget = 1; t.budget <= 60; t.budget++) {
        const watched *w = watch(t);
        if (!w)
            return false;
        const mb_result *r = &w->result;
        expect_of(t,
                  r->f_evals == w->f_calls && r->g_evals == w->g_calls && r->h_evals == w->h_calls);
        expect_of(t, r->cost == w->f_calls + s->n * w->g_calls + hessian_price * w->h_calls);
        expect_of(t, r->cost <= t.budget);
        bool gives_up_early = strcmp(t.solver, "grid") == 0; /* it knows what it would need */
        expect_of(t,
                  r->status != MB_BUDGET || r->cost + hessian_price > t.budget || gives_up_early);
        expect_of(t, !t.settings || w->g_calls + w->h_calls == 0);
    }
    return true;
}

Test(counting, the_objective_agrees_with_every_pairing_at_every_small_budget) {
    trial t = {0};
    for (size_t i = 0; pairing_at(i / 3, true, &t); i++) {
        t.settings = (const char *[]){NULL, "derivatives=fd", "derivatives=forward"}[i % 3];
        size_t ran = 0;
        for (size_t k = 0; k < MB_COUNT(subjects); k++)
            ran += counts_agree(t, &subjects[k]);
        cr_expect(ran > 0, "%s never ran", t.solver);
    }
}

Test(counting, a_run_cut_short_returns_the_best_point_seen) {
    const watched *w = watch_run((trial){"rosenbrock", "nelder-mead", .budget = 30});
    size_t best = 0;
    for (size_t k = 1; k < 30; k++)
        best = w->value[k] < w->value[best] ? k : best;
    cr_expect_eq(w->result.status, MB_BUDGET);
    cr_expect(w->result.f == w->value[best] && w->x[0] == w->at[best][0] &&
              w->x[1] == w->at[best][1]);
}

Test(counting, the_stages_add_up_and_the_first_is_the_gradient_method) {
    mb_result first = watch_run((trial){"practicum-09", "gradient", "golden", .tol = 1e-3})->result;
    mb_result both = watch_run((trial){"practicum-09", "two-stage", "golden", .tol = 1e-6})->result;
    cr_expect(both.stage1_cost == first.cost && both.stage1_iterations == first.iterations);
    cr_expect(both.stage1_h_evals == 0 && both.h_evals > 0 && first.stage1_cost == -1);
}

typedef struct every_call {
    double best[3000];
    int64_t count;
} every_call;

static void keep_best(void *observer, char kind, int64_t cost, const double *x, double f) {
    every_call *calls = observer;
    (void)kind, (void)x;
    calls->best[cost] = cost > 1 ? fmin(f, calls->best[cost - 1]) : f;
    calls->count = cost;
}

static const mb_result *traced(mb_minimum minimum, every_call *calls, mb_result *result) {
    mb_problem *problem = mb_problem_open("rosenbrock", NULL);
    mb_solver *solver = mb_solver_new("simplex", NULL, NULL);
    mb_options options = MB_OPTIONS_INIT;
    mb_problem told = *problem;
    told.minimum = minimum;
    options.budget = 2999, options.trace = true, options.tau = 0.02;
    options.observer = calls, options.on_call = keep_best;
    cr_assert(mb_minimize(solver, &told, &options, result, NULL));
    mb_solver_free(solver);
    mb_problem_close(problem);
    return result;
}

static int64_t first_in_trace(const mb_result *r, double level) {
    for (size_t k = 0; k < r->trace_length; k++)
        if (r->trace[k].f <= level)
            return r->trace[k].f_evals;
    return -1;
}

static int64_t first_in_calls(const every_call *calls, double level) {
    for (int64_t cost = 1; cost <= calls->count; cost++)
        if (calls->best[cost] <= level)
            return cost;
    return -1;
}

Test(counting, the_trace_holds_the_first_hit_of_every_target) {
    static every_call calls;
    mb_result *r = mb_result_new();
    traced(MB_MINIMUM_GLOBAL, &calls, r);
    for (int k = 0; k < MB_TARGETS; k++)
        cr_expect_eq(first_in_trace(r, mb_target_tau[k] * r->f0),
                     first_in_calls(&calls, mb_target_tau[k] * r->f0));
    cr_expect(r->cost_to_target > 1 && r->cost_to_target == first_in_calls(&calls, 0.02 * r->f0));
    cr_expect_eq(r->trace[r->trace_length - 1].f_evals, r->cost);
    mb_result_free(r);
}

Test(counting, without_a_known_minimum_the_trace_is_exact_to_one_percent) {
    static every_call calls;
    mb_result *r = mb_result_new();
    traced(MB_MINIMUM_UNKNOWN, &calls, r);
    int late = 0;
    for (int64_t cost = 1; cost <= calls.count; cost++) {
        int64_t truly = first_in_calls(&calls, calls.best[cost]);
        int64_t stored = first_in_trace(r, calls.best[cost]);
        late += stored < truly || stored > truly + truly / 100;
    }
    cr_expect(late == 0 && r->solved == -1 && r->cost_to_target == -1);
    mb_result_free(r);
}

/* The local minimum is 48.98, and the global one is 0 at (5, 4). */
Test(counting, below_a_local_minimum_a_bounded_problem_is_solved) {
    const watched *w = watch_run((trial){"mw-14", "bfgs", .x0 = POINT(6, 3), .judge = true});
    cr_expect(w->result.f < 1e-9 && w->result.solved == 1 && w->result.cost_to_target > 1);
}

Test(counting, falling_past_a_local_minimum_does_not_solve_the_problem) {
    const watched *w =
        watch_run((trial){"practicum-04", "gradient", .x0 = POINT(-1, 3), .judge = true});
    cr_expect(w->result.status == MB_UNBOUNDED && w->result.f < -1);
    cr_expect(w->result.solved == 0 && w->result.cost_to_target == -1);
}
