/* The derivatives and the structure of formulas. */
#include "tests/problems/checks.h"

#include "problems/formula/functions.h"
#include "text/number.h"
#include <string.h>

TestSuite(formula_calculus, .timeout = TEST_SECONDS);

Test(formula_calculus, functions_match_libm) {
    const double x = 0.4, y = 1.7;
    const struct {
        const char *name;
        double at, f;
    } cases[] = {{"exp", x, exp(x)},
                 {"expm1", x, expm1(x)},
                 {"ln", x, log(x)},
                 {"log1p", x, log1p(x)},
                 {"log2", x, log2(x)},
                 {"lg", x, log10(x)},
                 {"sqrt", x, sqrt(x)},
                 {"cbrt", -x, cbrt(-x)},
                 {"sin", x, sin(x)},
                 {"cos", x, cos(x)},
                 {"tg", x, tan(x)},
                 {"ctg", x, cos(x) / sin(x)},
                 {"sec", x, 1 / cos(x)},
                 {"cosec", x, 1 / sin(x)},
                 {"arcsin", x, asin(x)},
                 {"arccos", x, acos(x)},
                 {"arctg", x, atan(x)},
                 {"arcctg", -x, acos(0) + atan(x)},
                 {"asec", -y, acos(-1 / y)},
                 {"acsc", -y, asin(-1 / y)},
                 {"sh", x, sinh(x)},
                 {"ch", x, cosh(x)},
                 {"th", x, tanh(x)},
                 {"cth", x, cosh(x) / sinh(x)},
                 {"sech", x, 1 / cosh(x)},
                 {"csch", x, 1 / sinh(x)},
                 {"asinh", -y, asinh(-y)},
                 {"acosh", y, acosh(y)},
                 {"atanh", x, atanh(x)},
                 {"acoth", y, log((y + 1) / (y - 1)) / 2},
                 {"erf", x, erf(x)},
                 {"erfc", x, erfc(x)},
                 {"erfc_scaled", x, exp(x * x) * erfc(x)},
                 {"lgamma", -y, log(tgamma(-y))},
                 {"gamma", x, tgamma(x)}};
    cr_expect_eq(MB_COUNT(cases), mb_function_count);
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        char text[32];
        mb_format(text, sizeof text, "%s(x)", cases[k].name);
        mb_problem *p = must_open(text);
        expect_near(p->value(p->data, &cases[k].at), cases[k].f, 1e-15);
        expect_consistent(p, &cases[k].at);
        mb_problem_close(p);
    }
}

/* Every form is defined and of moderate size for all arguments. */
static void put_random(mb_buffer *text, mb_pcg *pcg, int depth) {
    static const char *const leaves[] = {"x1", "x2", "x3", "x1", "x2", "1.5", "-0.7"};
    static const char *const forms[] = {"# + #",
                                        "# - #",
                                        "#*#",
                                        "#/(2 + #^2)",
                                        "-#",
                                        "#^2",
                                        "#^3/4",
                                        "3*#",
                                        "#/3",
                                        "sin#",
                                        "(1 + #^2)^cos#",
                                        "(2 + #^2)^-3",
                                        "(1 + #^2)^0.3",
                                        "2^sin#",
                                        "atan2(#, 1 + #^2)",
                                        "max(#, #, #)",
                                        "min(#, #)",
                                        "abs#"};
    if (depth == 0) {
        mb_putf(text, "(%s)", leaves[mb_pcg_below(pcg, MB_COUNT(leaves))]);
        return;
    }
    mb_put(text, "(");
    for (const char *c = forms[mb_pcg_below(pcg, MB_COUNT(forms))]; *c; c++)
        if (*c == '#')
            put_random(text, pcg, depth - 1);
        else
            mb_put_char(text, *c);
    mb_put(text, ")");
}

Test(formula_calculus, random_formulas_agree_with_differences) {
    mb_pcg pcg = mb_pcg_seed(1, 2);
    for (int k = 0; k < 400; k++) {
        mb_buffer text = {0};
        put_random(&text, &pcg, 1 + k % 3);
        mb_put(&text, " + exp(x1 + x2 + x3)");
        double x[3];
        for (size_t i = 0; i < 3; i++)
            x[i] = mb_pcg_uniform(&pcg, -1, 1);
        mb_problem *p = must_open(text.data);
        expect_consistent(p, x);
        mb_problem_close(p);
        mb_buffer_free(&text);
    }
}

Test(formula_calculus, derivatives_hold_at_awkward_points) {
    const struct {
        const char *text;
        double x, f, g, h;
    } cases[] = {{"x^3", -2, -8, 12, -12},
                 {"x^-2", -2, 0.25, 0.25, 0.375},
                 {"x^(6/2)", -1, -1, 3, -6},
                 {"x^101", -1, -1, 101, -10100},
                 {"x^0", 0, 1, 0, 0},
                 {"x^1", 0, 0, 1, 0},
                 {"x^2", 0, 0, 0, 2},
                 {"x^3", 0, 0, 0, 0},
                 {"x^40", 0, 0, 0, 0},
                 {"x^2.5", 0, 0, 0, 0},
                 {"0^x", 2, 0, 0, 0},
                 {"abs(x)", 0, 0, 1, 0},
                 {"max(x, -x)", 0, 0, 1, 0},
                 {"min(-x, x)", 0, 0, -1, 0},
                 {"max(1 + x^2, sqrt(x))", 0, 1, 0, 2},
                 {"min(x, 1/x)", 0, 0, 1, 0},
                 {"max(x, 0)^2", -1, 0, 0, 0}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *p = must_open(cases[k].text);
        double f = p->value(p->data, &cases[k].x), g = 0, h = 0;
        p->gradient(p->data, &cases[k].x, &g);
        p->hessian(p->data, &cases[k].x, &h);
        cr_expect(f == cases[k].f && g == cases[k].g && h == cases[k].h, "%s: %g, %g, %g", p->name,
                  f, g, h);
        mb_problem_close(p);
    }
}

Test(formula_calculus, an_infinite_slope_stays_with_its_variable) {
    mb_problem *p = must_open("(1 + sqrt(x))^2 + y^2");
    double g[2], h[4];
    p->gradient(p->data, MB_POINT(0, 3), g);
    p->hessian(p->data, MB_POINT(0, 3), h);
    cr_expect(g[0] == INFINITY && g[1] == 6 && h[1] == 0 && h[3] == 2);
    mb_problem_close(p);
}

Test(formula_calculus, where_f_is_undefined_so_are_its_derivatives) {
    const char *texts[] = {"log(x)", "max(sqrt(x), 1)", "min(1, sqrt(x))"};
    for (size_t k = 0; k < MB_COUNT(texts); k++) {
        mb_problem *p = must_open(texts[k]);
        double x = -1, g = 0, h = 0;
        p->gradient(p->data, &x, &g);
        p->hessian(p->data, &x, &h);
        cr_expect(isnan(p->value(p->data, &x)) && isnan(g) && isnan(h), "%s", p->name);
        mb_problem_close(p);
    }
}

Test(formula_calculus, structure_is_recognised) {
    const unsigned kinked = MB_NONSMOOTH, quadratics = kinked | MB_MAX_OF_QUADRATICS,
                   convex = quadratics | MB_CONVEX_PIECES;
    const struct {
        const char *text;
        unsigned traits;
        size_t pieces;
    } cases[] = {{"(x + 2y - 7)^2/3 + x(y - 1)", MB_QUADRATIC, 0},
                 {"sqrt(2)x^1*y + abs(-3)", MB_QUADRATIC, 0},
                 {"x", MB_QUADRATIC, 0},
                 {"x^2y", 0, 0},
                 {"x/y", 0, 0},
                 {"2^x", 0, 0},
                 {"(x^2)^2", 0, 0},
                 {"abs(x) + y^2", kinked, 0},
                 {"min(x^2, y^2)", kinked, 0},
                 {"-max(x, y)", kinked, 0},
                 {"max(x, y)^2", kinked, 0},
                 {"max(x, 0) + max(y, 0)", kinked, 0},
                 {"max(x, min(x, y))", kinked, 0},
                 {"max(exp(x), y)", kinked, 2},
                 {"max(x, y) + x^4", kinked, 2},
                 {"max(x^2, y^2, 1)", convex, 3},
                 {"max(max(x, y), max(x^2, -y))", convex, 4},
                 {"max(|x - 1|, |y|)", convex, 4},
                 {"x^2 + 3max(x, y^2)/2 - 1", convex, 2},
                 {"1 - min(-x^2, y)", convex, 2},
                 {"max(x^2 + 2xy + y^2, x)", convex, 2},
                 {"2x^2 + max(-x^2, x)", convex, 2},
                 {"max(x^2 + 3xy + y^2, x)", quadratics, 2},
                 {"max(xy, 0)", quadratics, 2},
                 {"max(x^2 - 1e-20y^2, 0)", quadratics, 2},
                 {"max(x^2, y) - y^2", quadratics, 2}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *p = must_open(cases[k].text);
        cr_expect_eq(p->traits, cases[k].traits, "%s has traits %u", p->name, p->traits);
        cr_expect_eq(p->pieces, cases[k].pieces, "%s", p->name);
        expect_consistent(p, MB_POINT(0.7, -1.9));
        mb_problem_close(p);
    }
}

Test(formula_calculus, pieces_keep_their_order_and_the_terms_around_them) {
    mb_problem *p = must_open("100 + 2max(x, y^2, 7) - x");
    double f[3];
    p->piece_values(p->data, MB_POINT(2, 3), f);
    cr_expect(mb_equal(3, f, MB_POINT(102, 116, 112)));
    mb_problem_close(p);
}

Test(formula_calculus, a_product_is_undefined_where_f_is_and_0_for_a_lone_variable) {
    mb_problem *logarithm = must_open("ln(x)"), *lone = must_open("x");
    double result = 0;
    logarithm->hessian_product(logarithm->data, MB_POINT(-1), MB_POINT(3), &result);
    cr_expect(isnan(result));
    lone->hessian_product(lone->data, MB_POINT(-1), MB_POINT(3), &result);
    cr_expect_eq(result, 0);
    lone->gradient(lone->data, MB_POINT(-1), &result); /* the scratch is left clean */
    cr_expect_eq(result, 1);
    mb_problem_close(logarithm);
    mb_problem_close(lone);
}
