#include "tests/support/support.h"
#include "text/array.h"
#include <stdlib.h>
#include <string.h>

SCRATCH_SUITE(solve);

/* What is NaN or NULL is not asked about. |x| is that of the first variable. */
static const struct {
    const char *formula, *options, *says;
    int exit_status;
    double abs_x, f, most_cost;
} hard_cases[] = {
    {"(x1-1)^2", "--interval 3,3 --solver brent", NULL, 0, 3, 4, NAN},
    {"0*x1", "--interval 0,1 --solver golden", "converged", 0, NAN, 0, 100},
    {"x1+sqrt(x1)", "--interval 0.04,0.4 --solver golden", NULL, 0, 0.04, 0.24, NAN},
    {"(x1^2-1)^2", "--x0 0.5 --solver nelder-mead", NULL, 0, 1, 0, NAN},
    {"100*(x2-x1^2)^2+(1-x1)^2", "--x0 0,0 --solver nelder-mead", NULL, 0, 1, 0, NAN},
    {"6*max(x1,0)^2+360*min(x1,0)^2+x2+x2^2",
     "--x0 0,0 --solver nelder-mead --set simplex=0,0/1,1/0.8430703308172536,-0.5930703308172536",
     NULL, 0, 0, -0.25, NAN},
    {"x1^2+x2^2+x3^2+x4^2+x5^2", "--x0 1,2,3,4,5 --solver nelder-mead --budget 3", "budget", 1, NAN,
     NAN, 3},
    {"100*(x2-x1^2)^2+(1-x1)^2", "--x0 -1.2,0.9 --solver hooke-jeeves --tol 1e-4", "converged", 0,
     1, 0, 1000},
    {"sqrt(x1)+x1^2", "--x0 -1 --solver bfgs", "\"bad-start\"", 1, NAN, NAN, NAN},
    {"x1^2", "--x0 0 --solver lbfgs", NULL, 0, 0, 0, NAN},
    {"10*x1-log(x1)", "--x0 0.5 --solver lbfgs", NULL, 0, 0.1, NAN, NAN},
    {"-x1^2", "--x0 1 --solver bfgs", "\"status\": \"unbounded\"", 1, NAN, NAN, NAN},
    {"cos(x1)+cos(x2)", "--x0 0,0 --solver newton", "\"verdict\": \"maximum\"", 1, NAN, NAN, NAN},
    {"cos(x1)", "--x0 0.1 --solver newton --tol 0", NULL, 0, NAN, -1, 1000},
    {"1e-12*((x1-1)^2+10*(x2-2)^2)", "--x0 0,0 --solver newton", NULL, 0, 1, 0, NAN},
};

Test(solve, hard_cases_give_their_right_outcome) {
    for (size_t i = 0; i < MB_COUNT(hard_cases); i++) {
        const char *formula = hard_cases[i].formula;
        outcome o = shell("minbench solve '%s' %s --json", formula, hard_cases[i].options);
        cr_expect_eq(o.status, hard_cases[i].exit_status, "%s", o.out);
        expect_contains(o.out,
                        hard_cases[i].says ? hard_cases[i].says : "\"verdict\": \"minimum\"");
        if (!isnan(hard_cases[i].abs_x))
            expect_near(fabs(json_number(o.out, "x")), hard_cases[i].abs_x, 1e-6);
        if (!isnan(hard_cases[i].f))
            expect_near(json_number(o.out, "f"), hard_cases[i].f, 1e-7);
        cr_expect_not(json_number(o.out, "cost") > hard_cases[i].most_cost, "%s", o.out);
    }
}

Test(solve, mistakes_get_exit_2_and_one_line_with_the_cause) {
    const char *const cases[][2] = {
        {"solve '(x1-0.499)^2' --interval 0.5,0.498 --solver brent", "reversed"},
        {"solve rosenbrok", "'rosenbrock'"},
        {"solve rosenbrock --solver nelder-maed", "'nelder-mead'"},
        {"solve rosenbrock --solver nlopt-newoua", "'nlopt-newuoa'"},
        {"solve rosenbrock --solver gradient --step goldn", "'golden'"},
        {"solve rosenbrock --solver nelder-mead --step golden", "takes no step rule"},
        {"solve rosenbrock --solver nelder-mead --set expansoin=3", "'expansion'"},
        {"solve rosenbrock --solver nelder-mead --set expansion=0.5", "outside (1, inf)"},
        {"solve rosenbrock --solver nelder-mead --set simplex=0,0/1,1", "n + 1 vertices"},
        {"solve rosenbrock --set stop=relativ", "'relative'"},
        {"solve rosenbrock --tol abc", "--tol: 'abc' is not a number"},
        {"solve rosenbrock --x0 1,2,3", "2 variables"},
        {"solve rosenbrock --budgte 5", "'--budget'"},
        {"solve rosenbrock --trace nowhere/t.csv", "nowhere/t.csv"},
        {"solve maxquad --solver newton", "smooth"},
        {"solve x2001 --solver bfgs", "2000"},
        {"solve x^2 + y^2", "needs quotes"},
        {"solve rosenbrock --method newton", "'--solver'"},
        {"run --eps 1e-3", "'--tolerances'"},
        {"solve rosenbrock --solver gradient,newton", "minbench run"},
        {"solve rosenbrock --solver gradient/golden --step grid", "not both"},
        {"table r.h5 -o t.tex", "> FILE"},
        {"table sweep.ini", "minbench run"},
        {"show nelder-med", "'nelder-mead'"},
        {"list solver", "'solvers'"},
        {"sovle", "'solve'"},
        {"list >/dev/full", "No space"},
    };
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        if (strstr(cases[i][0], "nlopt") && shell("minbench show nlopt-newuoa").status != 0)
            continue;
        outcome o = shell("minbench %s", cases[i][0]);
        cr_expect(o.status == 2 && !*o.out && strchr(o.err, '\n') == strrchr(o.err, '\n'), "%s",
                  cases[i][0]);
        expect_contains(o.err, cases[i][1]);
    }
}

Test(solve, the_default_solver_suits_the_structure) {
    expect_contains(shell("minbench solve 'x^2' --interval -1,2").out, "brent");
    expect_contains(shell("minbench solve 'max(x^2, (x-1)^2 + y^2)'").out, "polyakova");
    expect_contains(shell("minbench solve 'abs(x-1) + y^2'").out, "ran bfgs/weak-wolfe");
    expect_contains(shell("minbench solve rosenbrock").out, "ran levenberg-marquardt");
    expect_contains(shell("minbench solve 'cosh(x-1)'").out, "ran bfgs/wolfe");
}

Test(solve, a_step_rule_or_a_parameter_means_one_method) {
    outcome o = shell("minbench solve rosenbrock --step armijo");
    expect_contains(o.out, "solver        bfgs/armijo");
    cr_expect_null(strstr(o.out, "actions"));
    expect_contains(shell("minbench solve 'abs(x)+y^2' --set size=2").out,
                    "solver        nelder-mead");
}

Test(solve, maximising_reports_the_users_function) {
    outcome o = shell("minbench solve '3 - (x-2)^2' --maximize --json --trace t.csv");
    cr_expect_eq(o.status, 0);
    expect_contains(o.out, "\"verdict\": \"maximum\"");
    expect_near(json_number(o.out, "f"), 3, 1e-12);
    expect_contains(read_text("t.csv"), "kind,cost,f,x1\nf,1,-1,0\ng,2,,0\n");
    o = shell("minbench solve 'x^2' --maximize --solver bfgs --json");
    cr_expect_eq(o.status, 1);
    expect_contains(o.out, "\"verdict\": \"minimum\"");
}

Test(solve, the_trace_has_a_row_for_every_call) {
    outcome o = shell("minbench solve rosenbrock --solver newton --json --trace t.csv");
    const char *const kinds[] = {"f_evals", "g_evals", "h_evals"};
    for (size_t k = 0; k < 3; k++)
        cr_expect_eq(strtod(shell("grep -c '^%c,' t.csv", kinds[k][0]).out, NULL),
                     json_number(o.out, kinds[k]));
}

Test(solve, the_observed_law_is_the_predicted_one) {
    outcome o = shell("minbench solve 'x^2' --x0 1 --solver gradient --step constant --set "
                      "step.alpha=0.1 --json");
    cr_expect_eq(json_number(o.out, "order"), 1);
    expect_near(json_number(o.out, "rate"), 0.8, 1e-6);
    o = shell("minbench solve 'exp(x) - 2x' --x0 2 --solver newton --step constant --json");
    expect_near(json_number(o.out, "order"), 2, 0.05);
}

Test(solve, figures_are_drawn_for_one_two_and_more_variables) {
    cr_expect_eq(shell("minbench solve '2x^2+16/x' --interval 1,5 --solver golden --plot one && "
                       "test -s one/bracket.svg")
                     .status,
                 0);
    cr_expect_eq(
        shell("minbench solve rosenbrock --solver nelder-mead --plot two && test -s two/path.svg")
            .status,
        0);
    cr_expect_eq(
        shell("minbench solve practicum-12 --plot three && test -s three/progress.svg").status, 0);
}

Test(solve, figures_tell_the_solver_the_stages_and_a_failure) {
    shell("minbench solve practicum-09 --solver two-stage/golden --plot good");
    const char *path = read_text("good/path.svg");
    expect_contains(path, "two-stage/golden: converged, verdict minimum");
    expect_contains(path, "stage 2 begins");
    cr_expect_null(strstr(path, "failed"));
    shell("minbench solve 'x^2 - y^2' --x0 1 --plot bad");
    expect_contains(read_text("bad/path.svg"), "iterates diverge");
    expect_contains(read_text("bad/progress.svg"), ">decrease in f since the start<");
    shell("minbench solve 'x^4 + 9y^2' --x0 2 --solver gradient --budget 9 --plot short");
    expect_contains(read_text("short/path.svg"), "returned point: failed");
    expect_contains(read_text("short/progress.svg"), ">best value of f<");
    expect_contains(read_text("short/progress.svg"), ">failed<");
}

Test(solve, list_and_show_tell_which_problems_take_a_size) {
    cr_expect_str_eq(shell("minbench list mgh | grep -c ':SIZE)'").out, "16\n");
    const char *shown = shell("minbench show mgh-22:8").out;
    expect_contains(shown, "mgh-22:SIZE\n");
    expect_contains(shown, "a multiple of 4\n");
    cr_expect_null(strstr(shell("minbench show mgh-01").out, "SIZE"));
}

Test(solve, show_gives_derivatives_eigenvalues_and_defaults) {
    outcome o = shell("minbench show 'x^3 + y^3 - 3x*y' --at 1,1 --json");
    expect_contains(o.out, "\"f\": -1, \"gradient\": [0, 0], \"hessian\": [[6, -3], [-3, 6]]");
    expect_near(json_number(o.out, "eigenvalues"), 3, 1e-14);
    expect_contains(o.out, "\"kind\": \"minimum\"");
    expect_contains(shell("minbench show hooke-jeeves").out, "delta = 0.8");
}

Test(solve, every_command_has_help_with_an_example) {
    outcome o =
        shell("for c in $(minbench --help | sed -n 's/^  \\([a-z]*\\)  .*/\\1/p'); do minbench $c "
              "--help | grep -A1 ^Example | grep -q 'minbench ' || exit 1; echo $c; done");
    cr_expect_eq(o.status, 0);
    expect_contains(o.out, "solve\n");
}
