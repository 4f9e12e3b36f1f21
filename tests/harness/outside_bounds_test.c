/* Bounds, pieces and products, to and from plug-ins and commands. */
#include "tests/harness/columns.h"
#include <string.h>

SCRATCH_SUITE(outside_bounds);

#define IN(file, section) "[" section "]\nplugin = " BUILD_DIR "/tests/" file ".so\n"
#define BOXED(section) IN("boxed", section)
#define VEE "[problem formula]\nformula = max(x, 3 - 2x)\n"

/* Returns what the sweep says. */
static const char *sweep(const char *experiment, const char *flags) {
    write_text("e.ini", experiment);
    return shell("minbench run e.ini --starts 1 --tolerances 1e-8 --jobs 1 --force -o r.h5 %s",
                 flags)
        .err;
}

static void expect_runs(const char *columns, const char *rows) {
    const char *found = columns_of("r.h5", columns);
    cr_expect_str_eq(found, rows, "%s", found);
}

static void expect_skipped(const char *reason) {
    expect_contains(shell("minbench run e.ini --dry-run").out, reason);
}

/* Writes each line that it is given to "log", and answers with the lines of "says" in turn. */
#define RECITER(section) "[" section "]\ncommand = sh recite.sh\n"

static void recite(const char *lines) {
    write_text("says", lines);
    write_text("log", "");
    write_text("recite.sh", "while read -r line; do echo \"$line\" >>log; read -r reply <&3; echo "
                            "\"$reply\"; done 3<says");
}

Test(outside_bounds, a_plugins_call_outside_is_counted_and_is_never_the_answer) {
    sweep(BOXED("problem corner") BOXED("solver strays") IN("entries", "solver deaf"), "");
    expect_skipped("deaf does not take bounds");
    expect_runs("solver f_evals outside_evals f_best f verdict", "strays 2 1 5 5 minimum\n");
}

Test(outside_bounds, a_plugins_bounds_are_checked_on_loading) {
    expect_contains(sweep(BOXED("problem crossed"), ""),
                    "e.ini:1: [problem crossed]: the bounds of x1 are crossed");
}

Test(outside_bounds, a_section_cannot_declare_them_for_a_plugin) {
    expect_contains(sweep(IN("entries", "solver deaf") "needs = bounds\n", ""), "`takes`");
}

Test(outside_bounds, a_plugins_step_rule_stays_in_the_box) {
    sweep("[problem p]\nformula = (x-3)^2 + (y+1)^2\nbounds = x<=1, y>=0\n" IN("entries",
                                                                               "step parabola"),
          "--solvers gradient");
    expect_runs("outside_evals f", "0 5\n");
}

Test(outside_bounds, a_command_gets_the_bounds_of_the_free_variables_if_it_declares_them) {
    recite("f 3 -1\nf 1 0\ndone converged 3 -1\n");
    sweep("[problem p]\nformula = (x-3)^2 + y + (z+1)^2\nbounds = x<=1, y=2, z>=0\n" RECITER(
              "solver s") "needs = bounds\n" RECITER("solver t"),
          "");
    expect_skipped("t does not take bounds");
    expect_contains(read_text("log"), " x=0,0 lower=-inf,0 upper=1,inf\n2\n7\n");
    expect_runs("solver f_evals outside_evals f_best f", "s 2 1 7 7\n");
}

Test(outside_bounds, a_command_that_dies_is_not_credited_with_a_point_outside) {
    write_text("s.sh", "read -r l; echo f 3 -1; read -r l; echo f 1 0; read -r l; kill -9 $PPID");
    sweep(BOXED("problem corner") "[solver s]\ncommand = sh s.sh\nneeds = bounds\n", "");
    expect_runs("status outside_evals f_best f", "failed 1 5 5\n");
}

Test(outside_bounds, only_a_command_that_takes_bounds_loses_their_names_for_its_parameters) {
    recite("done stalled\n");
    sweep(VEE RECITER("solver s") "lower = 1\nbounds = 2\n", "");
    expect_contains(read_text("log"), " x=0 lower=1 bounds=2\n");
    expect_contains(sweep(VEE RECITER("solver s") "lower = 1\nneeds = bounds\n", ""),
                    "gets 'lower' from the sweep");
}

Test(outside_bounds, a_command_as_a_problem_is_asked_only_inside_its_bounds) {
    write_text("p.sh", "while read -r kind x; do case $x in -*) echo >out;; esac; echo $x; done");
    sweep("[problem p]\ncommand = sh p.sh\nstart = -1\nbounds = x1>=0\n", "--solvers hooke-jeeves");
    expect_runs("f verdict", "0 minimum\n");
    cr_expect_neq(shell("test -e out").status, 0);
}

Test(outside_bounds, a_plugins_solver_gets_pieces_if_it_declares_them) {
    sweep(VEE BOXED("problem vee") BOXED("problem bowl") BOXED("solver crossing"), "");
    expect_runs("problem f f_evals g_evals", "formula 1 1 1\n");
    sweep(BOXED("problem vee")
              BOXED("solver crossing") "derivatives = forward\n" BOXED("solver undeclared"),
          "");
    expect_runs("solver status f f_evals g_evals",
                "crossing converged 1 2 0\nundeclared failed 3 0 0\n");
}

Test(outside_bounds, a_plugins_solver_gets_products_where_there_are_some) {
    sweep(BOXED("problem bowl") BOXED("problem plain") BOXED("solver cauchy"), "");
    expect_runs("problem f g_evals cost", "bowl 0 2 4\n");
    expect_contains(sweep(BOXED("problem bowl") BOXED("solver cauchy") "derivatives = fd\n", ""),
                    "exact products");
}

Test(outside_bounds, a_command_asks_for_pieces) {
    recite("p 2\nj 2\ndone converged 1\n");
    sweep(VEE RECITER("solver s") "needs = pieces, jacobian\n", "");
    expect_contains(read_text("log"), " x=0 m=2\n2 -1\n1 -2\n");
    expect_runs("f f_evals g_evals uses", "1 1 1 pieces\n");
    sweep(VEE RECITER("solver s"), "");
    expect_contains(shell("minbench export r.h5 --format json").out, "needs = pieces");
    expect_contains(sweep(VEE RECITER("solver s") "needs = pieces, residuals\n", ""),
                    "only one of");
}

Test(outside_bounds, a_command_asks_for_products) {
    recite("v 1 1 5 7\ndone stalled\n");
    sweep(BOXED("problem plain") BOXED("problem bowl") RECITER("solver s") "needs = products\n",
          "");
    expect_contains(read_text("log"), " x=0,1\n10 14\n");
    expect_runs("problem g_evals uses", "bowl 1 derivatives\n");
    sweep(BOXED("problem plain") RECITER("solver s"), "");
    expect_contains(shell("minbench export r.h5 --format json").out, "needs = products");
}

#define AWK(cases)                                                                                 \
    "while read -r line; do echo \"$line\" | awk '{OFMT = \"%.17g\"} " cases "'; done"

Test(outside_bounds, a_command_that_answers_pieces_has_a_value_and_a_gradient_too) {
    write_text("p.sh", AWK("/^p/ {print $2, 3 - 2 * $2} /^j/ {print 1, -2}"));
    recite("f 0\ng 0\nf 2\ng 2\ndone stalled\n");
    sweep("[problem p]\ncommand = sh p.sh\nstart = 0\npieces = 2\nderivatives = jacobian\n" BOXED(
              "solver crossing") RECITER("solver s"),
          "--verdict-budget 0");
    expect_contains(read_text("log"), "\n3\n-2\n2\n1\n");
    expect_runs("solver f", "crossing 1\ns 2\n");
}

Test(outside_bounds, a_command_answers_products) {
    write_text("p.sh", AWK("/^f/ {print $2 * $2 + $3 * $3} /^g/ {print 2 * $2, 2 * $3} "
                           "/^v/ {print 2 * $4, 2 * $5}"));
    sweep("[problem p]\ncommand = sh p.sh\nstart = 3, 4\nderivatives = gradient, products\n" BOXED(
              "solver cauchy"),
          "--verdict-budget 0");
    expect_runs("f g_evals", "0 2\n");
}

Test(outside_bounds, a_plugin_of_an_earlier_release_keeps_its_limit) {
    sweep("[sweep]\nproblems = mgh-21:10000, mgh-21:10002\nsolvers = stay, lbfgs/first, "
          "complains\n" IN("older", "solver stay") IN("older", "step first")
              IN("entries", "solver complains"),
          "--budget 1 --verdict-budget 0");
    expect_skipped("stay is in a plug-in that was built for at most 10000 variables");
    expect_runs("n solver", "10000 stay\n10000 lbfgs\n10000 complains\n10002 complains\n");
}
