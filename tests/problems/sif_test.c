/* The small files of sif/, against formulas that were worked out from their cards. */
#include "numerics/interval.h"
#include "problems/sif/minima.h"
#include "problems/sif/sif.h"
#include "tests/problems/checks.h"
#include "text/number.h"

#define FOLDER SOURCE_DIR "/tests/problems/sif"

TestSuite(sif, .timeout = TEST_SECONDS);

static const struct {
    const char *name, *formula;
    size_t residuals;
    unsigned traits;
} CASES[] = {
    {"MBVALLEY.SIF", "4(x2-x1^2)^2 + (x1-1)^2 + 4(x3-x2^2)^2 + (x2-1)^2", 4, 0},
    {"MBVALLEY.SIF:n=2:STEEP=0.25", "(x2-x1^2)^2/4 + (x1-1)^2", 2, 0},
    {"MBCOLUMN.SIF", "(x1-2x2-1)^2 + (3x1-2)^2/4 + (-x1-4x2-1)^2", 3, MB_QUADRATIC},
    {"MBLOOPS.SIF", "(15^2 + 9^2 + 3^2 + 3) x1^2 + 2x2^2 + (x2+2)^2", 9, MB_QUADRATIC},
    {"MBTYPES.SIF",
     "2x1 + (x1-2x2+x3)^3 exp(x3/2) + ((x1-x2)^2 exp(x1/2) + 2x1)/2"
     " + sin(-3 (x1-2x2+x3)^3 exp(x3/2))",
     0, 0},
    {"MBBRANCH.SIF", "x1 log(x1)", 0, MB_NONSMOOTH},
    {"MBQUAD.SIF", "(x1-3)^2 + 2x1^2 + 1.5x1*x2 + 3x2^2", 0, MB_QUADRATIC},
    {"MBFREE.SIF", "(x1-x2-1)^4/4 + 6(x1*x2-2)^2 + 9", 3, 0},
};

static mb_problem *open_file(const char *name) {
    char path[4096];
    mb_format(path, sizeof path, FOLDER "/%s", name);
    return must_open(path);
}

static void expect_close(const double *actual, const double *expected, size_t count,
                         const char *name) {
    for (size_t k = 0; k < count; k++)
        cr_expect(fabs(actual[k] - expected[k]) <= 1e-12 * (1 + fabs(expected[k])),
                  "%s: entry %zu is %.17g, not %.17g", name, k, actual[k], expected[k]);
}

/* f, then the gradient, then the Hessian. */
static void derivatives(const mb_problem *p, const double *x, double out[13]) {
    *out = p->value(p->data, x);
    p->gradient(p->data, x, out + 1);
    p->hessian(p->data, x, out + 1 + p->n);
}

/* f is r.r, and its gradient 2 J'r. */
static void expect_squares(const mb_problem *p, const double *x, const double *expected) {
    double r[9], j[27], sums[4] = {0};
    p->residual_values(p->data, x, r);
    p->jacobian(p->data, x, j);
    for (size_t k = 0; k < p->residuals; k++) {
        sums[0] += r[k] * r[k];
        mb_move(p->n, sums + 1, 2 * r[k], j + k * p->n, sums + 1);
    }
    expect_close(sums, expected, 1 + p->n, p->name);
}

static void expect_product(const mb_problem *p, const double *x, const double *hessian) {
    double v[3] = {0.7, -1.3, 0.4}, actual[3], expected[3];
    p->hessian_product(p->data, x, v, actual);
    for (size_t i = 0; i < p->n; i++)
        expected[i] = mb_dot(p->n, hessian + i * p->n, v);
    expect_close(actual, expected, p->n, p->name);
}

/* The point lies near a corner of the box, where too narrow an enclosure would show. */
static void expect_enclosure(const mb_problem *p, const double *x, const double *expected) {
    mb_interval box[3], ranges[12];
    for (size_t i = 0; i < p->n; i++)
        box[i] = mb_iv_around(x[i] + 0.99e-6, 1e-6);
    cr_assert(p->enclose(p->data, box, ranges, ranges + p->n), "%s", p->name);
    for (size_t k = 0; k < p->n * (1 + p->n); k++) {
        double value = expected[1 + k], size = 1 + fabs(value);
        cr_expect(ranges[k].low - 1e-13 * size <= value && value <= ranges[k].high + 1e-13 * size &&
                      ranges[k].high - ranges[k].low < 0.02 * size,
                  "%s: entry %zu", p->name, k);
    }
}

Test(sif, each_file_is_the_function_that_its_cards_spell) {
    mb_pcg pcg = mb_pcg_seed(1, 15);
    for (size_t k = 0; k < MB_COUNT(CASES); k++) {
        mb_problem *p = open_file(CASES[k].name), *formula = must_open(CASES[k].formula);
        cr_assert_eq(p->n, formula->n, "%s", p->name);
        cr_assert_eq(p->residuals, CASES[k].residuals, "%s", p->name);
        cr_expect_eq(p->traits, CASES[k].traits, "%s", p->name);
        for (int trial = 0; trial < 5; trial++) {
            double x[3], actual[13], expected[13];
            draw_near_start(p, &pcg, x);
            derivatives(p, x, actual);
            derivatives(formula, x, expected);
            expect_close(actual, expected, 1 + p->n * (1 + p->n), p->name);
            expect_enclosure(p, x, expected);
            expect_product(p, x, expected + 1 + p->n);
            if (p->residuals)
                expect_squares(p, x, expected);
        }
        mb_problem_close(p);
        mb_problem_close(formula);
    }
}

Test(sif, the_start_is_the_first_vector_and_a_number_ends_with_its_field) {
    mb_problem *p = open_file("MBCOLUMN.SIF");
    cr_expect(p->start[0] == 0.5 && p->start[1] == 0.1234567890);
    cr_expect_str_eq(p->variables[1], "X2");
    mb_problem_close(p);
}

/* At x = -1 each link adds 4 * 2^2 + 2^2, and pulls by -16 on its right and -32 - 4 on its left. */
Test(sif, a_batch_of_many_lanes_sums_every_use) {
    enum { N = 200 };
    mb_problem *p = open_file("MBVALLEY.SIF:N=200");
    double g[N];
    cr_assert_eq(p->n, N);
    cr_expect_eq(p->value(p->data, p->start), 20 * (N - 1));
    p->gradient(p->data, p->start, g);
    for (size_t i = 0; i < N; i++)
        cr_expect_eq(g[i], (i > 0 ? -16 : 0) + (i + 1 < N ? -36 : 0));
    mb_problem_close(p);
}

Test(sif, a_product_over_many_lanes_is_the_difference_of_gradients) {
    enum { N = 200 };
    mb_problem *p = open_file("MBVALLEY.SIF:N=200");
    mb_pcg pcg = mb_pcg_seed(2, 15);
    double x[N], v[N], hv[N], moved[N], g[2][N];
    for (size_t i = 0; i < N; i++) {
        x[i] = mb_pcg_uniform(&pcg, -2, 2);
        v[i] = mb_pcg_uniform(&pcg, -1, 1);
    }
    for (size_t side = 0; side < 2; side++) {
        mb_move(N, x, side ? 1e-5 : -1e-5, v, moved);
        p->gradient(p->data, moved, g[side]);
    }
    p->hessian_product(p->data, x, v, hv);
    for (size_t i = 0; i < N; i++)
        cr_expect(fabs(hv[i] - (g[1][i] - g[0][i]) / 2e-5) < 1e-7, "entry %zu", i);
    mb_problem_close(p);
}

Test(sif, a_branch_that_is_not_taken_may_be_undefined) {
    mb_problem *p = open_file("MBBRANCH.SIF");
    double out[13];
    mb_interval g, h;
    derivatives(p, MB_POINT(-3), out);
    expect_close(out, MB_POINT(9, -6, 2), 3, p->name);
    expect_product(p, MB_POINT(-3), MB_POINT(2));
    cr_assert(p->enclose(p->data, &(mb_interval){-3, -1}, &g, &h));
    cr_expect(g.low == -6 && g.high == -2 && h.low == 2 && h.high == 2);
    cr_expect_not(p->enclose(p->data, &(mb_interval){-1, 1}, &g, &h));
    cr_expect_not(p->enclose(p->data, &(mb_interval){-1, 0}, &g, &h));
    mb_problem_close(p);
}

static mb_problem *of_expression(const char *expression) {
    char text[512];
    mb_error error;
    mb_format(text, sizeof text,
              "NAME\nFREE FORMAT\nVARIABLES;_X\nGROUPS;N G X 1\nBOUNDS;FR B X\n"
              "GROUP TYPE;GV F X\nGROUP USES;T G F\nENDATA\n"
              "GROUPS\nFREE FORMAT\nTEMPORARIES;L L;R Y\nINDIVIDUALS;T F\n%s%s%s\nENDATA\n",
              *expression == '?' ? "A L_" : "F__", expression + (*expression == '?'),
              *expression == '?' ? ";I L Y 1;E L Y 0;F__Y" : "");
    mb_problem *p = mb_sif_parse(text, "test", &(mb_list){0}, &error);
    cr_assert_not_null(p, "%s: %s", expression, error.message);
    return p;
}

/* X is 2. A question mark opens a condition, which gives 1 if it holds. */
Test(sif, expressions_follow_fortran) {
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"7/2*X", 6},
        {"7./2*X", 7},
        {"-7/2+X*1/4", -2.5},
        {"2**(-1)+X**(-1)", 0.5},
        {"-X**2", -4},
        {"X**3**2", 512},
        {"X**-1*8", 4},
        {"1-X-3", -4},
        {"8/X/2", 2},
        {"X**X+X**0+X**1", 7},
        {"1.5D1+2E-1*X+.6", 16},
        {"SIGN(3.,-X)+DSIGN(-X,0.)", -1},
        {"MAX(1.,X,-5.)+DMIN1(X,0.5)", 2.5},
        {"MOD(-7,4)+DMOD(7.5,X)", -1.5},
        {"INT(-X-.9)+NINT(X+.5)+ANINT(-X-.5)", -2},
        {"DIM(X,5.)+DIM(5.,X)+DBLE(1)/2", 3.5},
        {"ALOG10(50*X)+DSQRT(8*X)", 6},
        {"4*ATAN2(X,X)/ACOS(-1.)", 1},
        {"?2.EQ.X", 1},
        {"?X.NE.2", 0},
        {"?X.GE.2.AND.X.LE.2.", 1},
        {"?X.LT.2.OR.X.GT.2", 0},
        {"?.TRUE..OR.X.GT.0.AND..FALSE.", 1},
        {"?.NOT.X.GT.3.AND.X.GT.3", 0},
        {"?X>1.NEQV.X<=1", 1},
        {"?X==1.EQV.X/=2", 1},
    };
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *p = of_expression(cases[k].text);
        expect_close(MB_POINT(p->value(p->data, MB_POINT(2))), &cases[k].value, 1, cases[k].text);
        mb_problem_close(p);
    }
}

Test(sif, products_hold_for_every_kind_of_operation) {
    const char *const texts[] = {"COS(X*X)/X", "X**X-X**(-3)", "-ATAN2(X,1/X)", "X**1.5*MAX(X,1.)"};
    for (size_t k = 0; k < MB_COUNT(texts); k++) {
        mb_problem *p = of_expression(texts[k]);
        double out[13];
        derivatives(p, MB_POINT(1.7), out);
        expect_consistent(p, MB_POINT(1.7));
        expect_product(p, MB_POINT(1.7), out + 2);
        mb_problem_close(p);
    }
}

Test(sif, a_tail_levels_off_and_an_undefined_value_has_no_gradient) {
    mb_problem *p = of_expression("EXP(-X)+0*LOG(X)"), *q = of_expression("EXP(-X)+EXP(-99.)");
    double g = 0;
    p->gradient(p->data, MB_POINT(-1), &g);
    cr_expect(isnan(g));
    p->hessian_product(p->data, MB_POINT(-1), MB_POINT(1), &g);
    cr_expect(isnan(g));
    cr_expect(q->levels_off(q->data, MB_POINT(50)));
    cr_expect_not(q->levels_off(q->data, MB_POINT(1)));
    mb_problem_close(p);
    mb_problem_close(q);
}

/* The first is lower just left of 1, so a proof of a minimum at 1 would be false. */
Test(sif, a_jump_at_the_edge_of_a_box_leaves_no_enclosure) {
    const char *const jumps[] = {"(X-1)**2+1D-20*AINT(X)", "AINT(-X)", "NINT(X/2)", "MOD(X,1.)"};
    for (size_t k = 0; k < MB_COUNT(jumps); k++) {
        mb_problem *p = of_expression(jumps[k]);
        mb_interval g;
        cr_expect_not(p->enclose(p->data, &(mb_interval){1, 1.5}, &g, NULL), "%s", jumps[k]);
        cr_expect(p->enclose(p->data, &(mb_interval){1.25, 1.5}, &g, NULL), "%s", jumps[k]);
        mb_problem_close(p);
    }
}

Test(sif, only_a_positive_multiple_of_an_even_power_is_a_square) {
    const char *const squares[] = {"3*X*X", "(X-5)**2/2", "X**6", "SIN(X)**2"};
    const char *const others[] = {"-X*X", "X**3", "X*X/(-2)", "X*X-1", "1/X**2"};
    for (size_t k = 0; k < MB_COUNT(squares); k++) {
        mb_problem *p = of_expression(squares[k]);
        double out[13];
        cr_assert_eq(p->residuals, 1, "%s", squares[k]);
        derivatives(p, MB_POINT(-1.5), out);
        expect_squares(p, MB_POINT(-1.5), out);
        mb_problem_close(p);
    }
    for (size_t k = 0; k < MB_COUNT(others); k++) {
        mb_problem *p = of_expression(others[k]);
        cr_expect(p->residuals == 0 && !p->jacobian, "%s", others[k]);
        mb_problem_close(p);
    }
}

static mb_problem with_minimum(const char *name, const char *formula, const double *start,
                               const double *bounds) {
    mb_problem *p = must_open(formula);
    const char *verdict = NULL;
    p->start = start;
    if (bounds) {
        p->traits |= MB_BOUNDED;
        p->lower_bounds = bounds;
        p->upper_bounds = bounds + p->n;
    }
    cr_assert(mb_sif_apply_minimum(p, name, &verdict, NULL));
    mb_problem result = {.minimum = p->minimum, .f_star = p->f_star};
    mb_problem_close(p);
    return result;
}

#define ROSENBROCK "100(y-x^2)^2 + (1-x)^2"

Test(sif, a_known_minimum_goes_only_to_its_own_problem) {
    const double start[] = {-1.2, 1}, box[] = {-INFINITY, -1.5, INFINITY, INFINITY};
    expect_near(with_minimum("ROSENBR", ROSENBROCK, start, NULL).f_star, 0, 1e-20);
    cr_expect(isnan(with_minimum("OTHER", ROSENBROCK, start, NULL).f_star));
    cr_expect(isnan(with_minimum("ROSENBR", ROSENBROCK "+ 1e-6", start, NULL).f_star));
    cr_expect(isnan(with_minimum("ROSENBR", ROSENBROCK "+ (y-1)", start, NULL).f_star));
    cr_expect(isnan(with_minimum("ROSENBR", ROSENBROCK, start, box).f_star));
    expect_near(with_minimum("HS1", ROSENBROCK, MB_POINT(-2, 1), box).f_star, 0, 1e-20);
}

Test(sif, a_known_minimum_claims_only_what_is_shown) {
    cr_expect_eq(with_minimum("ROSENBR", ROSENBROCK, MB_POINT(-1.2, 1), NULL).minimum,
                 MB_MINIMUM_GLOBAL);
    mb_problem cubic = with_minimum("HIMMELBH", "x^3 + y^2 - 3x - 2y + 2", MB_POINT(0, 2), NULL);
    cr_expect(cubic.minimum == MB_MINIMUM_LOCAL && fabs(cubic.f_star + 1) < 1e-14);
    const char *camel = "4x^2 - 2.1x^4 + 0.3333333333x^6 + x*y - 4y^2 + 4y^4";
    mb_problem humps =
        with_minimum("CAMEL6", camel, MB_POINT(1.1, 1.1), MB_POINT(-3, -1.5, 3, 1.5));
    cr_expect(humps.minimum == MB_MINIMUM_BEST_KNOWN && fabs(humps.f_star + 1.0316285) < 1e-7);
}
