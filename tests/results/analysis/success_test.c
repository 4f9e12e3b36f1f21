/* What counts as a success, what repeats change, and how both are worded. */
#include "results/analysis/profile.h"
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(success);

static const char *printed(const char *words) {
    outcome run = shell("minbench %s", words);
    cr_assert_eq(run.status, 0, "%s: %s", words, run.err);
    return run.out;
}

static void expect_refusal(const char *words, const char *reason) {
    outcome run = shell("minbench %s", words);
    cr_expect_eq(run.status, 2, "%s", words);
    expect_contains(run.err, reason);
}

static mb_record failed_run(const char *problem, const char *solver) {
    mb_record record = made_run(problem, solver, 100);
    record.row.outcome.solved = 0;
    record.row.outcome.cost_to_target = -1;
    record.row.outcome.f = record.row.outcome.f_best = 1;
    return record;
}

static mb_record repeated(mb_record record, int64_t repeat) {
    record.row.repeat = repeat;
    return record;
}

/* A reaches the target at 10 and returns its start. B reaches it at 30, and is cut off at 60. */
static void write_wanderer(void) {
    mb_record records[] = {made_run("p", "A", 20), made_run("p", "B", 60)};
    records[0].row.outcome.solved = 0;
    records[0].row.outcome.f = records[0].row.outcome.f0;
    records[1].row.outcome.status = MB_BUDGET;
    records[1].row.outcome.verdict = MB_VERDICT_NOT_STATIONARY;
    records[1].row.outcome.cut_off = 1;
    write_runs("r.h5", records, MB_COUNT(records));
    write_text("c.csv", "problem,C\np,50\n");
}

Test(success, solved_and_reached_keep_their_meanings) {
    write_wanderer();
    cr_expect_str_eq(printed("table r.h5 --format csv"),
                     "solver,runs,solved,cheapest,ratio,false,1e-6,1e-6 failed,reached,cut_off\n"
                     "A,1,0,1,1,0,20,1,1,0\nB,1,1,0,3,0,60,0,1,1\n");
    cr_expect_str_eq(printed("table r.h5 --with c.csv --format csv | cut -d, -f1,3,6,7"),
                     "solver,solved,reached,cut_off\nA,0,1,0\nB,1,1,1\nC,,1,\n");
    cr_expect_str_eq(printed("table r.h5 --score returned --format csv | cut -d, -f1,3,4,9"),
                     "solver,solved,cheapest,reached\nB,1,1,1\nA,0,0,1\n");
    cr_expect_str_eq(printed("profile r.h5 --kind data --score returned"),
                     "solver,x,fraction\nA,1,0\nB,20,1\n");
    expect_refusal("table r.h5 --with c.csv --score returned", "'c.csv' holds costs");
    expect_contains(printed("report r.h5 -o r && cat r/summary.md"),
                    "A reached it on 1 and solved 0");
}

Test(success, a_best_point_may_be_no_minimum) {
    mb_record records[] = {made_run("p", "A", 20), made_run("p", "B", 20), made_run("q", "A", 20),
                           made_run("q", "B", 20), made_run("r", "A", 20)};
    for (size_t i = 0; i < MB_COUNT(records); i++) {
        mb_outcome *run = &records[i].row.outcome;
        records[i].row.minimum = MB_MINIMUM_UNKNOWN;
        records[i].row.f_star = NAN;
        run->solved = run->cost_to_target = -1;
        run->f = run->f_best = (double)(i % 2);
        run->verdict = i == 1 || i == 2 ? MB_VERDICT_MINIMUM : MB_VERDICT_NOT_STATIONARY;
    }
    records[4].row.outcome.f = 20; /* so its verdict is not on its best point */
    write_runs("r.h5", records, MB_COUNT(records));
    expect_contains(printed("table r.h5 --format markdown"),
                    "On 3 problems with no known minimum, the score is relative to the best value "
                    "that any run found; 1 of those best points is not a minimum, and 1 could not");
}

Test(success, noise_and_wrong_derivatives_are_told) {
    mb_record records[] = {made_run("p", "A", 20), made_run("q", "A", 20)};
    records[0].row.transform = "rotation+relative-noise:0.001";
    records[1].row.identity.f_noise = 0.1;
    records[1].row.wrong_derivative = "The gradient disagrees with the values.";
    write_runs("r.h5", records, MB_COUNT(records));
    expect_contains(printed("table r.h5 --format markdown"), "relative noise 1e-3 on 1 of 2");
    const char *summary = printed("report r.h5 -o r && cat r/summary.md");
    expect_contains(summary, "The objective is noisy on q, with no true f");
    expect_contains(summary, "A supplied derivative is wrong on q, which");
    expect_contains(summary, "On q: The gradient disagrees with the values.\n");
    cr_expect_null(strstr(printed("table r.h5 --problems q --format markdown"), "ran under"));
}

Test(success, a_data_profile_ends_at_the_budget) {
    mb_record records[] = {made_run("p", "A", 20), made_run("q", "A", 20)};
    records[0].row.budget = 100;
    records[1].row.budget = 200;
    records[1].row.n = records[1].row.n_free = 4;
    records[1].x = (const double[4]){0};
    write_runs("r.h5", records, 2);
    mb_study study;
    mb_profile profile;
    cr_assert(mb_study_read(&study, "r.h5", &(mb_study_options){.tau = NAN}, NULL));
    cr_assert(mb_profile_of(&study, MB_DATA, 0, &profile, NULL));
    cr_expect(profile.end == 40 && !profile.low);
    mb_profile_free(&profile);
    mb_study_free(&study);
    expect_contains(printed("table r.h5 --format markdown"), "a budget of 50n,");
    cr_expect_str_eq(printed("profile r.h5 --kind data --dimensions 3.."),
                     "solver,x,fraction\nA,2,1\n");
    expect_refusal("table r.h5 --dimensions 5..9", "no problem with n in '5..9'");
    records[0].row.solver = records[1].row.solver = "B";
    write_runs("b.h5", records, 2);
    printed("table r.h5 --with b.h5");
    records[0].row.budget = 200;
    write_runs("b.h5", records, 2);
    expect_refusal("table r.h5 --with b.h5", "budgets are 100 and 200 on p");
}

Test(success, one_stored_run_meets_every_repeat) {
    const mb_record records[] = {made_run("p", "A", 20), repeated(made_run("p", "A", 80), 1),
                                 made_run("q", "A", 20), repeated(failed_run("q", "A"), 1)};
    write_runs("r.h5", records, MB_COUNT(records));
    write_text("c.csv", "problem,C\np,20\nq,20\n");
    cr_expect_str_eq(printed("profile r.h5 --with c.csv"),
                     "solver,x,fraction,low,high\nA,1,0.5,0,1\nA,2,0.75,0.5,1\n"
                     "C,1,0.5,0,1\nC,2,1,1,1\n");
}

/* Two problems, on which one solver always wins, give p = 2 / 2^2 however often they are run. */
Test(success, repeats_are_no_further_evidence) {
    mb_record records[80];
    const char *const columns = "--format csv | cut -d, -f3,6-10";
    for (size_t repeats = 1; repeats <= 10; repeats += 9) {
        for (size_t i = 0; i < 8 * repeats; i++) {
            records[i] = made_run(i & 1U ? "p" : "q", i & 2U ? "A" : "B",
                                  (i & 2U ? 20L : 60L) * (i & 4U ? 2 : 1));
            records[i].row.start = (i & 4U) != 0;
            records[i].row.repeat = (int64_t)(i / 8);
        }
        write_runs("r.h5", records, 8 * repeats);
        expect_contains(shell("minbench table r.h5 --kind pairs %s", columns).out, ",0.5,0.5\n");
        expect_contains(shell("minbench table r.h5 --kind starts %s", columns).out,
                        "A,15,12.5,17.5,10,20\n");
    }
}

Test(success, log_ratios_put_failures_beyond_the_tallest_bar) {
    write_text("c.csv", "problem,A,B\nwin,1,4\ntie,3,3\nloss,2,1\nalone,1,\nlost,,1\nhard,,\n");
    cr_expect_str_eq(
        printed("profile c.csv --kind log-ratio | cut -d, -f1-5"),
        "solver,x,height,log_ratio,problem\n,1,-2.2,nan,hard\nA,2,-2.2,-inf,alone\n"
        "A,3,-2,-2,win\n,4,0,0,tie\nB,5,1,1,loss\nB,6,2.2,inf,lost\n,7,2.2,nan,hard\n");
    expect_refusal("profile c.csv --kind log-ratio --solvers A", "compares two solvers");
}

Test(success, labels_are_text_unless_they_are_latex) {
    write_text("c.csv", "problem,a,a=1,b\np,1,2,3\n");
    const char *table =
        printed("table c.csv --format latex --label 'a=1=$\\mu=1$' --label 'b=x_1'");
    expect_contains(table, "\na & ");
    expect_contains(table, "\n$\\mu=1$ & ");
    expect_contains(table, "\nx\\_1 & ");
    expect_contains(printed("table c.csv --format latex --label 'b=\\sc b' --latex-labels"),
                    "\n\\sc b & ");
    printed("table c.csv --label b=B --solvers a");
    expect_refusal("table c.csv --label c=C", "names no solver");
    expect_refusal("table c.csv --label b=a", "would both be 'a'");
    expect_refusal("table c.csv --label b", "OLD=NEW");
    expect_refusal("table c.csv --label b=", "--label");
}

Test(success, several_taus_and_stored_solvers) {
    printed("run --problems mw-07 --solvers bfgs --steps wolfe,armijo --tolerances 1e-8 -o r.h5");
    cr_expect_str_eq(printed("profile r.h5 --tau 1e-1,1e-3 --solvers bfgs/wolfe --label bfgs=Q"),
                     "solver,x,fraction,tau\nQ,1,1,0.1\nQ,1,1,0.001\n");
    cr_expect_str_eq(printed("profile r.h5 --tau 0,1"), printed("profile r.h5 --tau 0.1"));
    const char *tables = printed("table r.h5 --tau 1e-1,1e-3 --format latex");
    expect_contains(tables, "= $10^{-3}$");
    expect_contains(tables, "at tol $10^{-8}$ \\\\");
    expect_contains(tables, "\\begin{table*}");
    expect_refusal("table r.h5 --tau 1e-1,1e-3 --format csv", "give one --tau");
    expect_refusal("table r.h5 --label bfgs=Q", "name one of them in full");
    expect_refusal("table r.h5 --with reference --solvers prima-newuoa",
                   "stored solvers are shown beside");
}
