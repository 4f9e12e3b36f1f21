/* The descent methods and their step rules. */
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "problems/registry.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include "text/number.h"
#include <string.h>

TestSuite(descent, .timeout = TEST_SECONDS);

static const char BOWL[] = "x^2 + 4y^2";

Test(descent, a_constant_step_contracts_by_one_minus_two_alpha) {
    const watched *w =
        watch_run((trial){"x^2", "gradient", "constant", "step.alpha=0.1", POINT(1), .tol = 1e-6});
    for (size_t k = 0; k < 10; k++)
        expect_near(w->iterate[k][0], pow(0.8, (double)k + 1), 1e-15);
    w = watch_run((trial){"x^2", "gradient", "constant", "step.alpha=1.5", POINT(1), .tol = 1e-6});
    cr_expect(w->result.status == MB_DIVERGED && w->x[0] == 1);
    w = watch_run(
        (trial){"exp(x^2)", "gradient", "constant", "step.alpha=4", POINT(1), .tol = 1e-6});
    cr_expect_eq(w->result.status, MB_DIVERGED, "also when f is about to overflow");
}

Test(descent, splitting_halves_a_long_step_and_doubles_a_short_one) {
    const watched *w = watch_run((trial){"3x^2", "gradient", "splitting", .x0 = POINT(1)});
    cr_expect(w->at[1][0] == -5 && w->at[2][0] == -2 && w->iterate[0][0] == -0.5);
    w = watch_run((trial){"x^2/16", "gradient", "splitting", .x0 = POINT(8)});
    cr_expect(w->at[1][0] == 7 && w->at[2][0] == 6 && w->at[3][0] == 4 && w->iterate[0][0] == 0);
    w = watch_run((trial){"x^2/16", "gradient", "splitting", "step.cap=2", .x0 = POINT(8)});
    cr_expect_eq(w->iterate[0][0], 6);
}

/* From (4, 1) each exact step multiplies x by (k - 1)/(k + 1), where k = 4. */
Test(descent, steepest_descent_zigzags_at_the_kantorovich_rate) {
    const char *const rules[] = {"exact",   "golden",    "dichotomy",    "halving",
                                 "tangent", "newton-1d", "newton-1d-fd", "parabolic",
                                 "cubic",   "brent",     "grid"};
    for (size_t r = 0; r < MB_COUNT(rules); r++) {
        trial t = {BOWL, "gradient", rules[r], .x0 = POINT(4, 1)};
        const watched *w = watch_run(t);
        double tolerance = r == 0 ? 1e-14 : strcmp(rules[r], "grid") ? 2e-3 : 0.1;
        expect_of(t, fabs(w->iterate[0][0] - 2.4) < tolerance &&
                         fabs(w->iterate[1][0] - 1.44) < tolerance);
        expect_of(t, r > 0 || w->h_calls == 1);
    }
}

Test(descent, newton_takes_one_step_on_a_quadratic_and_two_thirds_on_a_quartic) {
    const watched *w = watch_run((trial){"practicum-05", "newton", "constant", .tol = 1e-6});
    expect_near(mb_distance(2, w->iterate[0], POINT(1, 0)), 0, 1e-14);
    w = watch_run((trial){"x^4", "newton", "constant", .x0 = POINT(3)});
    expect_near(w->iterate[1][0], 4.0 / 3, 1e-14);
}

Test(descent, newton_fd_pays_seven_point_differences_for_its_hessian) {
    const watched *w =
        watch_run((trial){"practicum-12", "newton-fd", "constant", .budget = 1 + 3 + 12 + 1 + 3});
    cr_expect(w->h_calls == 0 && w->f_calls == 14 && w->iterates == 1);
    expect_near(mb_norm(3, w->iterate[0]), 0, 1e-5);
}

Test(descent, classical_newton_climbs_to_a_saddle_and_the_safeguard_does_not) {
    const watched *w =
        watch_run((trial){"practicum-11", "newton", "constant", "safeguard=none", .judge = true});
    cr_expect(w->result.status == MB_CONVERGED && w->result.verdict == MB_VERDICT_SADDLE);
    expect_near(w->result.f, 28, 1e-10);
    expect_near(w->result.f_best, 5.25, 0);
    cr_expect_eq(watch_run((trial){"practicum-11", "newton", .tol = 1e-6})->result.status,
                 MB_UNBOUNDED);
}

Test(descent, conjugate_methods_end_a_quadratic_in_n_exact_steps) {
    const char *const solvers[] = {"cg", "bfgs", "lbfgs"};
    for (size_t s = 0; s < MB_COUNT(solvers); s++) {
        trial t = {"practicum-12", solvers[s], "exact", .tol = 1e-6};
        const watched *w = watch_run(t);
        expect_of(t, mb_norm(3, w->iterate[1]) > 0.1 && mb_norm(3, w->iterate[2]) < 1e-10);
    }
}

/* With a step of 0.1 from (4, 1): x1 = (3.2, 0.2), g1 = (6.4, 1.6), s = (-0.8, -0.8), y = (-1.6,
   -6.4). Polak-Ribiere's beta is negative, so cg restarts. BFGS starts from (s.y / y.y) I = 5/34 I.
 */
Test(descent, second_directions_match_the_formulas) {
    trial t = {BOWL, "cg", "constant", "step.alpha=0.1", POINT(4, 1), .budget = 30};
    expect_near(mb_distance(2, watch_run(t)->iterate[1], POINT(2.56, 0.04)), 0, 1e-14);
    double g[] = {6.4, 1.6}, s[] = {-0.8, -0.8}, y[] = {-1.6, -6.4}, q[2], r[2];
    double weight = mb_dot(2, s, g) / mb_dot(2, s, y);
    mb_move(2, g, -weight, y, q);
    mb_scale(2, 5.0 / 34, q, q);
    mb_move(2, q, weight - mb_dot(2, y, q) / mb_dot(2, s, y), s, r);
    mb_move(2, POINT(3.2, 0.2), -0.1, r, r);
    t.solver = "bfgs";
    expect_near(mb_distance(2, watch_run(t)->iterate[1], r), 0, 1e-14);
    double third = watch_run(t)->iterate[2][1];
    t.solver = "lbfgs";
    expect_near(mb_distance(2, watch_run(t)->iterate[1], r), 0, 1e-14);
    cr_expect_gt(fabs(watch_run(t)->iterate[2][1] - third), 1e-6,
                 "only lbfgs rescales at each step");
}

static void check_steps(trial t, const watched *w, double c1, double c2) {
    mb_problem *p = mb_problem_open(t.problem, NULL);
    const double *x = t.x0;
    for (size_t k = 0; k < w->iterates && k < 12; x = w->iterate[k++]) {
        double s[2], g[2], next_g[2];
        mb_move(2, w->iterate[k], -1, x, s);
        p->gradient(p->data, x, g);
        p->gradient(p->data, w->iterate[k], next_g);
        double change = p->value(p->data, w->iterate[k]) - p->value(p->data, x);
        if (mb_norm(2, g) < 1e-4)
            break;
        expect_of(t, change < 0 && change <= c1 * mb_dot(2, g, s) * (1 - 1e-6));
        expect_of(t, fabs(mb_dot(2, next_g, s)) <= c2 * fabs(mb_dot(2, g, s)) * (1 + 1e-6));
    }
    mb_problem_close(p);
}

Test(descent, accepted_steps_satisfy_their_rule) {
    const char *const solvers[] = {"gradient", "newton", "bfgs", "lbfgs", "cg"};
    const struct {
        const char *rule, *settings;
        double c1, c2;
    } rules[] = {{"armijo", "step.c1=0.4", 0.4, INFINITY},
                 {"wolfe", "step.c1=0.1 step.c2=0.2", 0.1, 0.2},
                 {"splitting", NULL, 0, INFINITY},
                 {"brent", "step.tol=1e-9", 0, 0.01},
                 {"cubic", "step.tol=1e-9", 0, 0.01}};
    mb_pcg pcg = mb_pcg_seed(5, 0);
    for (size_t round = 0; round < 250; round++) {
        double x0[] = {mb_pcg_uniform(&pcg, -2, 2), 0};
        x0[1] = mb_pcg_uniform(&pcg, -2, 2);
        size_t r = round / 5 % 5;
        trial t = {"practicum-08", solvers[round % 5], rules[r].rule, rules[r].settings, x0,
                   .budget = 2000};
        const watched *w = watch_run(t);
        expect_of(t, w->iterates > 0);
        check_steps(t, w, rules[r].c1, rules[r].c2);
    }
}

Test(descent, a_monotone_method_ends_no_worse_than_it_starts) {
    const char *const problems[] = {"eason-fenton", "practicum-16", "practicum-07",
                                    "max(x^2, (x-1)^2 + y^2)"};
    mb_pcg pcg = mb_pcg_seed(6, 0);
    trial t = {.budget = 3000, .judge = true};
    size_t runs = 0;
    for (size_t i = 0; pairing_at(i / 8, true, &t); i++) {
        double x0[] = {mb_pcg_uniform(&pcg, 0.3, 3), 0};
        x0[1] = mb_pcg_uniform(&pcg, 0.3, 3);
        t.problem = problems[i % 4];
        t.x0 = x0;
        const watched *w = t.step && strcmp(t.step, "constant") == 0 ? NULL : watch(t);
        expect_of(t, !w || w->result.f <= w->result.f0);
        runs += w != NULL;
    }
    cr_expect_gt(runs, 500);
}

Test(descent, two_stage_with_the_seven_rules_reaches_every_global_minimum) {
    const char *const rules[] = {"splitting", "grid",      "dichotomy",   "golden",
                                 "tangent",   "newton-1d", "newton-1d-fd"};
    mb_list names = {0};
    size_t runs = 0;
    cr_assert(mb_problems_select("core", &names, NULL));
    for (size_t i = 0; i < names.count; i++) {
        mb_problem *p = mb_problem_open(names.items[i], NULL);
        for (size_t r = 0; r < 7 && p->minimum == MB_MINIMUM_GLOBAL && !(p->traits & MB_NONSMOOTH);
             r++, runs++) {
            trial t = {names.items[i], "two-stage",        rules[r],
                       .tol = 1e-6,    .budget = 10000000, .judge = true};
            const mb_result *result = &watch_run(t)->result;
            expect_of(t, result->status == MB_CONVERGED && result->verdict == MB_VERDICT_MINIMUM);
            expect_of(t, fabs(result->f - p->f_star) < 1e-10);
        }
        mb_problem_close(p);
    }
    cr_expect_eq(runs, 77, "eleven problems by seven rules");
    mb_list_free(&names);
}

/* On (x - 1000)^2 from 1001 with alpha = 1/4, step k is 2^-k long and the gradient 2^(1-k). */
Test(descent, each_stopping_rule_ends_where_its_formula_says) {
    const struct {
        const char *settings;
        int64_t iterations;
    } rules[] = {{"stop=absolute", 11},
                 {"stop=relative rtol=0.1", 5},
                 {"stop=combined rtol=0.9", 8},
                 {"stop=max rtol=0.9", 11},
                 {"stop=switched rtol=1e-9", 20}};
    for (size_t r = 0; r < MB_COUNT(rules); r++) {
        char settings[64];
        mb_format(settings, sizeof settings, "step.alpha=0.25 %s", rules[r].settings);
        trial t = {"(x-1000)^2", "gradient", "constant", settings, POINT(1001), .tol = 1e-3};
        expect_of(t, watch_run(t)->result.iterations == rules[r].iterations);
    }
    const watched *w =
        watch_run((trial){"(x-1000)^2", "golden", .settings = "stop=machine", .x0 = POINT(1)});
    cr_expect_eq(w->result.status, MB_CONVERGED);
    expect_near(w->x[0], 1000, 3e-13);
}

/* Near its maximum cos has negative curvature, so the second step is the antigradient's. An update
   there would make the estimate negative, and the step would climb. */
Test(descent, quasi_newton_methods_skip_an_update_on_negative_curvature) {
    const char *const methods[] = {"bfgs", "lbfgs"};
    for (size_t i = 0; i < 2; i++) {
        const watched *w = watch_run((trial){"cos(x)", methods[i], "constant", "step.alpha=1",
                                             .x0 = POINT(0.1), .budget = 9});
        double first = 0.1 + sin(0.1);
        expect_near(w->iterate[0][0], first, 1e-15);
        expect_near(w->iterate[1][0], first + sin(first), 1e-15);
    }
}

Test(descent, two_stage_keeps_its_coarse_first_stage_under_stop_machine) {
    trial t = {"rosenbrock", .solver = "two-stage"};
    int64_t coarse = watch_run(t)->result.stage1_iterations;
    t.settings = "stop=machine";
    const watched *w = watch_run(t);
    cr_expect_eq(w->result.stage1_iterations, coarse);
    cr_expect(w->result.status == MB_CONVERGED && w->result.h_evals > 0 && w->result.f < 1e-28);
}

/* The Hessian is diag(2, -6): the step is -g/2 in x and -g/6 in y. */
Test(descent, newton_takes_the_magnitude_of_a_negative_eigenvalue) {
    const watched *w = watch_run((trial){"x^2 - 3y^2", "newton", "constant", "step.alpha=1",
                                         .x0 = POINT(1, 1), .budget = 9});
    expect_near(w->iterate[0][0], 0, 1e-14);
    expect_near(w->iterate[0][1], 2, 1e-14);
}

Test(descent, wolfe_flattens_the_slope_to_a_tenth_along_a_gradient) {
    const watched *w =
        watch_run((trial){"(x-5)^2", "gradient", "wolfe", .x0 = POINT(10), .budget = 20});
    cr_expect_leq(fabs(w->iterate[0][0] - 5), 0.5);
}

/* At (1, 2) the gradient is (14, 9) and the Hessian (14, 9; 9, 4), so Newton's step is (-1, 0). A
   mixed difference of the first order would miss it by 1e-4. */
Test(descent, the_differenced_hessian_is_of_the_second_order) {
    const watched *w =
        watch_run((trial){"x^3*y + 3x*y*x + 2y^2 - 5x^2 + 6x - 3y", "newton-fd", "constant",
                          "step.alpha=1 safeguard=none", .x0 = POINT(1, 2), .budget = 14});
    expect_near(w->iterate[0][0], 0, 2e-6);
    expect_near(w->iterate[0][1], 2, 2e-6);
}
