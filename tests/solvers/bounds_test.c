/* Every method that keeps bounds, with every step rule, against the minimum of the best face. */
#include "numerics/pcg.h"
#include "solvers/descent/driver.h"
#include "tests/support/box_quadratic.h"
#include "tests/support/watch.h"
#include "text/array.h"

TestSuite(in_a_box, .timeout = TEST_SECONDS);

enum { SEEDS = 20 };

static double iterates[2][2]; /* the first two, of a run in the plane */

static void keep_iterate(void *count, const double *x, double f) {
    (void)f;
    if (*(size_t *)count < 2)
        mb_copy(2, x, iterates[(*(size_t *)count)++]);
}

/* False if the pairing cannot run. */
static bool minimise(const trial *t, const mb_problem *problem, mb_result *result) {
    mb_solver *solver = mb_solver_new(t->solver, t->step, NULL);
    cr_assert(solver && (!t->settings || mb_solver_set(solver, "derivatives", t->settings, NULL)));
    mb_options options = MB_OPTIONS_INIT;
    size_t count = 0;
    options.observer = &count;
    options.on_iterate = problem->n == 2 ? keep_iterate : NULL;
    options.judge = false;
    options.budget = t->budget ? t->budget : options.budget;
    bool ran = mb_minimize(solver, problem, &options, result, NULL);
    mb_solver_free(solver);
    return ran;
}

static bool is_descent(const mb_method *method) {
    return method->description && method->description->family == &mb_descent_description;
}

/* Whether x is exactly on each bound that the minimum presses against. */
static bool has_landed(box_quadratic *q, const double *x) {
    double g[BOX_N];
    q->problem.gradient(q, q->solution, g);
    for (size_t i = 0; i < q->problem.n; i++)
        if (fabs(g[i]) > 1e-3 && x[i] != q->solution[i])
            return false;
    return true;
}

/* A constant step need not converge, but it too must stay inside. */
static size_t check_quadratics(trial t, uint64_t first_seed, uint64_t seeds) {
    const mb_method *method = mb_find_solver(t.solver, NULL);
    bool converges = !t.step || strcmp(t.step, "constant") != 0;
    t.budget = converges ? 100000 : 300;
    mb_result *r = mb_result_new();
    size_t runs = 0;
    for (uint64_t seed = first_seed; seed < first_seed + seeds; seed++) {
        box_quadratic q;
        size_t n = method->search ? 1 : 1 + seed % 5;
        make_box_quadratic(&q, n, seed);
        if (!minimise(&t, &q.problem, r))
            continue;
        runs++;
        bool ended = r->status == MB_CONVERGED || r->status == MB_STALLED;
        double distance = mb_distance(n, r->x, q.solution);
        bool found = distance < 1e-5 && (!is_descent(method) || (ended && has_landed(&q, r->x)));
        if (q.outside > 0 || (converges && !found))
            cr_expect_fail("%s/%s, derivatives=%s, seed %d: %s, %g away, %d calls outside",
                           t.solver, t.step ? t.step : "", t.settings, (int)seed,
                           mb_status_name(r->status), distance, (int)q.outside);
    }
    mb_result_free(r);
    return runs;
}

Test(in_a_box, every_method_and_rule_finds_the_best_face_from_inside) {
    size_t runs = 0;
    trial t = {0};
    for (size_t i = 0; pairing_at(i, true, &t); i++) {
        const mb_method *method = mb_find_solver(t.solver, NULL);
        if (!method->keeps_bounds || (method->search && strcmp(t.solver, "grid") == 0))
            continue;
        uint64_t first_seed = mb_hash_text(mb_hash_text(0, t.solver), t.step ? t.step : "") % 99999;
        const char *const derivatives[] = {"exact", "fd", "forward"};
        for (size_t k = 0; k < MB_COUNT(derivatives); k++) {
            t.settings = derivatives[k];
            runs += check_quadratics(t, first_seed + k * SEEDS, k == 0 ? SEEDS : SEEDS / 4);
        }
    }
    cr_expect_gt(runs, 3000);
}

/* Half the squared distance from a wave, with a coupling, on [0, 1]^n. The minimum is the wave
   clipped to the box: the coupling vanishes there, and what is cut off is the multiplier. */
enum { MANY = 5000 };

static double wave(size_t i) {
    return 2 * sin((double)i);
}

static double error_at(const double *x, size_t i) {
    return x[i] - mb_clamp(wave(i), 0, 1);
}

static double wave_value(void *data, const double *x) {
    double f = 0;
    for (size_t i = 0; i < *(size_t *)data; i++)
        f += mb_square(x[i] - wave(i)) + (i ? mb_square(error_at(x, i) - error_at(x, i - 1)) : 0);
    return f / 2;
}

static void wave_gradient(void *data, const double *x, double *g) {
    for (size_t i = 0; i < *(size_t *)data; i++) {
        double pull = i ? error_at(x, i) - error_at(x, i - 1) : 0;
        g[i] = x[i] - wave(i) + pull;
        g[i - (i > 0)] -= pull;
    }
}

Test(in_a_box, thousands_of_bounds_are_met_and_left_in_a_few_iterations) {
    static double lower[MANY], upper[MANY], start[MANY];
    for (size_t i = 0; i < MANY; i++) {
        upper[i] = 1;
        start[i] = (double)(i % 5) / 4;
    }
    const trial trials[] = {{.solver = "gradient"},
                            {.solver = "lbfgs"},
                            {.solver = "lbfgs", .step = "armijo"},
                            {.solver = "cg"},
                            {.solver = "cg", .step = "brent"},
                            {.solver = "newton-cg"},
                            {.solver = "bfgs"}};
    mb_result *r = mb_result_new();
    for (size_t k = 0; k < MB_COUNT(trials); k++) {
        size_t n = strcmp(trials[k].solver, "bfgs") == 0 ? 300 : MANY;
        mb_problem problem = {.size = sizeof problem,
                              .n = n,
                              .start = start,
                              .traits = MB_BOUNDED,
                              .data = &n,
                              .value = wave_value,
                              .gradient = wave_gradient,
                              .lower_bounds = lower,
                              .upper_bounds = upper};
        cr_assert(minimise(&trials[k], &problem, r));
        double worst = 0;
        for (size_t i = 0; i < n; i++)
            worst = mb_max(fabs(error_at(r->x, i)), worst);
        cr_expect(worst < 1e-5 && r->iterations < 50, "trial %zu: %g after %d iterations", k, worst,
                  (int)r->iterations);
    }
    mb_result_free(r);
}

typedef struct plane_run {
    double x[2];
    mb_status status;
    int64_t iterations, f_evals, g_evals;
} plane_run;

/* The box is the two lower bounds, then the two upper ones. */
static mb_problem boxed(const mb_problem *formula, const double *start, const double *box) {
    mb_problem problem = *formula;
    problem.start = start;
    problem.size = sizeof problem;
    problem.traits |= MB_BOUNDED;
    problem.lower_bounds = box;
    problem.upper_bounds = box + 2;
    return problem;
}

static plane_run in_plane(trial t, const double *box) {
    mb_problem *formula = mb_problem_parse(t.problem, NULL), problem = boxed(formula, t.x0, box);
    mb_result *r = mb_result_new();
    cr_assert(minimise(&t, &problem, r));
    plane_run run = {{r->x[0], r->x[1]}, r->status, r->iterations, r->f_evals, r->g_evals};
    mb_result_free(r);
    mb_problem_close(formula);
    return run;
}

Test(in_a_box, a_root_may_be_infinitely_steep_at_its_bound) {
    const char *const solvers[] = {"gradient", "bfgs", "lbfgs", "cg", "newton", "newton-cg"};
    const double *box = POINT(0, -9, 9, 9);
    for (size_t k = 0; k < MB_COUNT(solvers); k++) {
        trial t = {"x - 2sqrt(x) + (y - x)^2", solvers[k], .x0 = POINT(0, 3)};
        cr_expect_lt(mb_distance(2, in_plane(t, box).x, POINT(1, 1)), 1e-6, "%s", t.solver);
        t = (trial){"5sqrt(x) + cosh(y - x - 1)", solvers[k], .x0 = POINT(1, 3)};
        plane_run run = in_plane(t, box);
        cr_expect(run.x[0] == 0 && fabs(run.x[1] - 1) < 1e-6, "%s", t.solver);
    }
}

Test(in_a_box, the_exact_step_follows_negative_curvature_to_a_corner) {
    plane_run run = in_plane((trial){"-x^2 - y^2", "gradient", "exact", .x0 = POINT(0.5, -0.1)},
                             POINT(-1, -2, 3, 4));
    cr_expect(run.status == MB_CONVERGED && run.x[0] == 3 && run.x[1] == -2 && run.iterations == 1);
}

/* Along the antigradient from (1, 1), f falls until x meets its bound at y = 0.5. There the slope
   jumps from -4 to 12, and Wolfe's rule asks for less than 2. */
Test(in_a_box, a_search_ends_on_the_kink_where_the_line_bends) {
    const char *const rules[] = {"wolfe", "exact", "golden", "brent"};
    for (size_t k = 0; k < MB_COUNT(rules); k++) {
        trial t = {"4x + 8(y - 0.875)^2", "gradient", rules[k], .x0 = POINT(1, 1)};
        plane_run run = in_plane(t, POINT(0, -INFINITY, INFINITY, INFINITY));
        cr_expect(iterates[0][0] == 0 && fabs(iterates[0][1] - 0.5) < 1e-3, "%s", t.step);
        cr_expect(k > 0 || run.f_evals < 20, "%d values", (int)run.f_evals);
    }
}

Test(in_a_box, wolfe_lengthens_a_step_by_values_alone) {
    trial t = {"(x - 1e5)^2 + y^2", "gradient", "wolfe", .x0 = POINT(1, 0)};
    plane_run run = in_plane(t, POINT(0, -1, INFINITY, 1));
    cr_expect_leq(run.g_evals, run.iterations + 1);
}

/* The first step, of 0.001, ends at (3.3, 0.2) with s = (-0.7, -0.8) and y = (-140, -640), and x
   is held. bfgs goes on with the curvature along y of its direct update, and lbfgs with that of the
   pair's second components. */
Test(in_a_box, what_was_learnt_is_carried_to_the_face) {
    const double *box = POINT(3.3, -9, 9, 9);
    trial t = {"100x^2 + 400y^2", "bfgs", "constant", .x0 = POINT(4, 1), .budget = 20};
    double sy = 0.7 * 140 + 0.8 * 640, yy = 140 * 140 + 640 * 640;
    in_plane(t, box);
    expect_near(iterates[1][1], 0.2 - 160 / (yy / sy * 0.49 / 1.13 + 640 * 640 / sy), 1e-12);
    t.solver = "lbfgs";
    in_plane(t, box);
    expect_near(iterates[1][1], 0, 1e-12);
}

/* A direction that always points out of the box, unless it has been told to forget. */
static bool outward(mb_descent *d, void *state) {
    mb_antigradient(d, state);
    d->h[0] = d->fresh ? d->h[0] : -1;
    return false;
}

static mb_status solve_outward(mb_run *run, double *x) {
    return mb_descend_from(run, x, (mb_direction){outward, NULL, true});
}

/* The first step settles y, and only then does the gradient free x. */
Test(in_a_box, a_variable_that_only_the_direction_held_is_freed_before_giving_up) {
    mb_method method = *mb_find_solver("gradient", NULL);
    method.solve = solve_outward;
    mb_solver *solver = mb_solver_from(&method, NULL, NULL);
    mb_problem *formula = mb_problem_parse("(x - y)^2 + (y - 2)^2", NULL);
    mb_problem problem = boxed(formula, POINT(0, 0), POINT(0, -9, 9, 9));
    mb_result *r = mb_result_new();
    cr_assert(mb_minimize(solver, &problem, &(mb_options)MB_OPTIONS_INIT, r, NULL));
    expect_near(r->x[0], 2, 1e-6);
    mb_result_free(r);
    mb_problem_close(formula);
    mb_solver_free(solver);
}

/* At (0, 3) the slope frees x, but the step to the minimum of the whole plane would lower it. */
Test(in_a_box, newton_solves_again_without_a_variable_that_its_step_would_take_out) {
    trial t = {"(x + 1)^2 + 9(y - x)^2", "newton", "constant", .x0 = POINT(0, 3), .budget = 9};
    plane_run run = in_plane(t, POINT(0, -9, 9, 9));
    cr_expect(run.iterations == 1 && run.x[0] == 0 && fabs(run.x[1]) < 1e-12);
}

static double graded_value(void *data, const double *x) {
    double f = 0;
    for (size_t i = 0; i < *(size_t *)data; i++)
        f += pow(1.5, (double)i) * x[i] * x[i];
    return f;
}

static void graded_gradient(void *data, const double *x, double *g) {
    for (size_t i = 0; i < *(size_t *)data; i++)
        g[i] = 2 * pow(1.5, (double)i) * x[i];
}

/* The condition number is 7e6, so with one scale for all variables it would take thousands. */
Test(in_a_box, lbfgs_learns_the_scale_of_each_variable) {
    double lower[40], upper[40], start[40];
    size_t n = MB_COUNT(start);
    mb_fill(n, -9, lower);
    mb_fill(n, 9, upper);
    mb_fill(n, 1, start);
    mb_problem problem = {.size = sizeof problem,
                          .n = n,
                          .start = start,
                          .traits = MB_BOUNDED,
                          .data = &n,
                          .value = graded_value,
                          .gradient = graded_gradient,
                          .lower_bounds = lower,
                          .upper_bounds = upper};
    mb_result *r = mb_result_new();
    cr_assert(minimise(&(trial){.solver = "lbfgs"}, &problem, r));
    cr_expect(r->f < 1e-15 && r->iterations < 300, "%g after %d", r->f, (int)r->iterations);
    mb_result_free(r);
}

Test(in_a_box, a_variable_lands_from_so_near_that_f_does_not_change) {
    trial t = {"1 + x + y^2", "lbfgs", .x0 = POINT(1e-20, 0)};
    plane_run run = in_plane(t, POINT(0, -1, 1, 1));
    cr_expect(run.status == MB_CONVERGED && run.x[0] == 0);
}

/* Each line ends in the corner, and a longer step there is the same point. */
Test(in_a_box, a_linear_function_takes_one_trial) {
    const char *const rules[] = {"wolfe", "interpolation", "splitting", "armijo"};
    for (size_t k = 0; k < MB_COUNT(rules); k++) {
        trial t = {"9x - 9y", "gradient", rules[k], .x0 = POINT(1, 1), .budget = 6};
        plane_run run = in_plane(t, POINT(0, 0, 3, 3));
        cr_expect(run.status == MB_CONVERGED && run.x[0] == 0 && run.x[1] == 3, "%s", t.step);
    }
}

/* The constant hides the last falls of f, and x presses against its bound all along. */
Test(in_a_box, the_full_step_is_judged_by_the_projected_gradient) {
    trial t = {"1e9 + x + exp(y) - 2y", "newton", .x0 = POINT(0, 3)};
    plane_run run = in_plane(t, POINT(0, -9, 9, 9));
    cr_expect(run.status == MB_CONVERGED && fabs(run.x[1] - log(2)) < 1e-8);
}
