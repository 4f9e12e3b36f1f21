/* Bounds, equations, and the untidy forms that the official decoder reads. */
#include "numerics/box.h"
#include "problems/formula/scaled_erfc.h"
#include "problems/sif/outline.h"
#include "problems/sif/sif.h"
#include "tests/problems/checks.h"
#include "text/number.h"
#include <mpfr.h>

SCRATCH_SUITE(sif_forms);

/* Its outline must agree with it. */
static mb_problem *open_text(const char *text) {
    mb_sif_outline outline = {0};
    mb_error error = {0};
    write_text("T.SIF", text);
    mb_problem *p = must_open("T.SIF");
    cr_assert(mb_sif_read_outline("T.SIF", &outline, &error), "%s", error.message);
    cr_expect(outline.n == p->n && outline.n_free == mb_free_count(p) &&
                  outline.header.kind == mb_sif_header_of(p)->kind,
              "%s", text);
    mb_sif_header_free(&outline.header);
    return p;
}

static mb_problem *open_free(const char *cards) {
    char text[1024];
    mb_format(text, sizeof text, "NAME\nFREE FORMAT\nIE 1_1;IE 9_9\n%s\nENDATA\n", cards);
    return open_text(text);
}

Test(sif_forms, bounds_follow_the_reference_document) {
    static const struct {
        const char *cards;
        double lower, upper;
    } cases[] = {
        {"", 0, INFINITY},
        {"UP B X 3", 0, 3},
        {"FX B X 1.5", 1.5, 1.5},
        {"MI B X", -INFINITY, 0},
        {"UP B X 0", -INFINITY, 0},
        {"LO B X -1;UP B X 0", -1, 0},
        {"MI B X;UP B X 2", -INFINITY, 2},
        {"LO B 'DEFAULT' -2;UP B X 0", -2, 0},
        {"LO B X -1D20;UP B X 9D19", -INFINITY, 9e19},
        {"LO B X 1;UP B X 1D20;UP OTHER X 4", 1, INFINITY},
        {"RE R_2;RM R R 3;ZX B X_R", 6, 6},
    };
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        char cards[128];
        mb_format(cards, sizeof cards,
                  "VARIABLES;_X\nGROUPS;N G X 1\nBOUNDS;%s\nSTART POINT;V S X 7", cases[k].cards);
        mb_problem *p = open_free(cards);
        cr_assert(mb_is_boxed(p), "%s", cases[k].cards);
        cr_expect(*p->lower_bounds == cases[k].lower && *p->upper_bounds == cases[k].upper &&
                      *p->start == 7,
                  "%s", cases[k].cards);
        mb_problem_close(p);
    }
    mb_problem *p = open_free("VARIABLES;_X\nGROUPS;N G X 1\nBOUNDS;LO B X -1D21");
    cr_expect(!mb_is_boxed(p) && !p->lower_bounds);
    mb_problem_close(p);
}

/* The equations are (x + 2y - 1) / 4 and sin(x). The start also names a multiplier. */
Test(sif_forms, equations_are_the_residuals_of_a_sum_of_squares) {
    mb_problem *p =
        open_text("NAME\nFREE FORMAT\nVARIABLES;_X;_Y\n"
                  "GROUPS;E A X 1 Y 2;E A 'SCALE' 4;E B X 1\nCONSTANTS;_C A 1\n"
                  "START POINT;_S A 5 Y 3\nGROUP TYPE;GV S T\nGROUP USES;T B S\nENDATA\n"
                  "GROUPS\nFREE FORMAT\nINDIVIDUALS;T S;F__SIN(T)\nENDATA\n");
    double r[2];
    cr_assert(p->residuals == 2 && mb_is_boxed(p) && p->start[1] == 3);
    p->residual_values(p->data, MB_POINT(1, 3), r);
    expect_near(r[0], 1.5, 1e-15);
    expect_near(r[1], sin(1), 1e-15);
    expect_near(p->value(p->data, MB_POINT(1, 3)), 2.25 + sin(1) * sin(1), 1e-15);
    expect_consistent(p, MB_POINT(1, 3));
    mb_problem_close(p);
}

/* f is 3 x1 + 5 x2 + x1^2 + 7 x1 x2 + x2 mu. */
Test(sif_forms, untidy_cards_are_read_as_if_tidy) {
    mb_problem *p =
        open_text("NAME          UNTIDY\n"
                  " IE TWO                 2\n"
                  " IA I         TWO\n"
                  " RE ZERO\n"
                  " RA FIVE      ZERO      5.0\n"
                  "VARIABLES\n"
                  "    X1        a remark\n"
                  " X  X(I )\n"
                  "GROUPS\n"
                  " N  F         X1        3.0            a remark                \t\xC3\xA9\n"
                  " ZN F         X( I)                    FIVE\n"
                  "BOUNDS\n"
                  " FR B         'DEFAULT'\n"
                  "START POINT\n"
                  "    S         'DEFAULT' 1.0\n"
                  "QMATRIX\n"
                  "    X1        X1        2.0            X2        7.0\n"
                  "ELEMENT TYPE\n"
                  " EV PRODUCT\n"
                  " EV PRODUCT   U                        V\n"
                  "ELEMENT USES\n"
                  " T  E         PRODUCT\n"
                  " V  E         U                        X2\n"
                  " V  E         V                        MU\n"
                  "GROUP USES\n"
                  " E  F         E\n"
                  "ENDATA\n"
                  "ELEMENTS      UNTIDY\n"
                  "INDIVIDUALS\n"
                  " T  PRODUCT\n"
                  " F                      U * V                                      a remark\n"
                  "ENDATA\n");
    cr_assert(p->n == 3 && !mb_is_boxed(p));
    cr_expect(p->start[0] == 1 && p->start[1] == 1 && p->start[2] == 0);
    cr_expect_eq(p->value(p->data, MB_POINT(2, 10, 100)), 6 + 50 + 4 + 140 + 1000);
    mb_problem_close(p);
}

Test(sif_forms, an_outline_finds_every_variable) {
    static const struct {
        const char *cards;
        size_t n;
    } cases[] = {{"DO I 1_9;DO J 1_9;ZV E(I,J) V_X(J);ND", 9},
                 {"DO I 1_9;DO J 1_9;ZV E(I,J) V_X(I,J);ND", 82},
                 {"DO I 1_9;DO J 1_I;ZV E(I,J) V_X(J);ND", 9},
                 {"IE K_0;DO I 1_9;IA K K 2;ZV E(I) V_X(K);ND", 10},
                 {"RE R_0;DO I 1_9;IR K R;ZV E(I) V_X(K);RA R R 0.5;ND", 5},
                 {"DO I 1_9;ZV E(I) V_X1;ND;ZV F V_X(I);V G V_X9", 2}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        char text[512];
        mb_format(
            text, sizeof text,
            "NAME\nFREE FORMAT\nIE 1_1;IE 9_9\nVARIABLES;_X1\nGROUPS;N G\nELEMENT TYPE;EV T V\n"
            "ELEMENT USES;T 'DEFAULT' T;%s\nENDATA\n"
            "ELEMENTS\nFREE FORMAT\nINDIVIDUALS;T T;F__V\nENDATA\n",
            cases[k].cards);
        mb_problem *p = open_text(text);
        cr_expect_eq(p->n, cases[k].n, "%s", cases[k].cards);
        mb_problem_close(p);
    }
}

Test(sif_forms, only_the_first_card_of_a_group_can_make_it_a_constraint) {
    mb_problem_close(open_free("VARIABLES;_X\nGROUPS;N A;N B;G B X 1;DO I 9_1;XL C(I);ND"));
}

/* The value and its derivatives, from y' = 2xy - 2 / sqrt(pi). */
static void exact_scaled_erfc(double at, double out[3]) {
    mpfr_t x, y, d, t;
    mpfr_inits2(300, x, y, d, t, (mpfr_ptr)NULL);
    mpfr_set_d(x, at, MPFR_RNDN);
    mpfr_sqr(t, x, MPFR_RNDN);
    mpfr_exp(t, t, MPFR_RNDN);
    mpfr_erfc(y, x, MPFR_RNDN);
    mpfr_mul(y, y, t, MPFR_RNDN);
    mpfr_const_pi(t, MPFR_RNDN);
    mpfr_rec_sqrt(t, t, MPFR_RNDN);
    mpfr_fms(d, x, y, t, MPFR_RNDN);
    mpfr_mul_ui(d, d, 2, MPFR_RNDN);
    mpfr_fma(t, x, d, y, MPFR_RNDN);
    out[0] = mpfr_get_d(y, MPFR_RNDN);
    out[1] = mpfr_get_d(d, MPFR_RNDN);
    out[2] = 2 * mpfr_get_d(t, MPFR_RNDN);
    mpfr_clears(x, y, d, t, (mpfr_ptr)NULL);
}

Test(sif_forms, erfc_scaled_holds_where_its_factors_leave_the_range) {
    mb_problem *p = open_text("NAME\nFREE FORMAT\nVARIABLES;_X\nGROUPS;N G X 1\nGROUP TYPE;GV F X\n"
                              "GROUP USES;T G F\nENDATA\nGROUPS\nINDIVIDUALS\n T  F\n"
                              " F                      ERFC_SCALED( X )\nENDATA\n");
    const double points[] = {-20, -1.3, 0, 1.99, 2, 3.7, 9, 30, 5000};
    for (const double *x = points; x < points + MB_COUNT(points); x++) {
        double exact[3], ours[3] = {p->value(p->data, x)};
        p->gradient(p->data, x, ours + 1);
        p->hessian(p->data, x, ours + 2);
        exact_scaled_erfc(*x, exact);
        mb_ranges r = mb_scaled_erfc_range((mb_interval){*x - 1e-9, *x + 1e-9});
        const mb_interval ranges[] = {r.value, r.first, r.second};
        for (size_t k = 0; k < 3; k++)
            cr_expect(fabs(ours[k] / exact[k] - 1) < (*x < 2 ? 1e-13 : 1e-15) &&
                          ranges[k].low < exact[k] && exact[k] < ranges[k].high &&
                          ranges[k].high - ranges[k].low < 1e-6 * fabs(exact[k]),
                      "derivative %zu at %g", k, *x);
    }
    mb_problem_close(p);
}
