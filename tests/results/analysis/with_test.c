/* --with: several files as one study, and the stored costs. */
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"

SCRATCH_SUITE(with);

static void sweep(const char *file, const char *options) {
    outcome run = shell("minbench run --jobs 1 --force -o %s %s", file, options);
    cr_assert_eq(run.status, 0, "%s", run.err);
}

static void expect_refusal(const char *arguments, const char *cause) {
    outcome run = shell("minbench table %s", arguments);
    cr_expect(run.status == 2 && !*run.out, "%s", arguments);
    expect_contains(run.err, cause);
}

/* `mine` has no known minimum, so its f* is the best value of all the files. */
Test(with, the_parts_of_a_sweep_give_what_the_whole_does) {
    write_text("e.ini", "[sweep]\nproblems = rosenbrock, practicum-13, mine\nstarts = 3\n"
                        "tolerances = 1e-3, 1e-8\nbudget = 300\n"
                        "[problem mine]\nformula = exp(x) - 2*x + (y - x)^4\nstart = 2, 3\n");
    sweep("all.h5", "e.ini --solvers hooke-jeeves,bfgs");
    sweep("a.h5", "e.ini --solvers hooke-jeeves");
    sweep("b.h5", "e.ini --solvers bfgs --tau 1e-2");
    sweep("p.h5", "e.ini --solvers hooke-jeeves,bfgs --problems rosenbrock,practicum-13");
    sweep("q.h5", "e.ini --solvers hooke-jeeves,bfgs --problems practicum-13,mine");
    const char *const views[] = {"table --format csv", "table --kind starts --tau 1e-3",
                                 "profile --kind ecdf", "profile --metric f_evals"};
    for (size_t i = 0; i < MB_COUNT(views); i++) {
        const char *whole = shell("minbench %s all.h5", views[i]).out;
        expect_contains(whole, "bfgs");
        cr_expect_str_eq(shell("minbench %s a.h5 --with b.h5", views[i]).out, whole);
        cr_expect_str_eq(shell("minbench %s p.h5 --with q.h5", views[i]).out, whole);
        cr_expect_str_eq(shell("minbench %s a.h5 --with all.h5", views[i]).out, whole);
    }
}

Test(with, what_a_solver_was_never_asked_is_left_out) {
    mb_record a[] = {made_run("p", "A", 10), made_run("q", "A", 10), made_run("q", "A", 90)};
    a[2].row.start = 1;
    write_runs("a.h5", a, MB_COUNT(a));
    write_runs("b.h5", (mb_record[]){made_run("q", "B", 30)}, 1);
    outcome run = shell("minbench profile a.h5 --with b.h5");
    cr_expect_str_eq(run.out, "solver,x,fraction\nA,1,1\nB,3,1\n");
    expect_contains(run.err, "left out: 2");
}

Test(with, a_table_meets_the_cost_to_the_target_at_the_finest_tolerance) {
    mb_record a[] = {made_run("p", "A", 10), made_run("p", "A", 4)};
    a[1].row.tol = 1e-2;
    write_runs("a.h5", a, MB_COUNT(a));
    write_text("c.csv", "problem,B\np,20\n");
    const char *expected = "problem,A,A failed,B,B failed\np,5,0,20,0\n";
    cr_expect_str_eq(shell("minbench table a.h5 --with c.csv --kind problems --format csv").out,
                     expected);
    cr_expect_str_eq(shell("minbench table c.csv --with a.h5 --kind problems --format csv").out,
                     expected);
    expect_contains(shell("minbench profile c.csv --with a.h5 --tolerances 1e-2").out, "B,10,1\n");
}

Test(with, runs_that_cannot_be_compared_are_refused) {
    static const char *const causes[] = {"seeds are 1 and 2",
                                         "jitters are 0.1 and 0.5",
                                         "budgets are 10000 and 9",
                                         "tolerances are 1e-06 and 0.001",
                                         "f = 24.2 at start 1 in one and 7",
                                         "other bounds in one",
                                         "n = 1 in 'b.h5'",
                                         "no problem in common",
                                         "different runs of A on p",
                                         "parameters '' in one and 'step=2'",
                                         "jitter in per cent"};
    mb_record a = made_run("p", "A", 10);
    a.row.start = 1;
    write_runs("a.h5", &a, 1);
    mb_record b[MB_COUNT(causes)];
    for (size_t i = 0; i < MB_COUNT(b); i++) {
        b[i] = made_run("p", i == 8 || i == 9 ? "A" : "B", 20);
        b[i].row.start = 1;
    }
    b[0].row.seed = 2;
    b[1].row.jitter = 0.5;
    b[2].row.budget = 9;
    b[3].row.tol = 1e-3;
    b[4].row.outcome.f0 = 7;
    b[5].row.identity.bounds_hash = 1;
    b[6].row.n = b[6].row.n_free = 1;
    b[7].row.problem = "q";
    b[9].row.params = "step=2";
    b[10].row.relative_jitter = 1;
    for (size_t i = 0; i < MB_COUNT(b); i++) {
        write_runs("b.h5", &b[i], 1);
        expect_refusal("a.h5 --with b.h5", causes[i]);
    }
}

/* As a random solver's runs may under two seeds, these cost the same at the stop. */
Test(with, a_run_counts_once_only_if_both_files_hold_the_same) {
    mb_record a = made_run("p", "A", 10), b[7];
    write_runs("a.h5", &a, 1);
    a.row.seed = 2;
    for (size_t i = 0; i < MB_COUNT(b); i++)
        b[i] = a;
    b[0].row.outcome.status = MB_BUDGET;
    b[1].row.outcome.f *= 2;
    b[2].row.outcome.f_best /= 2;
    b[3].row.outcome.cost_to_target++;
    b[4].row.outcome.iterations++;
    b[5].row.outcome.f_evals -= 2;
    b[5].row.outcome.g_evals++;
    b[6].row.tau = 1e-3;
    for (size_t i = 0; i < MB_COUNT(b); i++) {
        write_runs("b.h5", &b[i], 1);
        expect_refusal("a.h5 --with b.h5", "different runs of A on p");
    }
    write_runs("b.h5", &a, 1);
    outcome run = shell("minbench table a.h5 --with b.h5 --format csv");
    expect_contains(run.out, "\nA,1,1,");
    expect_contains(run.err, "under two seeds count once: 1");
    cr_expect_str_eq(shell("minbench table a.h5 --with a.h5").err, "");
}

Test(with, two_rules_for_a_local_minimum_are_refused) {
    mb_record runs[] = {made_run("p", "A", 10), made_run("p", "B", 10)};
    for (size_t i = 0; i < 2; i++) {
        runs[i].row.minimum = MB_MINIMUM_LOCAL;
        runs[i].row.f_star = 5;
        runs[i].row.outcome.solved = (int64_t)i;
        write_runs(i ? "b.h5" : "a.h5", &runs[i], 1);
    }
    expect_refusal("a.h5 --with b.h5", "a success in one file and a failure in another");
}

/* This also holds the stored n, f0 and f* to today's problems. */
Test(with, the_stored_costs_cover_more_wild) {
    sweep("r.h5", "--problems more-wild --solvers nelder-mead --transforms none,noise --budget 60");
    outcome run = shell("minbench table r.h5 --with reference --tau 1e-3 --format csv");
    cr_assert_eq(run.status, 0, "%s", run.err);
    expect_contains(run.out, "\nprima-newuoa (stored),106,");
    expect_contains(shell("minbench table r.h5 --with reference --format csv").out,
                    "\ncma-es (stored),53,");
    /* The stored file has 110 for NEWUOA, which is past this budget, and 54 for UOBYQA. */
    run = shell("minbench table r.h5 --with reference --tau 1e-3 --kind problems --format csv "
                "--problems mw-07 --transforms none --solvers 'nelder-mead,prima-newuoa,prima-u*'");
    expect_contains(run.out, "\nmw-07,54,0,inf,1,inf,1\n");
    cr_assert_eq(shell("minbench report r.h5 --with reference -o out").status, 0);
    expect_contains(read_text("out/figures/data-profile.gp"), "cobyqa (stored)");
    expect_contains(read_text("out/report.md"), "--with reference -o report");
}

Test(with, the_stored_costs_need_their_own_problem_and_tau) {
    sweep("r.h5", "--problems mw-07 --solvers nelder-mead --transforms none,noise --seed 2");
    expect_refusal("r.h5 --with reference --tau 1e-2", "1e-1, 1e-3, 1e-5 and 1e-7");
    expect_refusal("r.h5 --with reference --tau 1e-3", "seeds are 2 and 1");
    expect_refusal("r.h5 --with reference --metric iterations", "cost or f_evals");
    expect_refusal("r.h5 --with reference --solvers nelder-maed", "the nearest is 'nelder-mead'");
    write_runs("other.h5", (mb_record[]){made_run("mw-08", "A", 10)}, 1);
    expect_refusal("other.h5 --with reference", "their starts differ");
    write_text("c.csv", "problem,mine\nmw-07,27\n");
    expect_refusal("c.csv --with reference", "--tau");
    expect_contains(shell("minbench profile c.csv --with reference --tau 1e-3").out,
                    "prima-uobyqa (stored),2,1\n");
}
