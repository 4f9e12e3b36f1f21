/* What a write-up says of a function with no minimum. The expected values are worked by hand. */
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(writeup_survey);

typedef struct example {
    const char *arguments, *said, *unsaid;
} example;

static const char *results_of(const char *arguments) {
    shell("PATH= " MINBENCH " solve %s --report r", arguments);
    cr_expect_null(strstr(read_text("r/index.html"), "merror"), "%s", arguments);
    return strstr(read_text("r/report.tex"), "{The result}");
}

static void expect_examples(const example *examples, size_t count) {
    for (const example *e = examples; e < examples + count; e++) {
        const char *tex = results_of(e->arguments);
        cr_expect(strstr(tex, e->said), "%s does not say %s", e->arguments, e->said);
        cr_expect(!e->unsaid || !strstr(tex, e->unsaid), "%s says %s", e->arguments, e->unsaid);
    }
}

Test(writeup_survey, the_five_functions_with_no_minimum_get_no_solution_and_no_advice) {
    const char *const names[] = {"practicum-01", "practicum-06", "practicum-10", "practicum-11",
                                 "practicum-14"};
    for (size_t i = 0; i < MB_COUNT(names); i++) {
        shell("PATH= " MINBENCH " solve %s --solver two-stage --report r", names[i]);
        const char *tex = strstr(read_text("r/report.tex"), "{The result}");
        expect_contains(tex, "is unbounded below, so it has no global minimum");
        expect_contains(tex, "\\to {-\\infty}");
        cr_expect(!strstr(tex, "\\bar") && !strstr(tex, "x0") && !strstr(tex, "& minimum"), "%s",
                  names[i]);
    }
}

Test(writeup_survey, stationary_points_have_their_kinds_and_are_all_only_for_a_quadratic) {
    const example examples[] = {
        {"practicum-11", "$(8,\\allowbreak\\,-10)$ & $28$ & $-0.4721$ & $8.472$ & saddle",
         "may be others"},
        {"practicum-10", "$(1,\\allowbreak\\,1)$ & $1$ & $-3$ & $-1$ & maximum", "only stationary"},
        {"practicum-16", "$(0,\\allowbreak\\,0)$ & $0$ & $-4$ & $0$ & saddle", "unbounded"},
        {"practicum-18", "\\,-1)$ & $0$ & $-9$ & $0$ & maximum", NULL},
        {"practicum-18", "fill a curve", NULL},
        {"'x^4 + y^6' --x0 1,1", "$0$ & $0$ & minimum", "fill a curve"},
        {"'(x - y)^2' --x0 1,2", "fill a curve", "exactly one"},
        {"'x^3 + y^2' --x0 1,1", "& $2$ & saddle", "exactly one"},
        {"'x^4 - 2x^2 + x/2' --x0 1 --solver newton-1d", "better local minimum at $x = -1.05",
         NULL},
        {"'exp(x) + y^2' --x0 1,1", "No solution was found", NULL},
        {"'(x*y - 1)^2 + x^2' --x0 1,1", "& saddle \\\\\n}", "& minimum"}};
    expect_examples(examples, MB_COUNT(examples));
}

Test(writeup_survey, unboundedness_is_proved_or_suggested_or_not_claimed) {
    const example examples[] = {
        {"'(y - x^2)^2 - x'", "(t)) = - t \\to {-\\infty}", "suggest"},
        {"'x + sin(x) + y^2'", "= - t + O(1) \\to", "suggest"},
        {"'-(2 + sin(x)) x^2' --x0 1", "\\le - t^{2} + O( t)", NULL},
        {"'(x - 7y)^2 - y^2/1000' --x0 1,0", "is unbounded below, so", NULL},
        {"'x^2 - y^2' --x0 1,1 --maximize", "=  t^{2} \\to {+\\infty}", "unbounded below"},
        {"'x^3 + y^3' --x0 1,1 --bounds 'x>=1'", "(t) = (1,\\,- t)", NULL},
        {"'y^2 - ln(1 + x^2)' --x0 1,1", "suggest that the function is unbounded", "\\to {-"},
        {"'ln(x) + y^2' --x0 1,1", "(1/t,\\,0)", "\\to {-"},
        {"'exp(x) + (y - 3)^2' --x0 1,1",
         "(- t,\\,3)$ the values of $f$ decrease towards about $0$", "unbounded"},
        {"'atan(x)' --x0 1", "towards about $-1.570796$", "unbounded"},
        {"'x exp(-x^2 - y^2)' --x0 1,1 --solver two-stage", "where $f = -0.4288819$", "infimum"},
        {"'1e-30 x^4 - x^2' --x0 1", "has not been established", "unbounded"}};
    expect_examples(examples, MB_COUNT(examples));
}

/* For x^3 - 3x the basin of 1 is x > -1. A constant step from 2 leads to 2 - 9 alpha. */
Test(writeup_survey, a_run_that_leaves_its_basin_says_so) {
    const example examples[] = {
        {"'x^3 - 3x' --x0 2 --solver gradient/constant --set step.alpha=0.4",
         "ends at $x = 1$, where $f = -2$; the step of iteration 1 led", NULL},
        {"'x^3 - 3x' --x0 2 --solver gradient/constant --set step.alpha=0.1", "only local",
         "basin"},
        {"'x^3 - 3x' --x0 -2 --solver gradient", "local minimum at $x = 1$", "basin"},
        {"'(x^2 - 1)^2' --x0 2 --solver gradient/constant --set step.alpha=0.12", "left the basin",
         NULL},
        {"practicum-04 --solver two-stage", "last search went beyond", "\\bar"}};
    expect_examples(examples, MB_COUNT(examples));
}

Test(writeup_survey, the_figures_of_a_run_that_ran_away_stay_near_and_have_their_own_captions) {
    const char *tex = results_of("practicum-15 --solver two-stage");
    expect_contains(tex, "in the plane x3 = 2}");
    expect_contains(tex, "in the plane x2 = -4}");
    expect_contains(tex, "in the plane x1 = 1}");
    expect_contains(tex, "figures/curve");
    expect_contains(read_text("r/figures/plane-1-2.gp"), "saddle");
    cr_expect_null(strstr(read_text("r/figures/plane-1-2.dat"), "e+"));
}
