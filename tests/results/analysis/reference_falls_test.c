/* The stored runs whose falls are kept. The expected costs are read from the runs' own traces. */
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

SCRATCH_SUITE(reference_falls);

static mb_record run_on(const char *problem, int64_t n, double f0, double f_star, double tau) {
    mb_record run = made_run(problem, "mine", 10);
    static const double origin[50] = {0};
    run.x = origin;
    run.row.n = run.row.n_free = n;
    run.row.outcome.f0 = f0;
    run.row.f_star = f_star;
    run.row.tau = tau;
    run.row.budget = 1500;
    run.row.uses = "values";
    return run;
}

static mb_record beale(double tau) {
    return run_on("sif:BEALE", 2, 14.203125, 0, tau);
}

static outcome table_of(const mb_record *runs, size_t count, const char *options) {
    shell("rm -f r.h5");
    write_runs("r.h5", runs, count);
    return shell("minbench table r.h5 --with reference %s", options);
}

/* NaN if the table lacks that rival on that problem. */
static double cost_of(const char *rival, const mb_record *runs, size_t count, const char *options) {
    char all[200], start[100];
    mb_format(all, sizeof all, "--kind starts --format csv %s", options);
    outcome table = table_of(runs, count, all);
    cr_assert_eq(table.status, 0, "%s", table.err);
    write_text("t.csv", table.out);
    mb_format(start, sizeof start, "^%s,.*%s (stored)", runs[0].row.problem, rival);
    outcome cell = shell("k=$(head -n 1 t.csv | tr , '\\n' | grep -nx median | cut -d: -f1); "
                         "grep '%s' t.csv | cut -d, -f$k",
                         start);
    return *cell.out ? strtod(cell.out, NULL) : NAN;
}

/* NEWUOA has f = 6.1e-10 at its 55th value, and 9.2e-12 at its 58th. */
Test(reference_falls, the_cost_follows_tau) {
    cr_expect_eq(cost_of("prima-newuoa", (mb_record[]){beale(1e-10)}, 1, ""), 55);
    cr_expect_eq(cost_of("prima-newuoa", (mb_record[]){beale(1e-12)}, 1, ""), 58);
    expect_contains(table_of((mb_record[]){beale(1e-13)}, 1, "").err, "down to --tau 1e-12");
}

/* On LSC2LS, NEWUOA is near the stored f* of 13.33 at its 137th value, and stops at 4.04. */
Test(reference_falls, the_cost_follows_a_lowered_minimum) {
    const double f_stars[] = {13.333835967615052, 4.042521898318584, 3};
    const double costs[] = {137, 398, INFINITY};
    for (size_t k = 0; k < 3; k++) {
        mb_record run = run_on("sif:LSC2LS", 3, 235144.35341171772, f_stars[k], 1e-7);
        cr_expect_eq(cost_of("prima-newuoa", &run, 1, ""), costs[k]);
    }
}

/* On SSI, UOBYQA ends at 2.5e-6, NEWUOA at 4.3e-4, and L-BFGS-B, which does not come, at 2.9e-7. */
Test(reference_falls, an_unknown_minimum_is_the_best_of_those_compared) {
    mb_record run = run_on("sif:SSI", 3, 6.5, NAN, 1e-7);
    run.row.minimum = MB_MINIMUM_UNKNOWN;
    run.row.budget = 5000;
    run.row.outcome.solved = run.row.outcome.cost_to_target = -1;
    run.row.outcome.f = run.row.outcome.f_best = 1;
    cr_expect_leq(cost_of("prima-uobyqa", &run, 1, ""), 2000);
    cr_expect_eq(cost_of("prima-newuoa", &run, 1, ""), INFINITY);
    expect_contains(table_of(&run, 1, "| tr -s '\\n' ' '").out,
                    "2 stored runs failed within a smaller budget");
    run.row.outcome.f = run.row.outcome.f_best = 0;
    cr_expect_eq(cost_of("prima-uobyqa", &run, 1, ""), INFINITY);
}

Test(reference_falls, each_problem_has_its_own_budget) {
    mb_record runs[] = {beale(1e-10), run_on("sif:SSI", 3, 6.5, 0, 1e-10)};
    runs[0].row.budget = 55;
    cr_expect_eq(cost_of("prima-newuoa", runs, 2, ""), 55);
    runs[0].row.budget = 54;
    cr_expect_eq(cost_of("prima-newuoa", runs, 2, ""), INFINITY);
}

Test(reference_falls, another_size_or_start_is_left_out) {
    mb_record runs[] = {run_on("sif:SSI", 3, 6.5, 0, 0.1), beale(0.1)};
    cr_expect(strstr(table_of(runs, 2, "--kind problems").out, "BEALE"));
    runs[1].row.outcome.f0 = 14.2;
    for (int k = 0; k < 2; k++) {
        outcome table = table_of(runs, 2, "--kind problems");
        cr_expect(table.status == 0 && !strstr(table.out, "BEALE"), "%s", table.err);
        runs[1] = beale(0.1);
        runs[1].row.n = runs[1].row.n_free = 3;
    }
}

Test(reference_falls, rivals_use_no_more_than_the_solvers_at_hand) {
    mb_record run = beale(1e-12);
    cr_expect(isnan(cost_of("cg-descent", &run, 1, "")));
    cr_expect_eq(cost_of("cg-descent", &run, 1, "--solvers mine,cg-descent"), 63);
    run.row.uses = "derivatives";
    cr_expect_eq(cost_of("cg-descent", &run, 1, ""), 63);
    cr_expect(isnan(cost_of("cg-descent", &run, 1, "--metric f_evals")));
    expect_contains(table_of(&run, 1, "--metric f_evals --solvers mine,cg-descent").err,
                    "--metric must be cost");
    run = run_on("mw-01", 9, 72, 36, 1e-3);
    run.row.uses = "derivatives";
    cr_expect(isnan(cost_of("dfo-ls", &run, 1, "")));
    run.row.uses = "residuals";
    cr_expect_eq(cost_of("dfo-ls", &run, 1, ""), 14);
}

/* UOBYQA has no run of NCB20, whose n is 35. */
Test(reference_falls, a_missing_run_is_no_failure) {
    mb_record runs[] = {run_on("sif:NCB20", 35, 52.002, 51, 0.1), beale(0.1),
                        run_on("mw-01", 9, 72, 36, 0.1)};
    outcome table = table_of(runs, 2, "--format csv");
    cr_expect(strstr(table.out, "prima-newuoa (stored),2,") && !strstr(table.out, "uobyqa"));
    expect_contains(table_of(runs, 2, "--format csv --solvers 'mine,prima-*'").out,
                    "prima-newuoa (stored),1,");
    expect_contains(table_of(runs, 3, "--format csv").out, "cobyqa (stored),1,");
    expect_contains(table_of(runs, 3, "--solvers mine,dfo-ls,cg-descent").err, "name fewer");
}

Test(reference_falls, a_table_of_costs_takes_the_stored_minimum) {
    write_text("c.csv", "problem,mine\nsif:BEALE,29\nsif:INDEF,5\n");
    expect_contains(shell("minbench profile c.csv --with reference --tau 1e-12").out,
                    "prima-newuoa (stored),2,1\n");
}

/* AIRCRFTB has 8 variables, of which 3 are fixed. The first value of L-BFGS-B below 2.3 is 0.33. */
Test(reference_falls, a_bounded_run_needs_its_own_box_and_has_500_simplices) {
    mb_record run = run_on("sif:AIRCRFTB", 8, 23.0279247241, 0, 0.1);
    run.row.n_free = 5;
    run.row.uses = "derivatives";
    expect_contains(table_of(&run, 1, "").err, "no stored cost");
    run.row.identity.bounds_hash = 1562490617;
    cr_expect_eq(cost_of("scipy-l-bfgs-b", &run, 1, ""), 25);
    expect_contains(table_of(&run, 1, "--format markdown").out, "with a budget of 500(n + 1). ");
    mb_record both[] = {run, beale(0.1)};
    expect_contains(table_of(both, 2, "--format csv").out, "prima-bobyqa (stored),2,");
}

/* NEWUOA falls from near 13.33 to 4.04. */
Test(reference_falls, a_fall_past_a_local_minimum_is_a_failure) {
    mb_record run = run_on("sif:LSC2LS", 3, 235144.35341171772, 13.333835967615052, 1e-7);
    run.row.minimum = MB_MINIMUM_LOCAL;
    run.row.outcome.f = run.row.outcome.f_best = run.row.f_star;
    cr_expect_eq(cost_of("prima-newuoa", &run, 1, ""), INFINITY);
}
