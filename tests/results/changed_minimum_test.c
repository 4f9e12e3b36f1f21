/* Files that were scored against different values of f*. */
#include "tests/harness/columns.h"
#include <string.h>

SCRATCH_SUITE(changed_minimum);

/* The least value is 1, and f is 26 at the start. */
static void sweep(const char *name, const char *minimum, const char *flags) {
    write_text("e.ini", "[problem p]\nformula = x^2 + y^2 + 1\nstart = 3, 4\n");
    outcome run = shell("echo 'minimum = %s' >>e.ini; minbench run e.ini --force -o %s.h5 %s && "
                        "minbench export %s.h5 -o %s.csv",
                        minimum, name, flags, name, name);
    cr_assert_eq(run.status, 0, "%s", run.err);
}

/* Cut short, the run ends between 1 and 2. */
#define SHORT "--solvers nelder-mead --budget 30"

Test(changed_minimum, the_gate_reports_it_and_passes) {
    static const char *const minima[] = {"1", "best-known 2", "local 2", "unknown"};
    sweep("old", "2", SHORT);
    cr_assert_str_eq(columns_of("old.h5", "solved"), "1\n");
    for (size_t i = 0; i < sizeof minima / sizeof *minima; i++) {
        sweep("new", minima[i], SHORT);
        outcome gate = shell("minbench compare --exact old.csv new.h5");
        cr_expect_eq(gate.status, 0, "%s", gate.out);
        expect_contains(gate.out, "has changed on p from global 2 to ");
    }
    expect_contains(shell("minbench compare old.h5 new.h5 --format json").out,
                    "\"base\": {\"minimum\": \"global\", \"f_star\": 2}");
    expect_contains(shell("minbench compare old.h5 new.h5 --format junit").out, "to unknown");
    cr_expect(!strstr(shell("minbench compare old.csv old.h5").out, "has changed on"));
}

Test(changed_minimum, real_changes_still_fail) {
    sweep("old", "2", "--solvers nelder-mead --tolerances 1e-6");
    sweep("new", "1", "--solvers nelder-mead --tolerances 1e-6 --set size=1e-3");
    outcome gate = shell("minbench compare old.h5 new.h5");
    cr_expect_eq(gate.status, 1);
    expect_contains(gate.out, "more expensive; cost ");
    cr_expect(!strstr(gate.out, "cost to target"), "%s", gate.out);
    sweep("old", "2", "--solvers bfgs --budget 30");
    sweep("new", "1", "--solvers bfgs --budget 30");
    shell("awk -F, -v OFS=, 'NR == 2 {$15 = 0; $17 = 1.5} 1' new.csv >worse.csv");
    expect_contains(shell("minbench compare old.h5 worse.csv").out, "no longer solved");
}

static const char *costs(const char *files) {
    outcome table = shell("minbench table %s --kind starts --format csv >t.csv && awk -F, "
                          "'NR == 1 {for (i = 1; i <= NF; i++) c[$i] = i; next} "
                          "{print $c[\"solver\"], $c[\"median\"]}' t.csv | sort",
                          files);
    cr_assert_eq(table.status, 0, "%s", table.err);
    return table.out;
}

Test(changed_minimum, with_scores_all_runs_on_the_lower) {
    sweep("old", "2", SHORT);
    sweep("new", "best-known 1", "--solvers bfgs --budget 30");
    sweep("both", "1", "--solvers bfgs,nelder-mead --budget 30");
    expect_contains(costs("both.h5"), "nelder-mead inf");
    cr_expect_str_eq(costs("old.h5 --with new.h5"), costs("both.h5"));
    cr_expect_str_eq(costs("new.h5 --with old.csv"), costs("both.h5"));
    cr_expect_str_eq(costs("old.h5 --with both.h5"), costs("both.h5"));
    const char *said = shell("minbench table old.h5 --with new.h5").err;
    expect_contains(said, "scored again on the lower (1); the first is of 'old.h5' on p, with 1\n");
    cr_expect(!strstr(said, "went below"), "%s", said);
}

/* At 1e-3 the two targets are 1.025 and 1.0251, and no value of this run lies between them. */
Test(changed_minimum, a_small_change_keeps_the_cost_to_the_target) {
    sweep("old", "1.0001", "--solvers nelder-mead --tau 1e-3");
    sweep("new", "1", "--solvers bfgs --tau 1e-3");
    sweep("both", "1", "--solvers bfgs,nelder-mead --tau 1e-3");
    cr_expect_str_eq(costs("new.h5 --with old.h5"), costs("both.h5"));
    cr_expect_str_eq(costs("new.h5 --with old.csv"), costs("both.h5"));
}

Test(changed_minimum, a_fall_past_what_has_become_local_is_a_failure) {
    sweep("old", "2", SHORT);
    sweep("new", "local 2", "--solvers gradient/constant --set step.alpha=1e-6 --budget 30");
    expect_contains(costs("old.h5 --with new.h5"), "nelder-mead inf");
}
