/* `solve` and `show` with bounds, as a user runs them. */
#include "tests/support/support.h"
#include <string.h>

SCRATCH_SUITE(solve_bounds);

#define BOWL "'(x + 1)^2 + (y - 3)^2 + (z - x)^2'"

Test(solve_bounds, says_that_the_start_moved_and_which_bounds_are_active) {
    outcome text = shell("minbench solve " BOWL " --bounds '1<=x<=2, y=2, z<=5'");
    cr_expect_eq(text.status, 0);
    expect_contains(text.err, "x from 0 to 1, and 1 more");
    expect_contains(text.out, "bounds        1<=x<=2, y=2, z<=5\n");
    expect_contains(text.out, "active        x (lower), y (fixed)\n");
    outcome json = shell("minbench solve " BOWL " --bounds 'x<=-2, y=2' --x0 -3,2,0 --json");
    cr_expect_str_empty(json.err);
    expect_contains(json.out, "\"active\": [\"upper\", \"fixed\", null], \"start_moved\": false");
    expect_near(json_number(json.out, "f"), 2, 1e-14);
}

Test(solve_bounds, a_budget_counts_the_free_variables) {
    outcome o = shell("minbench solve " BOWL
                      " --bounds y=0 --solver hooke-jeeves --budget '5(n+1)' --json");
    cr_expect_eq(json_number(o.out, "cost"), 15);
}

Test(solve_bounds, maximises_and_keeps_an_experiments_other_sides) {
    write_text("e.ini", "[problem p]\nformula = x + 2y\nbounds = 0<=x<=1, 0<=y<=1\n");
    outcome o = shell("minbench solve p --experiment e.ini --maximize --bounds 'y<=3' --json");
    cr_expect_eq(o.status, 0);
    cr_expect_eq(json_number(o.out, "f"), 7);
}

Test(solve_bounds, refuses_what_would_drop_a_bound) {
    write_text("e.ini", "[problem p]\nformula = x^2\nbounds = x>=1\n");
    expect_contains(shell("minbench solve x^2 --bounds 'x>=1' --interval 0,2").err, "not both");
    expect_contains(shell("minbench solve p --experiment e.ini --interval 0,2").err, "has bounds");
    expect_contains(shell("minbench solve " BOWL " --bounds 'x>=1' --solver simplex").err,
                    "does not take bounds");
    expect_contains(shell("minbench solve " BOWL " --bounds 'x+y<=1'").err, "--bounds: column 1");
}

Test(solve_bounds, advice_keeps_the_bounds) {
    outcome o =
        shell("minbench solve 'x - y^2' --bounds 'x>=0, -2<=y<=2' --solver coordinate/armijo");
    expect_contains(o.out, "--solver auto: that finds a minimum, with f = -4.");
    expect_contains(shell("minbench solve 'x*ln(x)' --bounds 'x>=0'").out, "strictly inside");
}

/* The program leaves a file behind if it is ever called outside. */
Test(solve_bounds, figures_and_report_stay_inside_and_state_the_bounds) {
    write_text("f.py", "import sys\n"
                       "for line in sys.stdin:\n"
                       "    x, y = map(float, line.split()[1:])\n"
                       "    if x < 1 or not 0 <= y <= 4: open('outside', 'w')\n"
                       "    print(x*x + (y - 2)**2, flush=True)\n");
    write_text("e.ini", "[problem p]\ncommand = python3 f.py\nstart = 2, 1\n");
    outcome o = shell("minbench solve p --experiment e.ini --bounds 'x1>=1, 0<=x2<=4' --solver "
                      "hooke-jeeves --report en && test ! -e outside");
    cr_assert_eq(o.status, 0, "%s", o.err);
    expect_contains(read_text("en/figures/path.gp"), "bounds");
    const char *tex = read_text("en/report.tex");
    expect_contains(tex, "subject to the bounds $x_{1} \\ge 1$, $0 \\le x_{2} \\le 4$");
    expect_contains(tex, "active: $x_{1} = 1$");
    cr_expect_null(strstr(tex, "Unconstrained"));
}

/* The Hessian is indefinite, but positive along y; and the gradient is (1, 0). */
Test(solve_bounds, the_report_tests_only_the_variables_off_their_bounds) {
    shell("minbench solve 'x - x^2 + 3y^2' --bounds '0<=x<=0.4' --x0 0.1,1 --report ru --lang ru");
    const char *tex = read_text("ru/report.tex");
    expect_contains(tex, "Активны следующие ограничения: $x = 0$");
    expect_contains(tex, "равны $\\Delta_1 = 6$. ");
    expect_contains(shell("tail -n 1 ru/iterations.csv | awk -F, '{print ($6 < 1e-6)}'").out, "1");
}

Test(solve_bounds, show_tells_of_bounds) {
    outcome o = shell("minbench show " BOWL " --bounds 'x>=0, y=1' --at 0,1,0");
    expect_contains(o.out, "3 variables (2 free)");
    expect_contains(o.out, "active        x (lower), y (fixed)\n");
    expect_contains(o.out, "kind of point minimum");
    expect_contains(shell("minbench show " BOWL " --bounds 'y=1' --at 0").err, "y is 0, outside");
    expect_contains(shell("minbench show noise").err, "'noise' is a transformation");
    expect_contains(shell("minbench show nelder-mead").out, "takes bounds  yes");
    expect_contains(shell("minbench show simplex --json").out, "\"takes_bounds\": false");
}

Test(solve_bounds, a_large_problem_gets_short_lines_and_a_warning_of_the_budget) {
    outcome o = shell("minbench solve mgh-21:20000 --bounds 'x<=0.5' --verdict-budget 0");
    expect_contains(o.err, "only 50 gradients");
    expect_contains(o.out, "bounds        x1..x20000<=0.5\n");
    expect_contains(o.out, "... (0 lower, 10000 upper and 0 fixed;");
    cr_expect_lt(strlen(o.out), 2000);
}
