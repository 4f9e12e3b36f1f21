/* What a write-up says of the stopping rule agrees with its own table, and with mathematics. */
#include "tests/support/support.h"
#include "text/array.h"
#include <stdlib.h>
#include <string.h>

SCRATCH_SUITE(writeup_stopping);

static const char *json;

/* Without gnuplot, which would take most of the time. */
static const char *report(const char *arguments) {
    json = shell("PATH= " MINBENCH " solve %s --json --report r", arguments).out;
    return read_text("r/report.tex");
}

/* A cell of the last row of the iterations, counted from its right end. */
static double last_row(const char *tex, int column) {
    const char *cell = strstr(strstr(tex, "{The iterations}"), "\n}\n");
    for (int k = 0; k <= column; k++)
        while (*--cell != '&')
            ;
    cell += strspn(cell, "& $");
    const char *power = strstr(cell, "10^{");
    if (!power || power > cell + strcspn(cell, "&\n"))
        return strtod(cell, NULL);
    return (power == cell ? 1 : strtod(cell, NULL)) * pow(10, strtod(power + 4, NULL));
}

Test(writeup_stopping, in_every_variant_the_claim_and_the_totals_agree_with_the_last_row) {
    enum { COST, ALPHA, STEP, GRADIENT };
    const char *const rules[] = {"splitting", "grid",      "dichotomy",   "golden",
                                 "tangent",   "newton-1d", "newton-1d-fd"};
    int by_rule = 0, by_search = 0, by_zero = 0;
    for (size_t k = 0; k < 4 * MB_COUNT(rules); k++) {
        mb_buffer arguments = {0};
        mb_putf(&arguments, "practicum-%s --tol 1e-6 --solver two-stage%s/%s", k % 2 ? "16" : "17",
                k / 2 % 2 ? "-fd" : "", rules[k / 4]);
        const char *tex = report(arguments.data), *end = strstr(tex, "Stage 2 ended");
        cr_expect_eq(last_row(tex, COST), json_number(json, "cost"), "%s", arguments.data);
        bool zero = strstr(end, "exactly 0"), failed = strstr(end, "found no step that");
        if (zero)
            cr_expect_eq(last_row(tex, GRADIENT), 0, "%s", arguments.data);
        else
            cr_expect(last_row(tex, STEP) <= 1e-6 && last_row(tex, GRADIENT) <= 1e-6 &&
                          !strstr(end, "& no"),
                      "%s", arguments.data);
        cr_expect(!failed || last_row(tex, ALPHA) == 0);
        by_zero += zero;
        by_search += failed;
        by_rule += strstr(end, "by its stopping rule") != NULL;
        mb_buffer_free(&arguments);
    }
    cr_expect(by_rule > 0 && by_search > 0 && by_zero > 0);
    cr_expect_eq(by_rule + by_search + by_zero, 4 * MB_COUNT(rules));
}

/* Half the antigradient leads from (3, 4) to the origin: a step of 5, and a fall of 25. */
Test(writeup_stopping, a_gradient_of_zero_is_not_passed_off_as_the_rule) {
    const char *tex = report("'x^2 + y^2' --x0 3,4 --tol 1e-6 --solver two-stage");
    expect_contains(tex, "& $5$ & $0.001$ & no");
    expect_contains(tex, "& $25$ & $0.001$ & no");
    expect_contains(tex, "did not end by the stopping rule");
    cr_expect_null(strstr(tex, "by its stopping rule"));
}

Test(writeup_stopping, a_failed_search_with_a_large_gradient_does_not_meet_the_rule) {
    const char *tex = report("'1e20 + (x - 1)^2 + y^4' --x0 3,1 --solver gradient");
    expect_contains(tex, "The third does not hold");
}

Test(writeup_stopping, each_method_shows_its_own_test_and_its_whole_cost) {
    const char *const cases[][2] = {
        /* 0.8 / 2^11 in each of two variables is the first that is within 1e-3. */
        {"rosenbrock --solver hooke-jeeves --tol 1e-3", "reduction & $0.000552$ & $0.001$ & yes"},
        /* 4 * 0.618^18 */
        {"'(x - 2)^2' --interval 1,5 --solver golden --tol 1e-3",
         "bracket & $0.000692$ & $0.001$ & yes"},
        {"rosenbrock --solver nelder-mead", "size of the simplex"},
        {"rosenbrock --solver simplex --tol 1e-2", "spread of the values"},
        {"practicum-05 --solver coordinate", "by its stopping rule"},
        {"'exp(x) - 2x' --x0 3 --solver newton-1d --tol 1e-3", "^{k-1}\\|$ & $"},
        {"'exp(x) - 2x' --x0 3 --solver tangent", "by its stopping rule"},
        {"'(x - 2)^2' --x0 3 --solver newton-1d --set bracket=none", "derivative is exactly 0"},
        {"'x^2 + y^2' --x0 3,3 --bounds 'x>=1, y>=1' --solver bfgs",
         "projected gradient is exactly 0"},
        {"rosenbrock --solver bfgs --set derivatives=fd --tol 1e-4", "comes from differences"},
        {"rosenbrock --solver trust-model", "a test of its own"},
        {"practicum-16", "does not stop by an inequality"},
        {"rosenbrock --solver two-stage --budget 50", "Stage 2 did not begin"}};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        const char *tex = report(cases[i][0]);
        expect_contains(tex, cases[i][1]);
        cr_expect_eq(last_row(tex, 0), json_number(json, "cost"), "%s", cases[i][0]);
    }
}

Test(writeup_stopping, a_run_that_is_cut_off_after_passing_its_test_claims_nothing) {
    report("rosenbrock --solver nelder-mead");
    mb_buffer arguments = {0};
    mb_putf(&arguments, "rosenbrock --solver nelder-mead --budget %.0f",
            json_number(json, "cost") - 1);
    cr_expect_null(strstr(report(arguments.data), "by its stopping rule"));
    mb_buffer_free(&arguments);
}
