#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(compare);

#define SWEEP                                                                                      \
    "minbench run --problems rosenbrock,eason-fenton --solvers hooke-jeeves,nelder-mead "          \
    "--tolerances 1e-6 --starts 2 "

static outcome compare_runs(mb_record base, mb_record next, const char *flags) {
    write_runs("base.h5", &base, 1);
    write_runs("new.h5", &next, 1);
    return shell("minbench compare base.h5 new.h5 %s", flags);
}

static void expect_outcome(outcome result, int status, const char *text) {
    cr_expect_eq(result.status, status, "exit %d: %s%s", result.status, result.out, result.err);
    expect_contains(status == 2 ? result.err : result.out, text);
}

Test(compare, a_worsened_parameter_names_its_solver_alone) {
    cr_assert_eq(shell(SWEEP "-o base.h5").status, 0);
    cr_assert_eq(shell(SWEEP "--set contraction=0.95 -o new.h5").status, 0);
    outcome result = shell("minbench compare base.h5 new.h5");
    expect_outcome(result, 1, "nelder-mead on rosenbrock, tol 1e-06, start 0: ");
    expect_contains(result.out, "nelder-mead on eason-fenton, tol 1e-06, start 1: ");
    cr_expect_null(strstr(result.out, "hooke-jeeves on"));
    expect_outcome(shell("minbench compare base.h5 base.h5"), 0, "Passed: 0 regressions");
}

Test(compare, lists_the_worst_first) {
    mb_record base[] = {made_run("slightly", "s", 100), made_run("gone", "s", 100),
                        made_run("much", "s", 100), made_run("better", "s", 100),
                        made_run("lost", "s", 100)};
    mb_record next[] = {made_run("lost", "s", 100), made_run("much", "s", 400),
                        made_run("added", "s", 6), made_run("better", "s", 50),
                        made_run("slightly", "s", 101)};
    next[0].row.outcome.solved = 0;
    next[0].row.outcome.cost_to_target = -1;
    write_runs("base.h5", base, MB_COUNT(base));
    write_runs("new.h5", next, MB_COUNT(next));
    /* The means are (1 * 4 * 0.5 * 1.01)^(1/4) and (4 * 0.5 * 1)^(1/3). */
    expect_outcome(
        shell("minbench compare base.h5 new.h5"), 1,
        "Regressions, the worst first\n"
        "  s on lost, tol 1e-06, start 0: no longer solved; cost to target 50 to none\n"
        "  s on gone, tol 1e-06, start 0: missing; converged at cost 100\n"
        "  s on much, tol 1e-06, start 0: more expensive; cost 100 to 400 (+300.0%); cost to "
        "target 50 to 200 (+300.0%)\n"
        "  s on slightly, tol 1e-06, start 0: more expensive; cost 100 to 101 (+1.0%)\n\n"
        "Improvements\n"
        "  s on better, tol 1e-06, start 0: cheaper; cost 100 to 50 (-50.0%); cost to target 50 to "
        "25 (-50.0%)\n\n"
        "New runs\n"
        "  s on added, tol 1e-06, start 0: new; converged at cost 6\n\n"
        "Geometric mean ratio of new to base\n"
        "solver  runs    cost  to target  regressed  improved\n"
        "s          4  1.1922     1.2599          4         1\n\n"
        "FAILED: 4 regressions, 1 improvement, 1 new run; 4 runs matched.\n");
    outcome json = shell("minbench compare base.h5 new.h5 --format json");
    expect_outcome(json, 1, "{\"passed\": false, \"matched\": 4");
    expect_near(json_number(json.out, "cost_to_target_ratio"), cbrt(2), 1e-15);
    expect_outcome(shell("minbench compare base.h5 new.h5 --format junit"), 1,
                   "tests=\"6\" failures=\"4\"");
    expect_outcome(shell("minbench compare base.h5 new.h5 --format markdown"), 1,
                   "| s | gone | 1e-06 | 0 | missing; converged at cost 100 |\n");
}

Test(compare, exact_fails_on_any_difference) {
    mb_record base = made_run("p", "s", 100);
    mb_record next = base;
    expect_outcome(compare_runs(base, next, "--exact"), 0, "1 run matched exactly");
    expect_outcome(compare_runs(base, made_run("p", "s", 98), "--exact"), 1,
                   "FAILED: 0 regressions");
    expect_outcome(shell("minbench compare base.h5 new.h5 --exact --format junit"), 1,
                   "failures=\"1\"");
    expect_outcome(shell("minbench compare base.h5 new.h5 --exact --format json"), 1,
                   "\"passed\": false");
    next.row.outcome.iterations++;
    next.row.outcome.f = nextafter(next.row.outcome.f, 1);
    expect_outcome(compare_runs(base, next, ""), 0, "Passed");
    expect_outcome(compare_runs(base, next, "--exact"), 1, "changed in f, iterations\n");
    write_runs("new.h5", (mb_record[]){base, made_run("q", "s", 1)}, 2);
    expect_outcome(shell("minbench compare base.h5 new.h5 --exact"), 1, "1 new run");
    expect_outcome(compare_runs(base, base, "--exact --threshold 1"), 2, "takes no threshold");
}

Test(compare, gates_on_the_cost_to_the_target_too) {
    mb_record next = made_run("p", "s", 90);
    next.row.outcome.cost_to_target = 51;
    expect_outcome(compare_runs(made_run("p", "s", 100), next, ""), 1, "cost to target 50 to 51");
}

static mb_record unscored_run(int64_t cost, double f) {
    mb_record run = made_run("p", "s", cost);
    run.row.minimum = MB_MINIMUM_UNKNOWN;
    run.row.f_star = NAN;
    run.row.outcome.solved = -1;
    run.row.outcome.cost_to_target = -1;
    run.row.outcome.f = f;
    return run;
}

/* f falls from 24.2 to 4.2, so tau = 1e-7 allows it 2e-6 more. */
Test(compare, without_a_known_minimum_the_old_answer_is_the_target) {
    mb_record base = unscored_run(100, 4.2), gave_up = unscored_run(1, 24.2);
    expect_outcome(compare_runs(base, gave_up, ""), 1, "higher f, 4.2 to 24.2; cost 100 to 1");
    expect_outcome(compare_runs(base, gave_up, "--format json"), 1, "\"higher-f\"");
    expect_outcome(compare_runs(base, unscored_run(90, 4.2 + 2.1e-6), ""), 1, "higher f");
    expect_outcome(compare_runs(base, unscored_run(90, 4.2 + 1.9e-6), ""), 0, "cheaper");
    base.row.outcome.status = MB_UNBOUNDED;
    expect_outcome(compare_runs(base, unscored_run(90, 5), ""), 0, "cheaper");
    expect_outcome(compare_runs(unscored_run(100, 30), unscored_run(90, 31), ""), 0, "cheaper");
}

Test(compare, an_answer_that_a_spreadsheet_rounded_down_is_no_target) {
    mb_record run = unscored_run(100, 4.12345444);
    run.row.tau = 1e-12;
    write_runs("new.h5", &run, 1);
    cr_assert_eq(shell("minbench export new.h5 | sed s/4.12345444/4.123454/g >old.csv").status, 0);
    expect_outcome(shell("minbench compare old.csv new.h5"), 0, "Passed");
}

Test(compare, a_verdict_is_worse_by_what_the_problem_has) {
    mb_record claims = made_run("p", "s", 100);
    mb_record doubts = claims;
    doubts.row.outcome.verdict = MB_VERDICT_INCONCLUSIVE;
    expect_outcome(compare_runs(claims, doubts, ""), 1, "verdict minimum to inconclusive");
    expect_outcome(compare_runs(doubts, claims, ""), 0, "better verdict");
    claims.row.minimum = doubts.row.minimum = MB_MINIMUM_NONE;
    expect_outcome(compare_runs(doubts, claims, ""), 1, "worse verdict");
}

Test(compare, a_baseline_of_the_first_judge_does_not_fail_on_verdicts_alone) {
    mb_record next = made_run("p", "s", 90);
    next.row.outcome.verdict = MB_VERDICT_SADDLE;
    expect_outcome(compare_runs(made_run("p", "s", 100), next, ""), 1, "worse verdict");
    cr_assert_eq(shell("minbench export base.h5 | cut -d, -f1-27 >old.csv").status, 0);
    expect_outcome(shell("minbench compare old.csv new.h5"), 0, "The verdict's rules have changed");
    expect_outcome(shell("minbench compare old.csv new.h5 --format json"), 0, "\"rejudged\": 1");
    next.row.outcome.cost = 101;
    write_runs("new.h5", &next, 1);
    expect_outcome(shell("minbench compare old.csv new.h5"), 1, "more expensive");
}

Test(compare, giving_up_early_is_no_gain_and_solving_at_last_no_loss) {
    mb_record unsolved = made_run("p", "s", 10);
    unsolved.row.outcome.solved = 0;
    unsolved.row.outcome.cost_to_target = -1;
    expect_outcome(compare_runs(unsolved, made_run("p", "s", 100), ""), 0, "now solved");
    mb_record crashed = unsolved;
    crashed.row.outcome.cost = 1;
    crashed.row.outcome.status = MB_FAILED;
    expect_outcome(compare_runs(unsolved, crashed, ""), 1, "now fails");
}

Test(compare, thresholds) {
    mb_record base = made_run("p", "gradient", 100);
    mb_record next = made_run("p", "gradient", 110);
    base.row.step = next.row.step = "golden";
    expect_outcome(compare_runs(base, next, "--threshold 10%"), 0, "1 more expensive within");
    expect_outcome(compare_runs(base, next, "--threshold 9,9"), 1, "1 regression");
    expect_outcome(compare_runs(base, next, "--threshold -1"), 2, "--threshold: -1 is below");
    write_text("t.ini", "# noisy\n[thresholds]\n* = 1\r\n  Gradient/golden = 10 % ; why\n");
    expect_outcome(compare_runs(base, next, "--thresholds t.ini"), 0, "Passed");
    write_text("t.ini", "gradient = 5\n");
    expect_outcome(compare_runs(base, next, "--threshold 50 --thresholds t.ini"), 1, "FAILED");
    write_text("t.ini", "\ngradeint = 50\n");
    expect_outcome(compare_runs(base, next, "--thresholds t.ini"), 2,
                   "t.ini:2: the results have no solver 'gradeint'; the nearest is 'gradient'");
}

Test(compare, what_cannot_be_compared_never_passes) {
    mb_record base = made_run("p", "s", 100);
    mb_record next = base;
    next.row.seed = 2;
    expect_outcome(compare_runs(base, next, ""), 2, "the seed is 1 in 'base.h5' and 2 in 'new.h5'");
    next = base;
    next.row.budget = 500;
    expect_outcome(compare_runs(base, next, ""), 2, "the budget is 10000");
    expect_outcome(compare_runs(base, made_run("q", "s", 1), ""), 2, "no run in common");
    write_runs("new.h5", (mb_record[]){base, base}, 2);
    expect_outcome(shell("minbench compare base.h5 new.h5"), 2, "holds a run twice: s on p");
    write_runs("new.h5", NULL, 0);
    expect_outcome(shell("minbench compare new.h5 base.h5"), 2, "holds no runs");
    expect_outcome(
        shell("minbench export base.h5 | head -c -37 | minbench compare /dev/stdin base.h5"), 2,
        "/dev/stdin:2: ");
}

Test(compare, a_baseline_saved_by_a_spreadsheet_compares_as_the_clean_one) {
    cr_assert_eq(shell(SWEEP "-o base.h5 && " SWEEP "--set contraction=0.95 -o new.h5").status, 0);
    cr_assert_eq(
        shell("minbench export base.h5 -o clean.csv && "
              "{ printf '\\357\\273\\277'; head -n 1 clean.csv; tail -n +2 clean.csv | sort -r; }"
              " | tr ,. ';,' | sed 's/;1e-06;/;1,00E-06;/; s/$/\\r/' >saved.csv")
            .status,
        0);
    expect_contains(read_text("saved.csv"), ";1,00E-06;");
    outcome clean = shell("minbench compare clean.csv new.h5");
    outcome saved = shell("minbench compare saved.csv new.h5");
    cr_expect(clean.status == 1 && saved.status == 1, "%s", saved.err);
    cr_expect_str_eq(saved.out, clean.out);
    cr_expect_str_eq(shell("minbench compare base.h5 new.h5").out, clean.out);
    expect_outcome(shell("minbench compare saved.csv base.h5"), 0, "8 runs matched");
}

Test(compare, names_stay_text) {
    const char *name = "=1+1 <script> \"a\",b|`c`&";
    expect_outcome(compare_runs(made_run(name, "@s", 1), made_run(name, "@s", 2), "--format junit"),
                   1, "name=\"=1+1 &lt;script&gt; &quot;a&quot;,b|`c`&amp;\"");
    outcome markdown = shell("minbench compare base.h5 new.h5 --format markdown");
    cr_expect(!strstr(markdown.out, " <script>") && !strstr(markdown.out, "b|`"), "%s",
              markdown.out);
    expect_outcome(shell("minbench export base.h5 | tee base.csv"), 0,
                   "\n\"'=1+1 <script> \"\"a\"\",b|`c`&\",none,'@s,");
    expect_outcome(shell("minbench compare base.csv base.h5"), 0, "0 new runs; 1 run matched");
}
