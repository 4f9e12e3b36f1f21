/* The judge's rules at bounds, and for large problems with products; one test for each. */
#include "numerics/box.h"
#include "tests/support/watch.h"
#include "text/bounds.h"
#include "text/number.h"
#include "verdict/verdict.h"
#include <string.h>

TestSuite(faces, .timeout = TEST_SECONDS);

enum { FEW = 4, MANY = 300 };

typedef struct judged {
    mb_judgement as;
    mb_interval enclosure[FEW];
    double lower_x[FEW];
    bool undetermined[FEW];
} judged;

/* The result lasts until the next call. */
static const mb_judgement *judge(const char *formula, const char *bounds, const double *x,
                                 const double *x0, bool by_values) {
    static judged out;
    mb_problem *typed = mb_problem_parse(formula, NULL);
    cr_assert_not_null(typed, "%s", formula);
    mb_problem p = by_values
                       ? (mb_problem){.n = typed->n, .data = typed->data, .value = typed->value}
                       : *typed;
    double sides[2 * FEW];
    mb_fill(p.n, -INFINITY, sides);
    mb_fill(p.n, INFINITY, sides + p.n);
    cr_assert(mb_parse_bounds(bounds, p.n, typed->variables, sides, NULL), "%s", bounds);
    p.traits |= MB_BOUNDED;
    p.lower_bounds = sides;
    p.upper_bounds = sides + p.n;
    mb_answer answer = {x,
                        p.value(p.data, x),
                        1e-8,
                        x0,
                        x0 ? p.value(p.data, x0) : NAN,
                        .enclosure = out.enclosure,
                        .lower_x = out.lower_x,
                        .undetermined = out.undetermined};
    cr_assert(mb_judge(&p, &answer, &out.as, NULL));
    mb_problem_close(typed);
    return &out.as;
}

static const mb_judgement *at(const char *formula, const char *bounds, const double *x) {
    return judge(formula, bounds, x, NULL, false);
}

Test(faces, a_proof_encloses_the_free_variables_and_holds_the_rest) {
    const mb_judgement *found =
        at("(x + 1)^2 + (y^2 - 2)^2 + x y z", "x >= 0, z = 3", POINT(1e-7, 1.41421, 3));
    cr_assert(found->proved);
    const mb_interval *box = found->enclosure;
    cr_expect(box[0].low == 0 && box[0].high == 0 && box[2].low == 3 && box[2].high == 3);
    cr_expect(box[1].low <= sqrt(2) && sqrt(2) <= box[1].high && box[1].high - box[1].low < 1e-14);
    expect_near(found->distance, sqrt(2) - 1.41421, 1e-12);
}

Test(faces, a_corner_is_proved_by_its_slopes_alone) {
    cr_expect(at("x - y + x y^2", "0 <= x <= 1, 0 <= y <= 1", POINT(0, 1))->proved);
    cr_expect_eq(at("x - y", "0 <= x <= 1, 0 <= y <= 1", POINT(0, 0))->verdict,
                 MB_VERDICT_NOT_STATIONARY);
}

/* The constants differ by 1e-20, so the true slope is negative; in doubles it is 4e-17. */
Test(faces, a_multiplier_that_only_rounding_makes_positive_is_not_proved) {
    cr_expect_not(
        at("(0.1 + 0.2 - 0.30000000000000000001) x + y^2", "x >= 0", POINT(0, 0))->proved);
}

Test(faces, a_zero_multiplier_is_confirmed_but_not_proved) {
    const mb_judgement *found = at("(x - 0.1)^2 + (y - x)^2", "x >= 0.1", POINT(0.1, 0.1));
    cr_expect(found->verdict == MB_VERDICT_MINIMUM && !found->proved);
}

Test(faces, a_saddle_within_a_face_shows_a_lower_point_of_it) {
    const char *formulas[] = {"x + y^2 - z^2", "x - y^2 - z^2"};
    for (int k = 0; k < 2; k++) {
        const mb_judgement *found = at(formulas[k], "x >= 2", POINT(2, 0, 0));
        cr_assert_eq(found->verdict, MB_VERDICT_SADDLE, "%s", formulas[k]);
        cr_expect(found->lower_x[0] == 2 && found->lower_f < 2);
    }
}

Test(faces, a_constant_does_not_hide_a_saddle_at_the_origin) {
    cr_expect_eq(at("1e6 + x^2 - y^2", "x >= -inf", POINT(0, 0))->verdict, MB_VERDICT_SADDLE);
    cr_expect_eq(at("5 + x^4 - y^2", "x >= -inf", POINT(0, 0))->verdict, MB_VERDICT_SADDLE);
    cr_expect_eq(at("1e6 - x^2 - y^2", "x >= -inf", POINT(0, 0))->verdict, MB_VERDICT_MAXIMUM);
}

/* f falls only within 5% of a line; with the smaller factor, by no more than its rounding all over
   the neighbourhood. */
Test(faces, a_narrow_wedge_in_a_corner_is_no_minimum) {
    for (int k = 0; k < 24; k++) {
        char formula[128];
        mb_format(formula, sizeof formula,
                  "10 + %g ((x1/%d - x2)^2 - 0.002 (x1/%d) x2 + x3^2 + x4^2)", k % 2 ? 0.5 : 0.03,
                  30 + k / 4, 30 + k / 4);
        const mb_judgement *found =
            judge(formula, "x1, x2, x4 >= 0", POINT(0, 0, 0, 0), POINT(9, 0.5, 1, 1), true);
        cr_expect(k % 2 ? found->lower_f < 10 : found->verdict != MB_VERDICT_MINIMUM, "%s",
                  formula);
    }
}

Test(faces, a_saddle_at_a_kink_is_stationary_with_the_normal_of_its_face) {
    cr_expect_eq(at("x + abs(y) - z^2", "x >= 0", POINT(0, 0, 0))->verdict, MB_VERDICT_SADDLE);
    cr_expect_eq(at("x + abs(y) - z^2", "x <= 0", POINT(0, 0, 0))->verdict,
                 MB_VERDICT_NOT_STATIONARY);
}

/* x is within the radius of the face's minimum y = 0, where the multiplier has turned negative. */
Test(faces, a_multiplier_must_be_positive_at_the_minimum_too) {
    cr_expect_neq(at("x (y - 1e-4) + y^2", "x >= 0", POINT(0, 5e-4))->verdict, MB_VERDICT_MINIMUM);
}

Test(faces, flat_directions_name_the_variables_of_the_whole_problem) {
    const mb_judgement *found =
        at("x1 + x2^2 + (x3 + x4)^2", "x1 >= 1, x2 = 2", POINT(1, 2, 1, -1));
    cr_assert_eq(found->flat_directions, 1);
    for (int i = 0; i < FEW; i++)
        cr_expect_eq(found->undetermined[i], i >= 2);
}

Test(faces, a_narrow_box_narrows_the_neighbourhood) {
    const char *bounds = "1000 <= x <= 1000.5";
    cr_expect_eq(at("x + y^2", bounds, POINT(1000.25, 0))->verdict, MB_VERDICT_NOT_STATIONARY);
    cr_expect_eq(at("x + y^2", bounds, POINT(1000.0001, 0))->verdict, MB_VERDICT_MINIMUM);
}

Test(faces, a_sliver_counts_as_fixed_and_is_not_proved) {
    for (int by_values = 0; by_values <= 1; by_values++) {
        const mb_judgement *found = judge("1 + 1e-6x + (y - 1)^2", "1 <= x <= 1.000000000001",
                                          POINT(1.0000000000005, 1), NULL, by_values);
        cr_expect(found->verdict == MB_VERDICT_MINIMUM && !found->proved &&
                  !found->flat_directions);
    }
}

/* The slope along x is positive close to y = 0, the more so the longer the scale of y. Yet f falls
   where y is negative enough. */
Test(faces, a_multiplier_that_varies_with_a_free_variable_does_not_bind) {
    for (int k = 0; k < 24; k++) {
        char formula[128];
        mb_format(formula, sizeof formula, "x^2 + (y/%d)^2 + 2.1 x (y/%d)", 1 << k, 1 << k);
        cr_expect_neq(judge(formula, "x >= 0", POINT(0, 0), POINT(1, 1), true)->verdict,
                      MB_VERDICT_MINIMUM, "%s", formula);
    }
}

/* f is x + y but in a wedge, where it falls. */
Test(faces, slopes_say_nothing_where_f_is_known_to_have_kinks) {
    for (int k = 2; k < 12; k++) {
        char formula[128];
        mb_format(formula, sizeof formula, "min(x + y, 1.5abs(x - %dy) - 0.1x)", k);
        cr_expect_neq(at(formula, "x, y >= 0", POINT(0, 0))->verdict, MB_VERDICT_MINIMUM, "%s",
                      formula);
    }
}

/* The valley falls to its end, which is 1.8 radii away and too near for a walk. */
Test(faces, a_valley_that_cannot_be_walked_is_not_level) {
    const mb_judgement *found = judge("(x + y - 1)^2 + 1e-9(x - y)", "x, y >= 0.4991",
                                      POINT(0.5, 0.5), POINT(0.6, 0.7), true);
    cr_expect_neq(found->verdict, MB_VERDICT_MINIMUM);
}

Test(faces, a_start_on_a_tiny_bound_gives_no_scale) {
    const mb_judgement *found =
        judge("1 + x + (y - 1)^2", "x >= 1e-18", POINT(1e-18, 1), POINT(1e-18, 0), true);
    cr_expect(found->verdict == MB_VERDICT_MINIMUM && found->flat_directions == 0);
}

Test(faces, a_point_outside_is_not_judged) {
    const mb_judgement *found = at("x^2 + y^2", "x >= 1", POINT(0, 0));
    cr_expect(found->verdict == MB_VERDICT_INCONCLUSIVE && strstr(found->note, "outside"));
}

/* Half the squares of a chain's differences and of its variables; the last adds c x^2 + d x^3. */
typedef struct chain {
    double c, d, claimed_c; /* which the product uses */
    int64_t products;
} chain;

static void chain_times(const double *v, double last, double *out) {
    for (size_t i = 0; i + 1 < MANY; i++)
        out[i] = 2.01 * v[i] - (i > 0 ? v[i - 1] : 0) - (i + 2 < MANY ? v[i + 1] : 0);
    out[MANY - 1] = last * v[MANY - 1];
}

static double chain_value(void *data, const double *x) {
    const chain *c = data;
    double hx[MANY];
    chain_times(x, 2 * (c->c + c->d * x[MANY - 1]), hx);
    return mb_dot(MANY, x, hx) / 2;
}

static void chain_gradient(void *data, const double *x, double *g) {
    const chain *c = data;
    chain_times(x, 2 * c->c + 3 * c->d * x[MANY - 1], g);
}

static void chain_product(void *data, const double *x, const double *v, double *hv) {
    chain *c = data;
    c->products++;
    chain_times(v, 2 * c->claimed_c + 6 * c->d * x[MANY - 1], hv);
}

static mb_judgement judge_chain(chain c, double last, bool products) {
    double x[MANY];
    mb_fill(MANY, 1e-9, x);
    x[MANY - 1] = last;
    mb_problem p = {.n = MANY,
                    .data = &c,
                    .value = chain_value,
                    .gradient = chain_gradient,
                    .hessian_product = products ? chain_product : NULL};
    mb_judgement found;
    cr_assert(mb_judge(&p, &(mb_answer){x, chain_value(&c, x), .tol = 1e-8}, &found, NULL));
    cr_expect_eq(c.products > 0, products);
    return found;
}

/* Conjugate gradients need at most n products for each of two solves. */
Test(faces, products_or_differences_confirm_a_large_minimum) {
    for (int products = 0; products <= 1; products++) {
        mb_judgement found = judge_chain((chain){.c = 1, .claimed_c = 1}, 0, products);
        cr_expect(found.verdict == MB_VERDICT_MINIMUM && found.cost < (int64_t)2 * MANY * MANY,
                  "%lld", (long long)found.cost);
    }
}

Test(faces, products_or_differences_name_a_large_saddle) {
    for (int products = 0; products <= 1; products++)
        cr_expect_eq(judge_chain((chain){.c = -1e-3, .claimed_c = -1e-3}, 0, products).verdict,
                     MB_VERDICT_SADDLE);
}

Test(faces, neither_an_inflection_nor_a_wrong_product_makes_a_minimum) {
    for (int products = 0; products <= 1; products++)
        for (int k = 0; k < 12; k++)
            cr_expect_neq(judge_chain((chain){.d = k % 2 ? 1 : -1},
                                      k < 2 ? 0 : pow(10, -4 - 0.5 * k), products)
                              .verdict,
                          MB_VERDICT_MINIMUM, "%d, %d", products, k);
    cr_expect_neq(judge_chain((chain){.c = -1, .claimed_c = 1}, 0, true).verdict,
                  MB_VERDICT_MINIMUM);
}

static void doubled_product(void *data, const double *x, const double *v, double *hv) {
    (void)data, (void)x;
    mb_scale(3, 4, v, hv);
}

Test(faces, a_wrong_product_is_named_by_its_place_in_the_whole_problem) {
    mb_problem *typed = mb_problem_parse("x^2 + y^2 + z^2", NULL);
    mb_problem p = {.n = 3,
                    .traits = MB_BOUNDED,
                    .data = typed->data,
                    .value = typed->value,
                    .gradient = typed->gradient,
                    .lower_bounds = POINT(0, -1, -1),
                    .upper_bounds = POINT(0, 1, 1),
                    .hessian_product = doubled_product};
    mb_judgement found;
    cr_assert(mb_judge(&p, &(mb_answer){POINT(0, 0, 0), 0, .tol = 1e-8}, &found, NULL));
    cr_expect(strstr(found.wrong_derivative, "row 2, column 2"), "%s", found.wrong_derivative);
    mb_problem_close(typed);
}
