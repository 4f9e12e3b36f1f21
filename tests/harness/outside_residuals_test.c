/* Residuals to and from plug-ins and commands, through whole sweeps. */
#include "tests/support/support.h"
#include <string.h>

SCRATCH_SUITE(outside_residuals);

#define SWEEP "[sweep]\ntolerances = 1e-8\nstarts = 1\n"
#define BOWL "[problem bowl]\nformula = (x-3)^2 + 4(y+1)^2\nminimum = 0\n"

/* Each run's problem, solver, status, whether it solved, and its values and gradients. */
static const char *sweep(const char *experiment) {
    write_text("e.ini", experiment);
    outcome run =
        shell("minbench run e.ini -o r.h5 && minbench export r.h5 | awk -F, '"
              "NR == 1 {for (i = 1; i <= NF; i++) c[$i] = i; next} {print $c[\"problem\"], "
              "$c[\"solver\"], $c[\"status\"], $c[\"solved\"], $c[\"f_evals\"], $c[\"g_evals\"]}'");
    return run.status == 0 ? run.out : run.err;
}

Test(outside_residuals, a_plugin_solver_gets_them_if_it_declares_them) {
    const char *rows =
        sweep(SWEEP "problems = bowl, eason-fenton\nsolvers = separable, undeclared, bfgs\n" BOWL
                    "[solver separable]\nplugin = " BUILD_DIR "/tests/entries.so\n"
                    "[solver undeclared]\nplugin = " BUILD_DIR "/tests/entries.so\n");
    expect_contains(rows, "bowl separable converged 1 1 1\nbowl undeclared failed 0 0 0\n");
    cr_expect_null(strstr(rows, "eason-fenton separable"));
    expect_contains(shell("minbench table r.h5 --format csv | grep ^separable").out,
                    ",residuals\n");
}

Test(outside_residuals, a_plugin_problem_gives_them) {
    const char *rows =
        sweep(SWEEP "problems = root\nsolvers = levenberg-marquardt, lm\n"
                    "[problem root]\nplugin = " BUILD_DIR "/tests/squares.so\n"
                    "[solver lm]\nmethod = levenberg-marquardt\nderivatives = forward\n");
    expect_contains(rows, "root lm converged 1");
    cr_expect_null(strstr(rows, "levenberg"));
}

Test(outside_residuals, a_command_asks_for_them) {
    write_text(
        "s.sh",
        "read -r run; echo ${run##* } >>log\n"
        "for kind in r j; do echo $kind 1 1; read -r answer || exit; echo $answer >>log; done\n"
        "echo done converged 3 -1\n");
    expect_contains(sweep(SWEEP "problems = bowl\nsolvers = s, t\n" BOWL
                                "[solver s]\ncommand = sh s.sh\nneeds = jacobian\n"
                                "[solver t]\ncommand = sh -c 'read -r run; echo r 1 1'\n"),
                    "bowl s converged 1 1 1\nbowl t failed 0 0 0\n");
    cr_expect_str_eq(read_text("log"), "m=2\n-2 4\n1 0 0 2\n");
    expect_contains(shell("minbench export r.h5 --format json").out, "needs = residuals");
}

#define LINES                                                                                      \
    SWEEP "problems = p\nsolvers = levenberg-marquardt, bfgs\n"                                    \
          "[problem p]\ncommand = sh p.sh\nstart = 2, 1\nminimum = 0\nderivatives = jacobian\n"

Test(outside_residuals, a_command_that_answers_them_has_a_value_and_a_gradient_too) {
    write_text("p.sh", "while read -r kind x y; do case $kind in r) echo $x $y $y;; j) echo 1 0 0 "
                       "1 0 1;; *) exit;; esac; done");
    const char *rows = sweep(LINES "residuals = 3\n");
    expect_contains(rows, "p levenberg-marquardt converged 1");
    expect_contains(rows, "p bfgs converged 1");
    shell("rm r.h5");
    expect_contains(sweep(LINES "residuals = 4\n"), "p levenberg-marquardt failed");
    expect_contains(sweep(LINES), "needs the number of residuals");
    expect_contains(sweep(LINES "residuals = 0\n"), "residuals: ");
}
