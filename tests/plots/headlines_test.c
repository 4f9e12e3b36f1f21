/* The findings that open a report, and what it says beside them. With every difference of one sign,
   Wilcoxon's p is 2 / 2^problems. */
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(headlines);

/* All that comes before the table. */
static const char *opening(const char *arguments) {
    outcome run =
        shell("PATH=/nowhere " MINBENCH " report %s -o r && sed '/^|/,$d' r/report.md", arguments);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return run.out;
}

/* Of a table whose solvers A, B, ... have these costs, in awk, on the problems i = 1, 2, ... */
static const char *opening_of(const char *solvers, int problems, const char *costs) {
    shell("awk 'BEGIN { OFS = \",\"; print \"problem,%s\"; "
          "for (i = 1; i <= %d; i++) print \"p\" i, %s }' >c.csv",
          solvers, problems, costs);
    return opening("c.csv");
}

Test(headlines, a_solver_is_better_only_with_enough_problems) {
    const char *five = opening_of("A,B", 5, "i, 2 * i");
    expect_contains(five, "No solver can be called better: 5 problems are too few");
    expect_contains(five, "A needed 0.50 times the cost of B on the 5 problems where both succeed "
                          "(geometric mean; too few for a confidence interval).");
    const char *six = opening_of("A,B", 6, "i, 2 * i");
    expect_contains(six, "A is significantly better than B (");
    expect_contains(six, "A and B each reached the target on all 6 problems.");
    expect_contains(six, "confidence interval 0.50 to 0.50");
    /* Holm's factor for three pairs is 3. */
    expect_contains(opening_of("A,B,C", 6, "1, 2, 3"), "6 problems are too few");
    expect_contains(opening_of("A,B,C", 7, "1, 2, 3"),
                    "A is significantly better than each of the other 2 solvers (");
}

Test(headlines, ties_and_mixed_results_name_no_winner) {
    const char *mixed = opening_of("A,B", 10, "2, (i % 2 ? 1 : 4)");
    expect_contains(mixed, "No solver is significantly better than another");
    expect_contains(mixed, "do not differ clearly in cost: the ratio is 1.00");
    expect_contains(opening_of("A,B", 2, "i, i"), "A and B needed the same cost on the 2 problems");
    const char *two = opening_of("A,B,C", 8, "1, 1, 2");
    expect_contains(two, "No solver is significantly better than all the others. A is better than "
                         "1 of the other 2, as many as any");
    expect_contains(two, "A and 2 other solvers each reached");
}

/* The sign test needs six problems that only one solves. */
Test(headlines, more_successes_are_a_lead_only_if_significant) {
    expect_contains(opening_of("A,B", 20, "1, (i <= 5 ? \"NA\" : 1)"),
                    "all 20 problems. The next is B, with 15; the difference is not significant.");
    expect_contains(opening_of("A,B", 20, "1, (i <= 6 ? \"NA\" : 1)"),
                    "all 20 problems, significantly more than the next, B, with 14.");
}

/* A ranks first by one success. D is the cheapest, on the one problem that it solves. */
Test(headlines, the_first_in_rank_need_not_be_the_best) {
    const char *text =
        opening_of("A,B,C,D", 30, "8, 6, (i > 1 ? 2 : \"NA\"), (i == 2 ? 2 : \"NA\")");
    expect_contains(text, "**Overall.** C is significantly better than each of the other 3");
    expect_contains(text, "**Efficiency.** C needed 0.33 times the cost of B on the 29 problems");
}

Test(headlines, problems_that_a_solver_did_not_run_are_told) {
    shell("{ echo problem,solver,cost; seq -f p%%g,A,2 9; seq -f p%%g,B,1 8; } >c.csv");
    const char *text = opening("c.csv");
    expect_contains(text, "B is significantly better than A, on the problems that both ran");
    expect_contains(text, "The next is B, with 8 of the 8 that it ran;");
    write_text("c.csv", "problem,solver,cost\np,A,1\nq,B,1\n");
    text = opening("c.csv");
    expect_contains(text, "No two solvers ran on the same problem");
    expect_contains(text, "There is no problem on which the cost of A can be compared");
}

Test(headlines, one_solver_gets_its_range_and_its_failures) {
    mb_record runs[] = {made_run("p", "A", 10), made_run("q", "A", 80), made_run("r", "A", 2),
                        made_run("s", "A", 900)};
    for (size_t i = 2; i < 4; i++)
        runs[i].row.outcome.solved = 0, runs[i].row.outcome.cost_to_target = -1;
    runs[3].row.outcome.status = MB_BUDGET;
    write_runs("r.h5", runs, MB_COUNT(runs));
    const char *text = opening("r.h5");
    expect_contains(text, "A reached the target on 2 of the 4 problems (50%).");
    expect_contains(text, "ranged from 5, on p, to 40, on q.");
    expect_contains(text, "Of the 2 failed runs, 1 ran out of budget or time.");
    expect_contains(shell("grep -m1 '^!' r/report.md").out, "data-profile");
    text = opening("r.h5 --problems s");
    expect_contains(text, "No solver reached the target on the one problem.");
    expect_contains(text, "Every failed run ran out of budget or time.");
    expect_contains(shell("grep -m1 '^!' r/report.md").out, "ecdf");
}

/* Every run reaches τ = 1 at its start, where the file's order ranks. Newton's method is exact on
   a quadratic. */
Test(headlines, kinds_of_solver_and_other_tau_are_told_once) {
    shell("minbench run --problems practicum-03 --solvers hooke-jeeves,nelder-mead,newton "
          "--starts 1 -o r.h5");
    const char *text = opening("r.h5 --tau '1e0, 1e-7'");
    expect_contains(text, "Some solvers use derivatives and others do not. Of those that use only");
    expect_contains(text,
                    "are for τ = 10⁻⁷. The ranking begins instead with hooke-jeeves at τ = 1.");
    cr_expect_str_eq(
        shell("cd r; grep -c 'use derivatives and' index.html report.md report.tex").out,
        "index.html:1\nreport.md:1\nreport.tex:1\n");
    expect_contains(read_text("r/figures/ecdf.caption"), "use derivatives and others do not");
    expect_contains(read_text("r/tables/solvers.tex"), "use derivatives and others do not");
    expect_contains(read_text("r/figures/ecdf.gp"),
                    "ECDF on practicum-03 (tolerance 1e-8, τ = 1e-7)");
    cr_expect_null(strstr(opening("r.h5 --solvers hooke-jeeves,nelder-mead"), "derivatives"));
}

Test(headlines, sections_keep_the_ids_of_release_0_2) {
    opening_of("A,B", 6, "i, 2 * i");
    cr_expect_str_eq(
        shell("sed -n 's/.*<h2 id=\"\\(.*\\)\">\\(.*\\)<.*/\\1 \\2/p' r/index.html").out,
        "s1 Findings\ns2 Profiles\ns3 Solvers\ns4 Solvers in pairs\ns5 Problems\n"
        "s6 Repeating this\n");
}
