/* The judge's rules for a function that is a black box, one test for each. */
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "tests/support/watch.h"
#include "text/array.h"
#include <minbench/minbench.h>
#include <stdio.h>
#include <string.h>

TestSuite(rules, .timeout = TEST_SECONDS);

/* The values are one formula's, and the derivatives may be another's. */
typedef struct box {
    const char *values, *gradient, *hessian;
    const double *x0;
    const char *solver;     /* without one, x0 itself is judged */
    int64_t verdict_budget; /* 0 for the default, -1 for none */
    double noise;
    uint64_t seed;
    bool single; /* the precision of f */

    mb_problem *typed[3];
    mb_pcg pcg;
    int64_t cost; /* of all calls */
} box;

static double value(void *data, const double *x) {
    box *b = data;
    double f = b->typed[0]->value(b->typed[0]->data, x) + b->noise * mb_pcg_normal(&b->pcg);
    b->cost++;
    return b->single ? (float)f : f;
}

static void gradient(void *data, const double *x, double *g) {
    box *b = data;
    b->cost += (int64_t)b->typed[1]->n;
    b->typed[1]->gradient(b->typed[1]->data, x, g);
}

static void hessian(void *data, const double *x, double *h) {
    box *b = data;
    b->cost += (int64_t)(b->typed[2]->n * (b->typed[2]->n + 1) / 2);
    b->typed[2]->hessian(b->typed[2]->data, x, h);
}

/* The result lasts until the next call. Every call must be in one of its two costs. */
static const mb_result *judged(box b) {
    static mb_result *result;
    const char *formulas[] = {b.values, b.gradient, b.hessian};
    for (size_t k = 0; k < MB_COUNT(formulas); k++)
        b.typed[k] = mb_problem_parse(formulas[k] ? formulas[k] : "x", NULL);
    cr_assert(b.typed[0] && b.typed[1] && b.typed[2], "%s", b.values);
    b.pcg = mb_pcg_seed(b.seed, 0);
    mb_problem problem = {.size = sizeof problem,
                          .n = b.typed[0]->n,
                          .data = &b,
                          .value = value,
                          .gradient = b.gradient ? gradient : NULL,
                          .hessian = b.hessian ? hessian : NULL};
    mb_options options = MB_OPTIONS_INIT;
    options.x0 = b.x0;
    options.budget = b.solver ? options.budget : 1;
    options.verdict_budget = b.verdict_budget > 0 ? b.verdict_budget : -1 - b.verdict_budget;
    mb_solver *solver = mb_solver_new(b.solver ? b.solver : "nelder-mead", NULL, NULL);
    result = result ? result : mb_result_new();
    cr_assert(mb_minimize(solver, &problem, &options, result, NULL));
    if (b.verdict_budget >= 0)
        cr_expect_eq(b.cost, result->cost + result->verdict_cost, "%s", b.values);
    mb_solver_free(solver);
    for (size_t k = 0; k < MB_COUNT(formulas); k++)
        mb_problem_close(b.typed[k]);
    return result;
}

static const char *verdict_at(const char *formula, const double *x) {
    return mb_verdict_name(judged((box){formula, .x0 = x})->verdict);
}

static const char ROSENBROCK[] = "100(y-x^2)^2+(1-x)^2";

Test(rules, the_verdict_keeps_to_its_budget_and_says_how_to_go_on) {
    box b = {"abs(x-1)+abs(y-2)", .x0 = POINT(1, 2)};
    int64_t whole = judged(b)->verdict_cost;
    for (b.verdict_budget = 2; b.verdict_budget < whole; b.verdict_budget *= 3) {
        const mb_result *result = judged(b);
        cr_expect_leq(result->verdict_cost, b.verdict_budget);
        cr_expect_eq(result->verdict, MB_VERDICT_INCONCLUSIVE);
        expect_contains(result->verdict_note, "a larger --verdict-budget");
    }
    b.verdict_budget = whole;
    cr_expect_eq(judged(b)->verdict, MB_VERDICT_MINIMUM);
}

Test(rules, a_budget_of_zero_leaves_the_verdict_out) {
    const mb_result *result = judged((box){ROSENBROCK, .x0 = POINT(1, 1), .verdict_budget = -1});
    cr_expect(result->verdict == MB_VERDICT_INCONCLUSIVE && result->verdict_cost == 0);
}

Test(rules, nine_in_ten_regular_minima_cost_little_more_than_one_hessian) {
    static const char *const terms[] = {"(x_i-1)^2+(x_i-1)^4+(x_i-x_1)^2", "cosh(x_i-i*x_1+i-1)",
                                        "100+exp(x_i-1)-x_i", "log(1+(x_i-1)^2+(x_i*x_1-1)^2)"};
    double ones[50];
    int runs = 0, cheap = 0;
    for (int64_t n = 2; n <= 50; n += n < 6 ? 1 : 11)
        for (size_t k = 0; k < MB_COUNT(terms); k++) {
            char formula[100];
            (void)snprintf(formula, sizeof formula, "(x_1-1)^2+sum(%s,i=2..%d)", terms[k], (int)n);
            mb_fill((size_t)n, 1 + 1e-8, ones);
            const mb_result *result = judged((box){formula, .x0 = ones});
            cr_expect_eq(result->verdict, MB_VERDICT_MINIMUM, "%s", formula);
            runs++;
            cheap += result->verdict_cost <= n * n + 12 * n + 30;
        }
    cr_expect_geq(10 * cheap, 9 * runs);
}

Test(rules, a_wrong_gradient_is_named_and_the_values_decide) {
    box b = {"(x-1)^2+(y-2)^2", "(x-1)^2+(y-3)^2", .x0 = POINT(1, 3)};
    cr_expect_eq(judged(b)->verdict, MB_VERDICT_NOT_STATIONARY);
    expect_contains(judged(b)->wrong_derivative, "gradient disagrees with the values");
    expect_contains(judged(b)->verdict_note, "component 2");
    b = (box){"(x-1)^2+(y-2)^2", "-(x-1)^2+(y-2)^2", .x0 = POINT(1, 2)};
    cr_expect_eq(judged(b)->verdict, MB_VERDICT_MINIMUM);
    expect_contains(judged(b)->verdict_note, "component 1");
}

Test(rules, a_wrong_hessian_is_named) {
    box b = {"x^2-y^2", "x^2-y^2", "x^2+y^2", .x0 = POINT(0, 0)};
    cr_expect_eq(judged(b)->verdict, MB_VERDICT_SADDLE);
    expect_contains(judged(b)->wrong_derivative, "row 2, column 2");
}

Test(rules, a_right_gradient_is_not_doubted_at_a_kink_or_under_noise) {
    const char *kink = "abs(x-y)+abs(x+y-2)";
    cr_expect_str_empty(judged((box){kink, kink, .x0 = POINT(1, 1)})->wrong_derivative);
    box noisy = {ROSENBROCK, ROSENBROCK, .x0 = POINT(1, 1), .noise = 1e-4};
    for (; noisy.seed < 50; noisy.seed++)
        cr_expect_str_empty(judged(noisy)->wrong_derivative);
    const char *tail = "(tanh(x)-1)^2";
    cr_expect_str_empty(
        judged((box){tail, tail, .x0 = POINT(16.014305417375049)})->wrong_derivative);
}

Test(rules, what_hides_in_noise_is_inconclusive_and_the_note_gives_the_level) {
    box b = {"(x-1)^2+(y-2)^2", .x0 = POINT(0, 0), .solver = "auto", .noise = 0.01};
    for (; b.seed < 100; b.seed++) {
        const mb_result *result = judged(b);
        const char *level = strstr(result->verdict_note, "noise or rounding of about ");
        cr_assert(result->verdict == MB_VERDICT_INCONCLUSIVE && level, "%s", result->verdict_note);
        expect_near(log10(strtod(strstr(level, "about ") + 6, NULL)), -2, 0.7);
    }
}

Test(rules, a_slope_that_stands_clear_of_the_noise_is_still_a_way_down) {
    box b = {"(x-1)^2+(y-2)^2", .x0 = POINT(5, 5), .noise = 1e-6};
    cr_expect_eq(judged(b)->verdict, MB_VERDICT_NOT_STATIONARY);
}

Test(rules, single_precision_is_noise) {
    const mb_result *result = judged((box){"1+(x-1)^2/100+y^2", .x0 = POINT(1, 0), .single = true});
    cr_expect(result->verdict == MB_VERDICT_MINIMUM || strstr(result->verdict_note, "rounding"));
}

Test(rules, the_lower_point_is_lower_and_outside_the_neighbourhood) {
    const mb_result *result = judged((box){"(x-1)^2-(y-2)^2", .x0 = POINT(1, 2)});
    cr_assert_eq(result->verdict, MB_VERDICT_SADDLE);
    double u = result->lower_x[0] - 1, v = result->lower_x[1] - 2;
    expect_near(result->lower_f, u * u - v * v, 1e-15);
    cr_expect(result->lower_f < 0 && fabs(v) > 2e-3);
    cr_expect_null(judged((box){ROSENBROCK, .x0 = POINT(1, 1)})->lower_x);
}

Test(rules, a_lower_point_behind_a_ridge_is_no_way_down) {
    cr_expect_str_neq(verdict_at("(x-1)^2-1e4(x-1)^3", POINT(1)), "not-stationary");
    cr_expect_str_neq(verdict_at("1-cos(5000(x-1))-0.01(x-1)^3", POINT(1)), "not-stationary");
}

Test(rules, the_side_of_a_narrow_well_is_not_its_bottom) {
    cr_expect_str_eq(verdict_at("-exp(-(x-1e6)^2)", POINT(1e6 + 0.5)), "not-stationary");
    cr_expect_str_eq(verdict_at("-exp(-(x-1e6)^2)", POINT(1e6)), "minimum");
}

Test(rules, a_pole_attracts_but_is_no_minimum) {
    cr_expect_str_neq(verdict_at("log(abs(x-1)+1e-300)", POINT(1 + 1e-15)), "minimum");
    cr_expect_str_eq(verdict_at("sqrt(abs(x-1))", POINT(1)), "minimum");
}

Test(rules, a_kink_is_stationary_if_the_slopes_around_it_hold_zero) {
    cr_expect_str_eq(verdict_at("abs(x-1)-abs(y-1)", POINT(1, 1)), "saddle");
    cr_expect_str_eq(verdict_at("-abs(x-1)-abs(y-1)", POINT(1, 1)), "maximum");
    cr_expect_str_eq(verdict_at("abs(x-1)+y", POINT(1, 1)), "not-stationary");
}

Test(rules, a_set_of_minima_has_its_dimension_and_its_variables) {
    const mb_result *result = judged((box){"(x1+x2+x3-3)^2+(x4-2)^2", .x0 = POINT(1, 1, 1, 2)});
    cr_assert(result->verdict == MB_VERDICT_MINIMUM && result->undetermined);
    cr_expect_eq(result->flat_directions, 2);
    cr_expect_arr_eq(result->undetermined, ((bool[]){true, true, true, false}), 4 * sizeof(bool));
    cr_expect_eq(judged((box){ROSENBROCK, .x0 = POINT(1, 1)})->flat_directions, 0);
}

Test(rules, a_value_of_zero_shows_nothing) {
    const mb_result *result = judged((box){"(tanh(x)-1)^2", .x0 = POINT(25)});
    cr_expect(result->f == 0 && result->verdict == MB_VERDICT_INCONCLUSIVE);
    expect_contains(result->verdict_note, "constant");
}

/* At these points exp has underflowed, so each valley is level to the last bit for a long way. */
Test(rules, a_valley_must_stay_level_towards_the_origin_and_away_from_it) {
    cr_expect_str_eq(verdict_at("(x-y)^2+exp(-x-y)", POINT(500, 500)), "inconclusive");
    cr_expect_str_eq(verdict_at("(x-y)^2+exp(x+y-3000)", POINT(500, 500)), "inconclusive");
    cr_expect_str_eq(verdict_at("(x-y)^2", POINT(500, 500)), "minimum");
}

Test(rules, a_wall_across_a_straight_valley_is_a_rise_of_its_floor) {
    const char *formula = "(0.8e9x+0.6e9y)^2+exp(0.8e9y-0.6e9x)";
    cr_expect_str_eq(verdict_at(formula, POINT(3e-4, -4e-4)), "inconclusive");
}

Test(rules, every_inconclusive_says_why) {
    static const char *const cases[][2] = {{"sqrt(-x)+y", "not finite"},
                                           {"0x+0y", "constant"},
                                           {"(x-y)^2+exp(-400x)", "goes off to infinity"},
                                           {"1e15+(x-1)^4+(y-1)^4", "constant"}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        const mb_result *result = judged((box){cases[k][0], .x0 = POINT(1, 1)});
        cr_expect_eq(result->verdict, MB_VERDICT_INCONCLUSIVE, "%s", cases[k][0]);
        expect_contains(result->verdict_note, cases[k][1]);
    }
}
