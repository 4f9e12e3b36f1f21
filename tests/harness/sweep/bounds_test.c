/* Bounds and large problems, through whole sweeps. */
#include "results/store.h"
#include "tests/harness/columns.h"
#include <string.h>

SCRATCH_SUITE(sweep_bounds);

static void write_sweep(const char *bounds, const char *more) {
    mb_buffer text = {0};
    mb_putf(&text,
            "[sweep]\nproblems = p\nsolvers = levenberg-marquardt\n%s\n[problem p]\n"
            "formula = (x-2)^2 + (y-2)^2 + (z-2)^2\nstart = 5, 0, 0\nbounds = %s\n",
            more, bounds);
    write_text("e.ini", mb_buffer_text(&text));
    mb_buffer_free(&text);
}

static const char *run(const char *flags) {
    outcome done = shell("minbench run --jobs 1 --force %s", flags);
    cr_assert_eq(done.status, 0, "%s", done.err);
    return done.err;
}

/* From (1, 0, 4), where f = 9, to (1, 2, 4), where it is 5. */
Test(sweep_bounds, n_counts_the_free_variables_in_costs_and_budgets) {
    write_sweep("x <= 1 ; z = 4 ; a comment", "budget = 100(n+1)\ndimensions = 2\nstarts = 2");
    const char *said = run("e.ini -o a.h5");
    cr_expect_str_eq(shell("printf %%s '%s' | grep -c 'moved into the bounds on p$'", said).out,
                     "1\n");
    expect_contains(columns_of("a.h5", "n n_free budget minimum outside_evals f0 f"),
                    "3 2 300 unknown 0 9 5\n");
    cr_expect_eq(shell("minbench table a.h5 --dimensions 2").status, 0);
    cr_expect_eq(shell("minbench table a.h5 --dimensions 3").status, 2);
}

Test(sweep_bounds, a_cost_from_a_trace_is_the_cost_that_was_counted) {
    write_sweep("x <= 1, z = 4", "");
    shell("echo 'minimum = best-known 5' >>e.ini");
    run("e.ini -o a.h5");
    cr_expect_str_eq(columns_of("a.h5", "minimum solved"), "best-known 1\n");
    const char *median = "--kind starts --format csv | awk -F, 'NR == 1 {for (i = 1; i <= NF; i++) "
                         "c[$i] = i; next} {print $c[\"median\"]}'";
    run("e.ini --tau 1e-3 -o b.h5");
    cr_expect_str_eq(shell("minbench table a.h5 --tau 1e-3 %s", median).out,
                     columns_of("b.h5", "cost_to_target"));
}

Test(sweep_bounds, the_stored_experiment_keeps_them) {
    write_sweep("0 <= x <= 1; y >= 3", "");
    run("e.ini -o a.h5");
    mb_reader *reader = mb_reader_open("a.h5", MB_READ_ROWS, NULL);
    cr_assert(reader);
    write_text("b.ini", mb_reader_info(reader)->experiment);
    mb_reader_close(reader);
    run("b.ini -o b.h5");
    cr_expect_eq(shell("cmp a.h5 b.h5").status, 0);
}

/* These differ only in a bound that no point comes near. */
Test(sweep_bounds, runs_on_different_boxes_are_never_mixed) {
    write_sweep("x <= 100", "");
    run("e.ini -o a.h5");
    write_sweep("x <= 101", "");
    run("e.ini -o b.h5");
    expect_contains(shell("minbench compare a.h5 b.h5").err, "p has other bounds");
    expect_contains(shell("minbench table a.h5 --with b.h5").err, "p has other bounds");
    cr_expect(!strstr(run("e.ini --resume -o a.h5"), "reused"));
    expect_contains(run("e.ini --resume -o a.h5"), "1 reused");
}

Test(sweep_bounds, the_points_that_identify_a_problem_lie_inside) {
    write_text("e.ini", "[sweep]\nsolvers = nelder-mead\n[problem p]\nstart = 9, 0, 1\n"
                        "formula = sqrt(1 - x) + sqrt(y) + sqrt(1e-9 - y) + sqrt(-(z - 3)^2)\n"
                        "bounds = x <= 1, 0 <= y <= 1e-9, z = 3\n");
    run("e.ini -o a.h5");
    const char *values = columns_of("a.h5", "f1 f2");
    cr_expect(!strstr(values, "inf") && !strstr(values, "nan"), "%s", values);
    cr_expect_str_eq(shell("echo '%s' | awk '$1 != $2 {print \"apart\"}'", values).out, "apart\n");
}

Test(sweep_bounds, what_cannot_take_them_is_skipped_and_bad_ones_are_refused) {
    write_sweep("x <= 1", "");
    expect_contains(shell("minbench run e.ini --solvers nelder-mead,silin-1 --dry-run").out,
                    "skipped silin-1 on p: silin-1 does not take bounds");
    write_sweep("w <= 1", "");
    expect_contains(shell("minbench run e.ini --dry-run").err, "e.ini:8: ");
    write_sweep("x <= 1\ninterval = 0, 1", "");
    cr_expect_eq(shell("minbench run e.ini --dry-run").status, 2);
}

/* A value and its gradient cost n + 1. */
Test(sweep_bounds, a_default_budget_of_few_gradients_draws_one_warning) {
    const char *plan = "minbench run --dry-run --problems mgh-21:998,mgh-21:1000,mgh-21:10000";
    cr_expect_str_eq(shell("%s --solvers lbfgs,cg", plan).err,
                     "minbench: warning: the default budget of 100000 allows fewer than 100 "
                     "gradients on 2 problems, and 9 on mgh-21:10000; for 1000 on each, add "
                     "--budget '1000(n+1)'\n");
    cr_expect_str_empty(shell("%s --solvers hooke-jeeves", plan).err);
    cr_expect_str_empty(shell("%s --solvers lbfgs --budget 100000", plan).err);
}

Test(sweep_bounds, the_largest_problem_is_stored_and_read_beside_a_small_one) {
    run("--problems rosenbrock,mgh-21:250000 --solvers lbfgs --budget 2n --verdict-budget 0 -o "
        "a.h5");
    cr_expect_str_eq(columns_of("a.h5", "n"), "2\n250000\n");
    expect_contains(run("--problems rosenbrock,mgh-21:250000 --solvers lbfgs --budget 2n "
                        "--verdict-budget 0 --resume -o a.h5"),
                    "2 reused");
}

/* Both commands ask for f and its gradient at the unbounded minimum, and one then kills its worker.
 */
Test(sweep_bounds, calls_outside_are_counted_and_never_best_even_in_a_crash) {
    write_text("s.sh",
               "read -r run; for ask in 'f 0.5' 'f 2' 'g 2'; do echo $ask; read -r f; done\n"
               "[ $1 = crash ] && kill -9 $PPID; echo done stalled; read -r run\n");
    write_text("e.ini", "[problem p]\nformula = (x-2)^2 + y\nbounds = x <= 1, y = 0\nminimum = 1\n"
                        "[solver a]\ncommand = sh s.sh end\nneeds = gradient, bounds\n"
                        "[solver b]\ncommand = sh s.sh crash\nneeds = gradient, bounds\n");
    run("e.ini -o a.h5");
    cr_expect_str_eq(columns_of("a.h5", "status f_best cost outside_evals"),
                     "stalled 2.25 3 2\nfailed 2.25 3 2\n");
    expect_contains(shell("minbench table a.h5 --format csv").out, ",outside");
    write_sweep("x <= 1", "");
    run("e.ini -o b.h5");
    cr_expect(!strstr(shell("minbench table b.h5").out, "utside"));
}
