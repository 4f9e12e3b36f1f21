/* `plot` and `report`, as a user runs them. */
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <string.h>

SCRATCH_SUITE(report);

static void sweep(const char *options) {
    outcome run = shell("minbench run --starts 3 --budget 2000 --force -o r.h5 %s", options);
    cr_assert_eq(run.status, 0, "%s", run.err);
}

static const char *report(const char *options) {
    outcome run = shell("minbench report r.h5 -o out %s", options);
    cr_assert_eq(run.status, 0, "%s", run.err);
    cr_expect_str_eq(run.out, "out/index.html\n");
    return read_text("out/index.html");
}

Test(report, the_page_stands_alone_and_its_commands_repeat_it) {
    sweep("--problems rosenbrock,practicum-01 --solvers hooke-jeeves,bfgs --tolerances 1e-4,1e-8");
    const char *page = report("--tau 1e-3 --solvers '*'");
    expect_contains(page, "src=\"data:image/svg+xml;base64,PD94bWwg"); /* <?xml */
    expect_contains(page, "Problems with no minimum");
    cr_expect(!strstr(page, "http") && !strstr(page, "src=\"figures"));
    expect_contains(read_text("out/figures/printed-rosenbrock-hooke-jeeves.svg"), ": 166<");
    cr_expect_eq(shell("cd out; sed -n 's/^    minbench/minbench/p' report.md >again.sh; "
                       "sh -e again.sh && cmp report.md report/report.md")
                     .status,
                 0);
}

Test(report, many_solvers_are_split_and_keep_their_style) {
    sweep("--problems practicum-03 --solvers gradient,newton,bfgs --tolerances 1e-4,1e-8 "
          "--steps splitting,golden,dichotomy,armijo,wolfe");
    cr_assert_eq(shell("minbench plot r.h5 -o f").status, 0);
    expect_contains(read_text("f/performance-profile.svg"), "10 of 15 solvers");
    cr_expect_str_eq(shell("grep -c 'title \"[a-z]*/' f/data-profile.gp f/steps-newton.gp").out,
                     "f/data-profile.gp:10\nf/steps-newton.gp:5\n");
    cr_expect_str_eq(
        shell("sed -n 's/.*\\(lc rgb [^ ]* lw 2 dt [^ ]*\\).* title \\(\"[^\"]*\"\\).*/"
              "\\1 \\2/p' f/*.gp | sort -u | wc -l")
            .out,
        "15\n");
}

Test(report, a_small_sweep_gets_nothing_empty_and_tells_of_crashes) {
    mb_record runs[] = {made_run("p", "A", 10), made_run("p", "B", 20)};
    runs[0].row.step = runs[1].row.step = "none";
    runs[1].row.outcome.status = MB_FAILED;
    write_runs("r.h5", runs, MB_COUNT(runs));
    const char *page = report("");
    expect_contains(page, "failed or timed out in 1 run, first B on p.");
    expect_contains(shell("minbench table r.h5 --format markdown").out, "first B on p.");
    cr_expect(!strstr(page, "Step rules") && !strstr(page, "Holm") && !strstr(page, "quartiles"));
    cr_expect_str_empty(shell("ls out/figures | grep cost-by").out);
}

/* `exact` runs on the one quadratic alone, and nelder-mead has no rival in its row. */
Test(report, the_best_step_rule_has_rivals_and_enough_runs) {
    sweep("--problems practicum-03,practicum-08,practicum-09 "
          "--solvers gradient/exact,gradient/wolfe,nelder-mead");
    const char *table = shell("minbench table r.h5 --kind steps --format markdown | "
                              "sed -n '/^| [gn]/{s/[0-9.]\\+/N/g;p}'")
                            .out;
    cr_expect_str_eq(table, "| gradient | N | **N** |  |\n| nelder-mead |  |  | N |\n");
}

Test(report, without_gnuplot_the_scripts_remain_and_run_later) {
    sweep("--problems rosenbrock --solvers bfgs --tolerances 1e-8");
    outcome run = shell("PATH=/nowhere " MINBENCH " plot r.h5 -o f --format png");
    cr_expect_eq(run.status, 0);
    expect_contains(run.err, "install gnuplot-nox");
    cr_expect_str_eq(shell("cd f; gnuplot ecdf.gp; ls *.png").out, "ecdf.png\n");
    run = shell("PATH=/nowhere " MINBENCH " report r.h5 -o out");
    cr_expect_eq(run.status, 0);
    expect_contains(run.err, "install gnuplot-nox");
    run = shell("PATH=/nowhere " MINBENCH " solve rosenbrock --report one");
    expect_contains(run.err, "install gnuplot-nox");
    expect_contains(read_text("out/index.html"), "Not drawn");
}

Test(report, lopsided_sweeps_get_a_sensible_page) {
    sweep("--problems rosenbrock,practicum-01 --solvers bfgs,gradient --tolerances 1e-8");
    expect_contains(report("--solvers bfgs"),
                    "The only solver, bfgs/wolfe, reached the target on all 3 instances");
    expect_contains(report("--problems practicum-01"), "None of these problems has a minimum");
    const char *page = report("--solvers gradient --tau 1e-12");
    expect_contains(page, "No solver reached the target on any of the 3 instances");
    cr_expect(!strstr(page, ">nan") && !strstr(page, ">inf"));
    outcome empty = shell("minbench report r.h5 -o none --solvers bfgs --steps splitting");
    cr_expect_eq(empty.status, 2);
    expect_contains(empty.err, "no runs that match");
    cr_expect_neq(shell("test -e none").status, 0);
}

Test(report, a_lone_shard_is_not_taken_for_the_whole) {
    sweep("--problems practicum --solvers bfgs --shard 0/2");
    expect_contains(shell("minbench table r.h5").err, "only one of 2 shards");
}

Test(report, names_stay_text) {
    static const char name[] = "=`touch ran` \"q\" <script>_%&|";
    write_runs("r.h5", (mb_record[]){made_run(name, name, 10), made_run(name, "B", 20)}, 2);
    const char *page = report("");
    expect_contains(page, "=`touch ran` &quot;q&quot; &lt;script&gt;_%&amp;|");
    cr_expect_str_eq(shell("grep -c '<script' out/index.html").out, "1\n");
    expect_contains(read_text("out/report.md"),
                    "=\\`touch ran\\` \"q\" &lt;script&gt;\\_%&amp;\\|");
    expect_contains(read_text("out/report.tex"), "script\\textgreater{}\\_\\%\\&\\textbar{}");
    expect_contains(read_text("out/tables/solvers.csv"), "\n\"'=`touch ran` \"\"q\"\"");
    expect_contains(shell("minbench profile r.h5").out, "\n\"'=`touch");
    cr_expect_str_empty(shell("find . -name ran; grep -l '<script' out/figures/*.svg").out);
}

/* A run reaches the target at half its cost. The means are of 4 and 9, of 1 and 16, and of 1 and
   the budget of 10000. */
Test(report, a_varied_parameter_gets_a_figure_in_the_order_of_its_values) {
    mb_record runs[] = {made_run("p", "A:k=2", 8),  made_run("q", "A:k=2", 18),
                        made_run("p", "A:k=1", 2),  made_run("q", "A:k=1", 32),
                        made_run("p", "A:k=10", 2), made_run("q", "A:k=10", 2)};
    runs[5].row.outcome.solved = 0;
    runs[5].row.outcome.cost_to_target = -1;
    write_runs("r.h5", runs, MB_COUNT(runs));
    expect_contains(report(""), "is lowest for A:k=1.");
    expect_contains(read_text("out/figures/cost-of-a-against-k.dat"), "1 4 0\n2 6 0\n10 100 1\n");
}

/* From 10 and 1000 to 40 and 1000, the geometric mean doubles; the new problem does not count. */
Test(report, history_follows_the_runs_in_common) {
    mb_record later[] = {made_run("p", "A", 40), made_run("q", "A", 1000), made_run("r", "A", 7),
                         made_run("p", "new", 50)};
    later[1].row.outcome.solved = 0;
    write_runs("v1.h5", (mb_record[]){made_run("p", "A", 10), made_run("q", "A", 1000)}, 2);
    write_runs("v2.h5", later, MB_COUNT(later));
    outcome run =
        shell("minbench export v1.h5 --format csv >v1.csv; minbench plot v1.csv v2.h5 -o h");
    cr_assert_eq(run.status, 0, "%s", run.err);
    expect_contains(read_text("h/history.dat"), "# A: x, y, failed\n0 0 0\n1 100 1\n");
    expect_contains(read_text("h/history-cost-1.dat"), "0 100 0\n1 200 1\n");
    expect_contains(read_text("h/history-cost-1.dat"), "0 NaN 0\n1 50 0\n");
    expect_contains(read_text("h/history.svg"), "fewer runs solved");
    write_runs("v3.h5", &later[2], 1);
    expect_contains(shell("minbench plot v1.h5 v3.h5 -o h").err, "no runs in common");
}
