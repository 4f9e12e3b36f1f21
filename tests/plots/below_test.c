/* Runs that end below f*: out of a local basin, or under a minimum that was stated wrongly. */
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(below);

/* A solves the problem, B falls out of its basin, and C stops short. */
Test(below, leaving_a_basin_is_told_from_failing) {
    mb_record runs[] = {made_run("p", "A", 10), made_run("p", "B", 20), made_run("p", "C", 30)};
    for (size_t i = 0; i < MB_COUNT(runs); i++) {
        runs[i].row.minimum = MB_MINIMUM_LOCAL;
        runs[i].row.outcome.solved = i == 0;
        runs[i].row.outcome.cost_to_target = i == 0 ? 5 : -1;
    }
    runs[1].row.outcome.f = runs[1].row.outcome.f_best = -INFINITY;
    runs[2].row.outcome.f = runs[2].row.outcome.f_best = 3;
    write_runs("r.h5", runs, MB_COUNT(runs));
    cr_expect_str_eq(shell("minbench table r.h5 --format csv | awk -F, '{print $1, $NF}'").out,
                     "solver left\nA 0\nB 1\nC 0\n");
    expect_contains(shell("minbench table r.h5 --kind problems --format markdown").out,
                    "| p | **10** | 20‡ | 30† |");
    expect_contains(shell("minbench table r.h5 --kind problems --format csv").out,
                    "p,10,0,20,1,30,1\n");
    cr_expect(!strstr(shell("minbench table r.h5 --solvers A,C").out, "left"));
    cr_assert_eq(shell("minbench report r.h5 -o out").status, 0);
    const char *summary = read_text("out/summary.md");
    expect_contains(summary, "Of the 2 failed runs, 1 left the basin of a local minimum and fell "
                             "below it (on p), and 1 ended");
    cr_expect(!strstr(summary, "stated minimum"));
    expect_contains(read_text("out/report.tex"), "\\ddag{} mostly failed");
}

/* The minimum of both is 1. */
Test(below, a_wrong_global_minimum_is_the_first_finding) {
    write_text("e.ini",
               "[sweep]\nproblems = wrong, right\nsolvers = bfgs, nelder-mead\n"
               "[problem wrong]\nformula = x^2 + y^2 + 1\nstart = 3, 4\nminimum = best-known 2\n"
               "[problem right]\nformula = x^2 + y^2 + 1\nstart = 3, 4\nminimum = 1\n");
    expect_contains(shell("minbench run e.ini -o r.h5").err,
                    "2 runs went below the stated minimum");
    cr_assert_eq(shell("minbench report r.h5 -o out").status, 0);
    static const char words[] = "2 runs went below the stated minimum of wrong (1 against 2), so";
    expect_contains(shell("sed -n 3p out/summary.md | cut -c 1-70").out, words);
    cr_expect_str_eq(shell("grep -c 'stated minimum' out/report.md").out, "1\n");
    outcome table = shell("minbench table r.h5 --tau 1e-1,1e-3 --format markdown");
    expect_contains(table.err, words);
    cr_expect(!strstr(table.out, "stated minimum"));
    expect_contains(shell("minbench profile r.h5").err, words);
    cr_expect_str_empty(shell("minbench profile r.h5 --problems right").err);
}
