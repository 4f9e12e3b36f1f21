/* Which problems offer residuals, and which formulas are known to be bounded below. */
#include "problems/transform.h"
#include "tests/problems/checks.h"
#include "text/array.h"

TestSuite(residuals, .timeout = TEST_SECONDS);

/* The counts are those of the paper of 1981, at our default sizes. */
Test(residuals, every_built_in_sum_of_squares_has_them) {
    static const size_t counts[] = {2, 2, 2,  3,  3,  10, 3,  15,  15,  16,  99, 10,
                                    4, 6, 11, 20, 33, 13, 65, 31,  8,   4,   5,  8,
                                    8, 4, 4,  5,  5,  5,  5,  100, 100, 100, 8};
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (size_t suite = 0; suite < 2; suite++) {
        mb_list names = must_select(suite ? "more-wild" : "mgh");
        for (size_t k = 0; k < names.count; k++) {
            mb_problem *p = must_open(names.items[k]);
            cr_expect(suite ? p->residuals >= p->n : p->residuals == counts[k], "%s", p->name);
            double x[LARGEST_N];
            draw_near_start(p, &pcg, x);
            expect_consistent(p, x);
            mb_problem_close(p);
        }
        mb_list_free(&names);
    }
}

Test(residuals, formulas_as_people_write_them) {
    static const struct {
        const char *formula;
        size_t count;
        double r[3]; /* at (3, 2) */
    } cases[] = {{"(x-1)^2 + 100(y-x^2)^2", 2, {2, -70}},
                 {"((x-1)^2 + 9(y+1)^2)/4", 2, {1, 4.5}},
                 {"0.25*(x^2 + y^2 + 16)", 3, {1.5, 1, 2}},
                 {"5 + x^4 + (y+1)^6 - 1", 3, {9, 27, 2}},
                 {"4*x*x + (y-5)*(y-5)", 2, {6, -3}},
                 {"-(-x^2 - y^2/0.5^2)", 2, {3, 4}},
                 {"abs(x - 4)^2 + x^2*y^2", 2, {-1, 6}},
                 {"(x-1)^2/y^2 + y^-2", 2, {1, 0.5}},
                 {"(x^2 + y^2)^2 + (x/3)^40", 2, {13, 1}},
                 {"x^2 + y^2 - 1", 0, {0}},
                 {"x^2 - y^2", 0, {0}},
                 {"x^2 + y", 0, {0}},
                 {"x^2 + y^3", 0, {0}},
                 {"x^2 + x*y", 0, {0}},
                 {"(x-1)*(x-2) + y^2", 0, {0}},
                 {"(x-y)*(y-x)", 0, {0}},
                 {"x^2/y", 0, {0}},
                 {"x^2 + y^2.5", 0, {0}},
                 {"max(x, y)^2", 0, {0}},
                 {"sqrt(x^2 + y^2)", 0, {0}}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *p = must_open(cases[k].formula);
        cr_assert_eq(p->residuals, cases[k].count, "%s", cases[k].formula);
        double r[3] = {0};
        if (p->residuals > 0) {
            p->residual_values(p->data, MB_POINT(3, 2), r);
            expect_consistent(p, MB_POINT(3, 2));
        }
        for (size_t i = 0; i < 3; i++)
            expect_near(r[i], cases[k].r[i], 1e-13);
        mb_problem_close(p);
    }
}

Test(residuals, they_follow_a_change_of_coordinates_and_nothing_else) {
    const char *const names[] = {"none",  "rotation", "permutation", "scaling:4",
                                 "noise", "digits",   "nan",         NULL};
    mb_problem *wood = must_open("mgh-14");
    for (size_t k = 0; k < MB_COUNT(names); k++) {
        mb_problem *p = names[k] ? mb_transform(wood, names[k], 1, NULL) : mb_negate(wood, NULL);
        cr_assert_not_null(p);
        cr_expect(k < 4 ? p->residuals == 6 : !p->residuals && !p->residual_values && !p->jacobian);
        cr_expect_eq(p->bounded_below, names[k] != NULL);
        if (k < 4)
            expect_consistent(p, p->start);
        mb_problem_close(p);
    }
    mb_problem_close(wood);
}

static void expect_bounded(const char *const *formulas, bool bounded) {
    for (; *formulas; formulas++) {
        mb_problem *p = must_open(*formulas);
        cr_expect_eq(p->bounded_below, bounded, "%s", *formulas);
        mb_problem_close(p);
    }
}

Test(residuals, a_lower_bound_is_claimed_only_where_there_is_one) {
    expect_bounded((const char *[]){"x^4 - 14x^3 + 60x^2 - 70x", "x^4 + y^4 - 4x*y",
                                    "x^2 - 10cos(6x)", "4x^2 - 2.1x^4 + x^6/3 + x*y - 4y^2 + 4y^4",
                                    "(x^2-1)^2 - 5", "-exp(-x^2) - 2exp(-(x-3)^2)",
                                    "x^2/10 + x*sin(x)", "abs(x) + sin(x)", "-1/(1 + x^2)",
                                    "(x^2 - 1)^2 + 0.3x", "(x*(x - 1))^2 - x^3", NULL},
                   true);
    expect_bounded((const char *[]){"x^3",
                                    "x^4 - x^5",
                                    "x^4 - 2x^4",
                                    "x^4 + x*y",
                                    "x^2 + y^2 - 3x*y",
                                    "2x^2 + 16/x",
                                    "x^2 - exp(x)",
                                    "x^2 + log(x)",
                                    "x^2 - 1/x^2",
                                    "x*sin(x)",
                                    "x^2 + tan(x)",
                                    "(x^2 - x^2)^2 + x",
                                    "(x^2 - y)^2 + x",
                                    "(x^2*sin(x))^2 + x",
                                    "(0*x^2)^2 + x",
                                    "(1/x)^4 + x",
                                    "min(x, x^2)",
                                    "x^4 + y^4 - x^2*y^3",
                                    "x^2 + 1/(-x^2)",
                                    "practicum-04",
                                    "practicum-13",
                                    "practicum-15",
                                    "practicum-18",
                                    NULL},
                   false);
}
