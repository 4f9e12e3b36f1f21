/* Two problems under one name are refused, and one problem is not taken for two. */
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"

SCRATCH_SUITE(identity);

/* Writes NAME.h5 and its export NAME.csv. */
static void sweep(const char *name, const char *section) {
    write_text("e.ini", "[sweep]\nproblems = p\nsolvers = brent\nstarts = 2\nbudget = 40\n"
                        "tolerances = 1e-4\n[problem p]\n");
    write_text("section", section);
    outcome run = shell("cat section >> e.ini && minbench run e.ini --jobs 1 --force -o %s.h5 && "
                        "minbench export %s.h5 > %s.csv",
                        name, name, name);
    cr_assert_eq(run.status, 0, "%s", run.err);
}

static void expect_refusal(const char *command, const char *cause) {
    outcome run = shell("minbench %s", command);
    cr_expect_eq(run.status, 2, "%s", command);
    expect_contains(run.err, cause);
}

static void expect_accepted(const char *files) {
    outcome run = shell("minbench compare %s", files);
    cr_expect_lt(run.status, 2, "%s", run.err);
}

/* Each pair has the same f at its start. */
Test(identity, every_join_refuses_two_problems_under_one_name) {
    static const char *const cases[][3] = {
        {"formula = x^2\ninterval = -1, 3", "formula = x^2\ninterval = 0.5, 1.5",
         "p is on [-1, 3] in one and [0.5, 1.5] in the other"},
        {"formula = x^2\nstart = 1", "formula = x^2\ninterval = 0, 2", "p is on [-inf, inf]"},
        {"formula = x^2\nstart = 1", "formula = x^2\nstart = -1", "p has another start"},
        {"formula = x^2\nstart = 1", "formula = x^4\nstart = 1", "p is not the same function"},
        {"formula = x^2\nstart = 1", "formula = x^2 + sqrt(1-x)\nstart = 1", "and inf in the"}};
    static const char *const commands[] = {"table a.h5 --with b.h5", "profile a.h5 --with b.csv",
                                           "compare a.h5 b.h5", "compare a.csv b.h5",
                                           "plot a.h5 b.h5 -o history"};
    for (size_t i = 0; i < MB_COUNT(cases); i++) {
        sweep("a", cases[i][0]);
        sweep("b", cases[i][1]);
        for (size_t k = 0; k < MB_COUNT(commands); k++)
            expect_refusal(commands[k], cases[i][2]);
    }
}

/* Baselines hold these. With f = x, the values are the points. */
Test(identity, the_hash_and_the_points_never_change) {
    sweep("a", "formula = x\ninterval = 0, 2");
    cr_expect_str_eq(shell("tail -1 a.csv | cut -d, -f30-35").out,
                     "0,2,1699315201,0.8297187598579139,1.6004656954943206,0\n");
    sweep("a", "formula = x\nstart = -16");
    cr_expect_str_eq(shell("tail -1 a.csv | cut -d, -f30-35").out,
                     "-inf,inf,1905185408,-16.829718759857915,-17.60046569549432,0\n");
}

Test(identity, a_file_that_records_less_does_not_hide_a_difference) {
    mb_record runs[] = {made_run("p", "A", 10), made_run("p", "B", 10), made_run("p", "C", 10)};
    runs[1].row.identity = (mb_problem_id){0, 1, 7, 0, 2.1, 3.1, 0};
    runs[2].row.identity = (mb_problem_id){0, 1, 7, 0, 2.1, 3.2, 0};
    write_runs("a.h5", &runs[0], 1);
    write_runs("b.h5", &runs[1], 1);
    write_runs("c.h5", &runs[2], 1);
    cr_expect_eq(shell("minbench table a.h5 --with b.h5").status, 0);
    expect_refusal("table a.h5 --with b.h5 --with c.h5", "'b.h5' and 'c.h5' cannot be compared");
    expect_refusal("plot a.h5 b.h5 c.h5 -o history", "'b.h5' and 'c.h5' cannot be compared");
}

Test(identity, an_older_baseline_is_held_to_n_and_f0) {
    sweep("a", "formula = x^2\nstart = 1");
    sweep("b", "formula = 2x^2\nstart = 1");
    shell("cut -d, -f1-28 a.csv > old.csv; sed 's/,1,,1,/,2,,1,/' old.csv > wide.csv");
    cr_expect_eq(shell("minbench compare old.csv a.h5 --exact").status, 0);
    expect_refusal("compare old.csv b.h5", "p has f = 1 at start 0 in one and 2");
    expect_refusal("compare wide.csv a.h5", "p has n = 2 in one and 1");
}

/* Release 0.2 wrote the file, of x^2 on [-1, 3] from 1. */
Test(identity, an_older_file_is_held_to_what_its_experiment_states) {
    shell("cp '%s' old.h5", SOURCE_DIR "/tests/data/format-1-interval.h5");
    sweep("a", "formula = x^2\ninterval = -1, 3");
    cr_expect_eq(shell("minbench compare old.h5 a.h5 --exact").status, 0);
    cr_expect_eq(shell("minbench table old.h5 --with a.h5").status, 0);
    sweep("a", "formula = x^2\ninterval = 0.5, 1.5");
    expect_refusal("table old.h5 --with a.h5", "p is on [-1, 3]");
    sweep("a", "formula = x^2\ninterval = -1, 3\nstart = -1");
    expect_refusal("compare old.h5 a.h5", "p has another start");
}

Test(identity, rounding_makes_no_other_problem) {
    const double values[][2] = {{2.1, 2.1 + 1e-12}, {1e-17, -3e-17}, {2.1F, 2.1000004F}};
    mb_record run = made_run("p", "A", 10);
    for (size_t i = 0; i < MB_COUNT(values); i++) {
        for (size_t k = 0; k < 2; k++) {
            run.row.identity =
                (mb_problem_id){0,
                                1,
                                mb_start_hash(2, (double[]){k ? 0.1 + 0.2 : 0.3, k ? -0.0 : 0}),
                                0,
                                values[i][k],
                                3.1,
                                0};
            write_runs(k ? "b.h5" : "a.h5", &run, 1);
        }
        expect_accepted("a.h5 b.h5");
    }
    run.row.identity = (mb_problem_id){-INFINITY, INFINITY, 7, 0, 0.000123456789, 1.23456789e-5, 0};
    write_runs("a.h5", &run, 1);
    shell("minbench export a.h5 | sed "
          "'s/-inf.*/#NAME?,inf,7,0.000123457,1.23E-05,0,0,-1,,0,0,2,0,0/' "
          "> excel.csv");
    expect_accepted("excel.csv a.h5");
    run.row.identity.f2 = 1.23e-5;
    write_runs("b.h5", &run, 1);
    expect_refusal("compare a.h5 b.h5", "not the same function");
}

/* The command's k-th answer is this expression of x and k. */
static void sweep_command(const char *name, const char *answer) {
    write_text("f.py",
               "import sys, time\nfor k, line in enumerate(sys.stdin):\n"
               "    x = float(line.split()[1])\n    print(eval(sys.argv[1]), flush=True)\n");
    mb_buffer section = {0};
    mb_putf(&section, "command = python3 f.py \"%s\"\nstart = 1\ninterval = 0, 2\ntimeout = 3",
            answer);
    sweep(name, mb_buffer_text(&section));
    mb_buffer_free(&section);
}

Test(identity, noise_is_allowed_for) {
    sweep_command("a", "x*x + k*k % 7 / 1e4");
    sweep_command("b", "x*x + (k + 1) % 3 / 1e4");
    sweep_command("c", "x*x*x*x + k % 3 / 1e4");
    shell("cut -d, -f1-28 a.csv > old.csv");
    expect_accepted("a.h5 b.h5");
    expect_accepted("old.csv b.h5");
    expect_refusal("compare a.h5 c.h5", "p ");
}

/* Brent's method never comes to the fixed points. */
Test(identity, a_crash_or_a_hang_at_a_fixed_point_costs_no_run) {
    sweep_command("a", "x*x");
    const char *const answers[] = {"1/0 if x == 0.8297187598579139 else x*x",
                                   "time.sleep(99) if x == 0.8297187598579139 else x*x"};
    for (size_t i = 0; i < MB_COUNT(answers); i++) {
        sweep_command("b", answers[i]);
        cr_expect_eq(shell("minbench compare a.h5 b.h5 --exact").status, 0);
        cr_expect_str_eq(shell("tail -1 b.csv | cut -d, -f33").out, "nan\n");
    }
}

Test(identity, a_finished_sweep_is_resumed_without_a_call) {
    sweep_command("a", "open('called', 'w') and x*x");
    cr_expect_eq(shell("rm called && cp a.h5 b.h5 && minbench run e.ini --resume -o b.h5 && "
                       "cmp a.h5 b.h5 && test ! -e called")
                     .status,
                 0);
}
