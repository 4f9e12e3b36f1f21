/* A case of each kind that a verdict has got wrong, through the command. */
#include "tests/support/support.h"
#include "text/array.h"
#include "text/number.h"
#include <string.h>

SCRATCH_SUITE(cases);

/* With "!" in front, any other verdict is right. */
static const struct {
    const char *problem, *options, *verdict;
} cases[] = {
    {"(x-1)^2", "--x0 1e6 --solver gradient/constant --budget 8000", "not-stationary"},
    {"(x-1)^2+(y-2)^2", "--x0 1e6,1e6 --solver nelder-mead --budget 50", "not-stationary"},
    {"(x-1000)^2-y^2+y^4", "--solver bfgs", "saddle"},
    {"cos(x-4000)", "--x0 4000 --solver bfgs", "maximum"},
    {"cos(x-4000)", "--x0 4002.5 --solver bfgs --budget 1", "not-stationary"},
    {"(xy-1)^2+x^2", "--x0 1,1 --solver bfgs", "!minimum"},
    {"(x-y)^2+e^x", "--solver bfgs", "!minimum"},
    {"mgh-05", "--solver silin-2", "!minimum"},
    {"f(a,b,c)=(a*exp(-1/b)+c-7)^2+(a*exp(-100/b)+c-6)^2+(a*exp(-1000/b)+c-2)^2",
     "--x0 1,1,1 --solver bfgs", "!minimum"},
    {"(x+2e7y)^2+(x+20000001y-1)^2", "--solver bfgs", "!minimum"},
    {"1e15+(x-1)^2+100(y-x^2)^2", "--x0 -1.2,1 --solver bfgs", "!minimum"},
    {"(1e9x-1)^2", "--solver bfgs --budget 1", "not-stationary"},
    {"(x/1e12-2)^2+1", "--solver bfgs", "!unbounded"},
    {"(x/1e20-1)^2", "--x0 1e6 --solver nelder-mead", "!unbounded"},
    {"mw-38", "--solver silin-3", "!unbounded"},
    {"1/x", "--x0 1 --solver nelder-mead", "!unbounded"},
    {"-log(x)", "--x0 1 --solver nelder-mead", "unbounded"},
    {"(x-3y)^2-x", "--solver nelder-mead", "unbounded"},
    {"-exp(x^2)", "--x0 1 --solver bfgs", "unbounded"},
    {"-exp(-(x-1000000)^2)", "--x0 1000001 --solver bfgs", "minimum"},
    {"-exp(-(x-1000000)^2)", "--x0 1000000.5 --solver bfgs --budget 1", "not-stationary"},
    {"-exp(-abs(x-1000000))", "--x0 1000000 --solver nelder-mead", "minimum"},
    {"(x+y-1)^2", "--solver bfgs", "minimum"},
    {"(x^2+y^2-1)^2", "--x0 0.5,0.3 --solver bfgs", "minimum"},
    {"(xy)^2", "--x0 0.1,2 --solver newton", "minimum"},
    {"log(abs(x))", "--x0 1 --solver grid --budget 5000", "!minimum"},
    {"sqrt(abs(x-1))", "--x0 3 --solver nelder-mead", "minimum"},
    {"(x^2+y^2+z^2-1)^2", "--x0 0.5,2,3", "minimum"},
    {"(xy-1)^2", "--x0 2,3 --solver bfgs", "minimum"},
    {"sin(x+y)^2", "--x0 0.3,0.4 --solver bfgs", "minimum"},
    {"x^4+y^4", "--x0 1,2 --solver newton", "minimum"},
    {"mgh-22:400", "--solver lbfgs --verdict-budget 1e8", "minimum"},
    {"mgh-21:10000", "--solver lbfgs", "minimum"},
    /* A saturation curve, with parameters a million apart in scale. */
    {"f(a,b)=(a(1-exp(-80b))-10.4)^2+(a(1-exp(-330b))-40)^2+(a(1-exp(-540b))-61)^2+(a(1-exp(-760b))"
     "-82)^2",
     "--x0 500,1e-4 --solver bfgs", "minimum"},
    {"(xy-1)^2+x^2", "", "!minimum"},
    {"(tanh(x)-1)^2", "", "!minimum"},
    /* The run hardly leaves 0, so nothing says how far a valley must be followed. */
    {"abs(0.6x/1e7-0.8y/1e9)-(0.8x/1e7+0.6y/1e9)^2", "--tol 1e-2 --budget 3000", "!minimum"},
    {"1+(1e6x)^2+(y/1e9)^5+(100z)^4", "--solver bfgs", "!minimum"},
    {"(x+y)^2", "--solver bfgs", "minimum"},
    /* A slide along a level floor is no way down, and nor is the far end of a valley. */
    {"(x*y)^2", "--x0 1,2 --solver bfgs", "minimum"},
    {"x*(y-1)^2+(1-x)*(z-1)^2", "--x0 0.3,1.1,1.2 --solver bfgs", "minimum"},
    {"x^2+y^2+x*y*z", "--x0 0,0,1.9", "minimum"},
    {"(x*exp(y)-2)^2", "--x0 1,1", "minimum"},
};

Test(cases, get_their_verdict) {
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        char member[64];
        bool wanted = cases[i].verdict[0] != '!';
        mb_format(member, sizeof member, "\"verdict\": \"%s\"", cases[i].verdict + !wanted);
        outcome result = shell("minbench solve '%s' %s --json", cases[i].problem, cases[i].options);
        cr_expect(result.status < 2 && (strstr(result.out, member) != NULL) == wanted,
                  "%s: %.300s%s", cases[i].verdict, result.out, result.err);
    }
}

Test(cases, a_redundant_parameter_is_no_way_down) {
    outcome result = shell("minbench solve 'f(a,b,c)=(a*exp(2021b+c)-10)^2+(a*exp(2022b+c)-13)^2+"
                           "(a*exp(2023b+c)-15)^2' --x0 1,0,0 --json");
    expect_near(json_number(result.out, "f"), 0.3677475231, 1e-9);
    expect_contains(result.out, "\"lower_point\": null");
}

/* The least value of log-sum-exp less a mean of its arguments is the entropy of the weights. */
Test(cases, underflow_far_along_a_line_of_minima_proves_nothing) {
    outcome result = shell("minbench solve 'log(exp(x)+exp(y)+exp(z))-0.2x-0.3y-0.5z' --json");
    cr_expect_eq(result.status, 0);
    expect_near(json_number(result.out, "f"), -0.2 * log(0.2) - 0.3 * log(0.3) - 0.5 * log(0.5),
                1e-12);
    cr_expect_eq(json_number(result.out, "flat_directions"), 1);
}

Test(cases, two_atoms_in_a_plane_may_move_and_turn) {
    outcome result =
        shell("minbench solve '1/((x1-x3)^2+(x2-x4)^2)^6-2/((x1-x3)^2+(x2-x4)^2)^3' --x0 0,0,1,1");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "in 3 directions, so f does not determine x1, x2, x3, x4\n");
}

Test(cases, the_side_of_a_narrow_hill_is_not_stationary) {
    expect_contains(shell("minbench show 'cos(1e4x)' --at 1.0008").out, "point not-stationary");
}

Test(cases, under_maximize_the_evidence_is_a_higher_point) {
    const char *command = "minbench solve 'x^2-y^2' --x0 0,1 --solver bfgs --maximize";
    expect_contains(shell("%s", command).out, "higher at");
    cr_expect_gt(json_number(strstr(shell("%s --json", command).out, "lower_point"), "f"), 0);
}

Test(cases, with_no_verdict_success_is_the_solvers_word) {
    outcome result = shell("minbench solve 'x^2-y^2' --x0 1,0 --solver bfgs --verdict-budget 0");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "inconclusive");
    cr_expect_eq(shell("minbench solve rosenbrock --budget 3 --verdict-budget 0").status, 1);
}

Test(cases, a_budget_may_depend_on_n) {
    outcome result =
        shell("minbench solve rosenbrock --solver nelder-mead --budget '7(n+1)' --json");
    cr_expect_eq(json_number(result.out, "cost"), 21);
    expect_contains(shell("minbench solve rosenbrock --budget 7nn").err, "--budget: ");
}

Test(cases, the_default_verdict_budget_is_not_capped_by_that_of_the_run) {
    write_text("e.ini", "[problem trap]\nplugin = " BUILD_DIR "/tests/unruly.so\n");
    const char *solve = "minbench solve trap --experiment e.ini --solver nelder-mead --budget 1";
    expect_contains(shell("%s", solve).out, "budget of 1 ran out");
    expect_contains(shell("%s --verdict-budget default", solve).out, "the plug-in crashed");
}

/* The plug-in aborts anywhere but at its start, which only the judge leaves. */
Test(cases, a_crash_during_the_verdict_costs_only_the_verdict) {
    write_text("e.ini", "[problem trap]\nplugin = " BUILD_DIR "/tests/unruly.so\n");
    outcome result = shell("minbench solve trap --experiment e.ini --solver nelder-mead --budget 1 "
                           "--verdict-budget 99 --json");
    cr_expect_eq(json_number(result.out, "f"), 1, "%s", result.err);
    expect_contains(result.out, "During the verdict the plug-in crashed.");
}

/* The command answers one call of the solver's and two for the score, and then ends. */
Test(cases, a_command_that_fails_during_the_verdict_costs_only_the_verdict) {
    write_text("e.ini", "[problem p]\nstart = 1\n"
                        "command = sh -c 'for i in 1 2 3 4 5; do read -r l; echo 7; done'\n");
    outcome result = shell("minbench solve p --experiment e.ini --solver nelder-mead --budget 1 "
                           "--verdict-budget 99 --json");
    expect_contains(result.out, "\"status\": \"budget\"");
    cr_expect_eq(json_number(result.out, "f"), 7, "%s", result.err);
    expect_contains(result.out, "During the verdict the command failed");
}
