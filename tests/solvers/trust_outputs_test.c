/* trust-squares, trust-max, and the trust regions within bounds. Minima are known from the
   formulas. */
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "problems/registry.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <minbench/solver.h>
#include <stdio.h>
#include <string.h>

TestSuite(trust_outputs, .timeout = TEST_SECONDS);

#define POINT(...) ((const double[]){__VA_ARGS__})
enum { MOST = 20, BUDGET = 3000 };

/* What is left out is the default: the problem's own start, no bounds and exact outputs. */
typedef struct setting {
    const char *solver, *problem;
    const double *x0, *lower, *upper;
    double noise, lost; /* added to each output; the share of calls in which one is NaN */
    uint64_t seed;
} setting;

typedef struct ending {
    mb_status status;
    int64_t cost, calls_at_start;
    double x[MOST], f, f_star; /* f without the noise */
    char note[128];
} ending;

typedef struct wrapper {
    const setting *set;
    const mb_problem *clean;
    mb_pcg pcg;
    int64_t outside, calls_at_start;
} wrapper;

static void spoil(wrapper *w, const double *x, size_t count, double *outputs) {
    w->calls_at_start += w->set->x0 && mb_equal(w->clean->n, x, w->set->x0);
    for (size_t i = 0; w->set->lower && i < w->clean->n; i++)
        w->outside += !(x[i] >= w->set->lower[i] && x[i] <= w->set->upper[i]);
    for (size_t j = 0; j < count; j++)
        outputs[j] += w->set->noise * mb_pcg_normal(&w->pcg);
    if (mb_pcg_uniform(&w->pcg, 0, 1) < w->set->lost)
        outputs[mb_pcg_below(&w->pcg, (uint32_t)count)] = NAN;
}

static double value(void *data, const double *x) {
    wrapper *w = data;
    double f = w->clean->value(w->clean->data, x);
    spoil(w, x, 1, &f);
    return f;
}

static void pieces(void *data, const double *x, double *outputs) {
    wrapper *w = data;
    w->clean->piece_values(w->clean->data, x, outputs);
    spoil(w, x, w->clean->pieces, outputs);
}

static void residuals(void *data, const double *x, double *outputs) {
    wrapper *w = data;
    w->clean->residual_values(w->clean->data, x, outputs);
    spoil(w, x, w->clean->residuals, outputs);
}

static ending minimise(const char *method, const mb_problem *problem, int64_t budget) {
    mb_error error;
    mb_solver *solver = mb_solver_new(method, NULL, NULL);
    mb_result *r = mb_result_new();
    mb_options options = MB_OPTIONS_INIT;
    options.judge = false, options.budget = budget, options.tol = 1e-7;
    cr_assert(mb_minimize(solver, problem, &options, r, &error), "%s", error.message);
    ending end = {r->status, r->cost, .f = r->f};
    mb_copy(problem->n, r->x, end.x);
    (void)snprintf(end.note, sizeof end.note, "%s", r->note);
    mb_result_free(r);
    mb_solver_free(solver);
    return end;
}

static ending run_with(setting set) {
    mb_problem *clean = mb_problem_from_text(set.problem, NULL);
    cr_assert(clean, "%s", set.problem);
    wrapper w = {&set, clean, .pcg = mb_pcg_seed(set.seed, 0)};
    mb_problem problem = {.size = sizeof problem,
                          .n = clean->n,
                          .start = set.x0 ? set.x0 : clean->start,
                          .traits = set.lower ? MB_BOUNDED : 0,
                          .data = &w,
                          .value = value,
                          .pieces = clean->pieces,
                          .piece_values = clean->pieces ? pieces : NULL,
                          .truth = set.noise + set.lost > 0 ? clean : NULL,
                          .residuals = clean->residuals,
                          .residual_values = clean->residuals ? residuals : NULL,
                          .lower_bounds = set.lower,
                          .upper_bounds = set.upper};
    ending end = minimise(set.solver, &problem, BUDGET);
    end.f = clean->value(clean->data, end.x);
    end.calls_at_start = w.calls_at_start;
    end.f_star = clean->f_star;
    cr_expect_eq(w.outside, 0, "%s", set.problem);
    mb_problem_close(clean);
    return end;
}

#define SQUARES(...) run_with((setting){"trust-squares", .problem = __VA_ARGS__})
#define MAXIMUM(...) run_with((setting){"trust-max", .problem = __VA_ARGS__})
#define MODEL(...) run_with((setting){"trust-model", .problem = __VA_ARGS__})

static void expect_minimum(ending end, double x, double y) {
    cr_expect_eq(end.status, MB_CONVERGED, "%s", end.note);
    expect_near(end.x[0], x, 1e-6 * mb_max(fabs(x), 1));
    expect_near(end.x[1], y, 1e-6 * mb_max(fabs(y), 1));
}

/* The dearest of twenty runs from seeded starts, which must all reach f* and blame no noise. With
   bounds the first variable must end on its lower one. */
static int64_t greatest_cost(setting set, double low, double high, double f_star) {
    mb_pcg pcg = mb_pcg_seed(1, 1);
    int64_t greatest = 0;
    for (int k = 0; k < 20; k++) {
        double x0[MOST];
        for (size_t i = 0; i < MOST; i++)
            x0[i] = mb_pcg_uniform(&pcg, low, high);
        set.x0 = x0;
        ending end = run_with(set);
        cr_expect(end.f < f_star + 1e-6 && !strstr(end.note, "noise"), "%s", set.problem);
        cr_expect(!set.lower || end.x[0] == set.lower[0]);
        greatest = end.cost > greatest ? end.cost : greatest;
    }
    return greatest;
}

Test(trust_outputs, the_region_does_not_collapse_at_a_vertex_that_is_no_minimum) {
    cr_expect_lt(greatest_cost((setting){"trust-max", .problem = "ql"}, -5, 5, 7.2), 22);
}

/* The minimum has x1 = x2 = t with 2t^2 = 3 - 4t, and x3 and x4 are free near 0. */
Test(trust_outputs, kinks_around_a_flat_minimum_are_not_noise) {
    const char *f = "max(x1^2+x2^2+5x5^2,3-4x1,3-4x2,x1^2+x2^2+x3^2+x4^2-0.1,x3^2+x4^2)";
    greatest_cost((setting){"trust-max", .problem = f}, -2, 2, 7 - 2 * sqrt(10));
}

/* The minimum is (0, 1/3, 1/2). Steps often end in the corner at 0, and must leave it. */
Test(trust_outputs, geometry_steps_lead_out_of_a_corner) {
    setting set = {"trust-model", "(x+y+z-1)^2+(y-x^2)^2+(z-y)^2+3x", .lower = POINT(0, 0, 0),
                   .upper = POINT(3, 3, 3)};
    greatest_cost(set, 0, 2, 1.0 / 6);
}

Test(trust_outputs, an_undefined_first_step_from_a_bound_does_not_turn_back) {
    ending end = MODEL("(x-0.05)^2 + (y-1)^2 - 1e-9sqrt(0.1-x)", .x0 = POINT(0, 0),
                       .lower = POINT(0, 0), .upper = POINT(9, 9));
    expect_minimum(end, 0.05, 1);
    cr_expect_eq(end.calls_at_start, 1);
}

/* Doubling or trebling the radius would take 13 values or more to go so far. */
Test(trust_outputs, where_the_model_is_exact_the_region_grows_tenfold) {
    ending near = SQUARES("(x - 1.1)^2 + (x + y - 2)^2", .x0 = POINT(1, 1));
    ending far = SQUARES("(x - 1e6)^2 + (x + y - 2)^2", .x0 = POINT(1, 1));
    expect_near(far.x[0], 1e6, 1e-4);
    cr_expect_leq(far.cost, near.cost + 12);
}

Test(trust_outputs, residuals_take_under_half_the_values_that_their_sum_does) {
    const char *const names[] = {"rosenbrock", "mw-11", "mw-17", "mw-19", "mw-39"};
    int64_t of_residuals = 0, of_sum = 0;
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        ending end = SQUARES(names[i]);
        expect_near(end.f, end.f_star, 1e-9 * mb_max(end.f_star, 1));
        of_residuals += end.cost;
        of_sum += MODEL(names[i]).cost;
    }
    cr_expect_lt(2 * of_residuals, of_sum);
}

/* At the minimum the residuals' own curvature is 1.8 and J'J is 1, so Gauss-Newton steps diverge.
 */
Test(trust_outputs, large_residuals_bring_their_curvature_into_the_step) {
    ending end = SQUARES("x^2 + (0.9x^2 + 1)^2 + (y - x)^2", .x0 = POINT(1, 2));
    expect_minimum(end, 0, 0);
    cr_expect_lt(end.cost, 40);
}

Test(trust_outputs, fewer_residuals_than_variables) {
    ending end =
        SQUARES("(x1^2 + x2^2 + x3^2 + x4^2 - 1)^2 + (x1 - x2)^2", .x0 = POINT(1, 2, 3, 4));
    cr_expect(end.status == MB_CONVERGED && end.f < 1e-14 && end.cost < 60);
}

Test(trust_outputs, the_scales_of_x_and_f_do_no_harm) {
    ending end = SQUARES("100(y/1e6 - (1e6x)^2)^2 + (1 - 1e6x)^2", .x0 = POINT(-1.2e-6, 1e6));
    cr_expect(end.f < 1e-14 && end.cost < 60);
    expect_minimum(SQUARES("(1e140(x - 1))^2 + (1e140(y - x^2))^2"), 1, 1);
    expect_minimum(SQUARES("(1e-140(x - 1))^2 + (1e-140(y - x^2))^2"), 1, 1);
    expect_minimum(MAXIMUM("max(1e300(x^2 + y^2), 1e300((x - 2)^2 + y^2))", .x0 = POINT(3, 1)), 1,
                   0);
}

/* The first step along x would multiply a residual by e^200. */
Test(trust_outputs, a_first_step_that_meets_an_exponential_is_shortened) {
    const char *f = "(exp(x-1000)-2)^2+(exp(y-1000)-3)^2+(x-y+log(1.5))^2";
    cr_expect_lt(greatest_cost((setting){"trust-squares", .problem = f}, 999, 1001, 0), 24);
}

Test(trust_outputs, every_maximum_of_the_suite_in_a_few_values_for_each_variable) {
    const char *const names[] = {"cb2",
                                 "cb3",
                                 "dem",
                                 "ql",
                                 "lq",
                                 "mifflin-1",
                                 "crescent",
                                 "maxquad",
                                 "shor",
                                 "rosen-suzuki",
                                 "maxquad-polyakova"};
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        ending end = MAXIMUM(names[i]);
        cr_expect(end.status == MB_CONVERGED && end.cost < 150, "%s", names[i]);
        expect_near(end.f, end.f_star, 1e-6);
    }
}

Test(trust_outputs, repeated_idle_and_too_many_pieces) {
    const double *x0 = POINT(3, 1);
    expect_minimum(MAXIMUM("max(x^2 + y^2, x^2 + y^2, (x-2)^2 + y^2, -1e9)", .x0 = x0), 1, 0);
    expect_minimum(MAXIMUM("max(x, -x, y, -y, x + y, -x - y, x - y, y - x, 0.5x)", .x0 = x0), 0, 0);
    expect_minimum(MAXIMUM("max((x-1)^2 + 100(y-x^2)^2, -1)", .x0 = x0), 1, 1);
}

static void with_logarithm(void *count, const double *x, double *outputs) {
    outputs[0] = 5 + mb_square(x[0] - 1) + mb_square(x[1] - x[0]);
    if (*(size_t *)count > 1)
        outputs[1] = log(fabs(x[0]));
}

static double first_piece(void *data, const double *x) {
    (void)data;
    double f = 0;
    with_logarithm(&(size_t){1}, x, &f);
    return f;
}

Test(trust_outputs, one_piece_and_a_piece_of_minus_infinity) {
    for (size_t count = 1; count <= 2; count++) {
        mb_problem problem = {
            sizeof problem,       .n = 2,          .start = POINT(0, 0),          .data = &count,
            .value = first_piece, .pieces = count, .piece_values = with_logarithm};
        expect_minimum(minimise("trust-max", &problem, BUDGET), 1, 1);
    }
}

enum { ABSCISSAE = 1001, DEGREE = 4 };

static void polynomial_errors(void *data, const double *x, double *outputs) {
    (void)data;
    for (size_t j = 0; j < ABSCISSAE; j++) {
        double t = cos(M_PI * (double)j / (ABSCISSAE - 1)), error = 1;
        for (size_t i = DEGREE; i-- > 0;)
            error = error * t + x[i];
        outputs[2 * j] = error;
        outputs[2 * j + 1] = -error;
    }
}

static double greatest_error(void *data, const double *x) {
    double outputs[2 * ABSCISSAE];
    polynomial_errors(data, x, outputs);
    return mb_max_norm(MB_COUNT(outputs), outputs);
}

/* The monic quartic that is least on [-1, 1] is Chebyshev's, t^4 - t^2 + 1/8. */
Test(trust_outputs, thousands_of_pieces) {
    mb_problem problem = {sizeof problem,
                          .n = DEGREE,
                          .start = POINT(1, 1, 1, 1),
                          .value = greatest_error,
                          .pieces = 2 * (size_t)ABSCISSAE,
                          .piece_values = polynomial_errors};
    ending end = minimise("trust-max", &problem, BUDGET);
    cr_expect_eq(end.status, MB_CONVERGED);
    expect_near(mb_distance(DEGREE, end.x, POINT(0.125, 0, -1, 0)), 0, 1e-7);
}

Test(trust_outputs, under_noise_they_get_down_to_it_and_say_so) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        ending end = MAXIMUM("cb2", .noise = 1e-4, .seed = seed);
        expect_contains(end.note, "noise");
        expect_near(end.f, end.f_star, 2e-4);
        /* The noise in f itself is 2 |r| 1e-3, or 1.8e-4. */
        end = SQUARES("mw-15", .noise = 1e-3, .seed = seed);
        expect_contains(end.note, "noise");
        expect_near(end.f, end.f_star, 5e-5);
    }
}

Test(trust_outputs, lost_values_and_the_edge_of_the_domain) {
    for (uint64_t seed = 1; seed <= 10; seed++) {
        expect_minimum(SQUARES("rosenbrock", .lost = 0.3, .seed = seed), 1, 1);
        expect_minimum(MAXIMUM("cb3", .lost = 0.3, .seed = seed), 1, 1);
    }
    expect_minimum(SQUARES("(log(x) + 5)^2 + (sqrt(y) - x)^2", .x0 = POINT(1, 1)), exp(-5),
                   exp(-10));
    expect_minimum(MAXIMUM("max(-log(x) - log(y), x + y - 2)", .x0 = POINT(9, 5)), 1, 1);
}

Test(trust_outputs, within_bounds_they_end_exactly_on_the_face_or_corner) {
    const double *lower = POINT(-2, -INFINITY), *upper = POINT(0.5, 2);
    const ending ends[] = {
        MODEL("rosenbrock", .lower = lower, .upper = upper),
        SQUARES("rosenbrock", .lower = lower, .upper = upper),
        MAXIMUM("max(y - 3x, 0.5 - y - 3x)", .lower = lower, .upper = upper),
        MODEL("-x - y^2", .x0 = POINT(0, 0.1), .lower = POINT(0, 0), .upper = POINT(0.5, 0.25))};
    for (size_t i = 0; i < MB_COUNT(ends); i++) {
        expect_minimum(ends[i], 0.5, 0.25);
        cr_expect_eq(ends[i].x[0], 0.5);
    }
}

Test(trust_outputs, narrow_boxes_noise_and_undefined_faces_bring_no_call_outside) {
    const char *entropy = "x*log(x) + y*log(y)"; /* NaN at 0 */
    expect_minimum(MODEL(entropy, .x0 = POINT(1, 1), .lower = POINT(0, 0), .upper = POINT(1, 1)),
                   exp(-1), exp(-1));
    const double *lower = POINT(0.5, -9), *upper = POINT(0.5 + 1e-12, 9);
    expect_minimum(MODEL("rosenbrock", .lower = lower, .upper = upper), 0.5, 0.25);
    expect_minimum(SQUARES("rosenbrock", .lower = lower, .upper = upper), 0.5, 0.25);
    ending end = MODEL("rosenbrock", .lower = POINT(-2, -2), .upper = POINT(0.5, 2), .noise = 1e-5);
    expect_contains(end.note, "noise");
    expect_near(end.f, 0.25, 1e-4);
}

/* The test for a kink is a heuristic, which fails now and then. */
Test(trust_outputs, a_kink_within_a_face_is_seldom_taken_for_convergence) {
    mb_pcg pcg = mb_pcg_seed(1, 1);
    int wrong = 0;
    for (int k = 0; k < 8; k++) {
        double x0[] = {mb_pcg_uniform(&pcg, -2, 0), 2, 1};
        ending end = MODEL("10abs(y - x^2) + abs(1 - x) + z", .x0 = x0, .lower = POINT(-5, -5, 0),
                           .upper = POINT(5, 5, 5));
        wrong += end.status == MB_CONVERGED && end.f > 1e-4;
    }
    cr_expect_leq(wrong, 1);
}

/* Towards 0 they are 0.8 of the start, 1.6 and 4, and the second is stretched to its bound. */
Test(trust_outputs, in_a_box_the_first_steps_of_trust_model_go_towards_zero_or_to_a_bound) {
    mb_problem *clean = mb_problem_from_text("x^2 + y^2", NULL);
    mb_problem problem = {sizeof problem,
                          .n = 2,
                          .start = POINT(2, 5),
                          .traits = MB_BOUNDED,
                          .data = clean->data,
                          .value = clean->value,
                          .lower_bounds = POINT(-INFINITY, -1),
                          .upper_bounds = POINT(INFINITY, 20)};
    ending end = minimise("trust-model", &problem, 3);
    cr_expect(fabs(end.x[0] - 0.4) < 1e-15 && end.x[1] == -1);
    mb_problem_close(clean);
}
