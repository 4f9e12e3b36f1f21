#include "tests/results/made.h"
#include "tests/support/support.h"

SCRATCH_SUITE(uses);

static const char *kinds_in(const char *file) {
    return shell(
               "minbench table %s --format csv | awk -F, 'NR > 1 {print $1, $NF}' | LC_ALL=C sort",
               file)
        .out;
}

static void run_mixed_sweep(void) {
    write_text("e.ini", "[sweep]\nproblems = rosenbrock, lq\ntolerances = 1e-8\nstarts = 1\n"
                        "solvers = nelder-mead, bfgs, lbfgs, coordinate/cubic, polyakova, fit\n"
                        "[solver fit]\nmethod = levenberg-marquardt\n"
                        "[solver lbfgs]\nderivatives = forward\n");
    cr_assert_eq(shell("minbench run e.ini -o r.h5 && minbench export r.h5 -o r.csv").status, 0);
}

Test(uses, it_follows_parameters_step_rules_and_new_names) {
    run_mixed_sweep();
    cr_expect_str_eq(kinds_in("r.h5"),
                     "bfgs/wolfe derivatives\ncoordinate/cubic derivatives\nfit residuals\n"
                     "lbfgs/wolfe values\nnelder-mead values\npolyakova pieces\n");
    cr_expect_str_eq(kinds_in("r.csv"), kinds_in("r.h5"));
    shell("cut -d, -f1-28 r.csv > old.csv");
    expect_contains(kinds_in("old.csv"), "\nfit derivatives or more\nlbfgs/wolfe values\n");
}

/* The guess rests on the counted calls, and the column on the tables. A later method has no guess.
 */
Test(uses, the_column_agrees_with_the_guess_for_older_files) {
    write_text("e.ini", "[sweep]\nproblems = rosenbrock, lq, practicum-01\nsolvers = all\n"
                        "steps = all\nstarts = 1\ntolerances = 1e-4\nbudget = 200\n");
    cr_assert_eq(shell("minbench run e.ini -o r.h5 && minbench export r.h5 -o r.csv").status, 0);
    shell("sed 's/,uses,/,unread,/' r.csv > old.csv");
    write_text("guess", kinds_in("old.csv"));
    write_text(
        "column",
        shell("cut -d, -f3,4,29 r.csv | sed 's/,none//; s/,/ /; s/ \\(.*\\),/\\/\\1 /'").out);
    expect_contains(read_text("guess"), "\npolyakova pieces\n");
    cr_expect_str_eq(shell("grep -v 'or more$' guess | grep -vxFf column").out, "");
}

Test(uses, calls_for_derivatives_outweigh_a_declaration) {
    mb_record runs[] = {made_run("p", "a", 9), made_run("p", "b", 9), made_run("p", "c", 9)};
    runs[0].row.uses = runs[1].row.uses = "values";
    runs[2].row.uses = "values or more";
    runs[1].row.outcome.g_evals = runs[2].row.outcome.h_evals = 1;
    write_runs("r.h5", runs, 3);
    cr_expect_str_eq(kinds_in("r.h5"), "a values\nb derivatives\nc derivatives or more\n");
}

Test(uses, whatever_ranks_across_kinds_says_so) {
    run_mixed_sweep();
    const char *const kinds[] = {"solvers", "problems", "steps", "starts", "pairs"};
    for (size_t k = 0; k < 5; k++) {
        const char *table = shell("minbench table r.h5 --kind %s --format markdown", kinds[k]).out;
        expect_contains(table,
                        "use derivatives and others do not, and some use the residuals or pieces");
        expect_contains(table, "residuals");
    }
    expect_contains(shell("minbench table r.h5 --solvers nelder-mead,lbfgs --format markdown").out,
                    "Each solver is derivative-free.");
    shell("minbench report r.h5 --problems rosenbrock -o report");
    expect_contains(read_text("report/summary.md"), "Using residuals: fit.");
    expect_contains(read_text("report/figures/data-profile.gp"), "fit (residuals)");
}

Test(uses, a_table_of_costs_may_say) {
    write_text("c.csv", "problem,solver,cost,sees\np,a,1,Residuals\np,b,2,\np,nelder-mead,3,\n");
    cr_expect_str_eq(kinds_in("c.csv"), "a residuals\nb not known\nnelder-mead values\n");
}
