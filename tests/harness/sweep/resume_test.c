#include "harness/clock.h"
#include "harness/sweep/sweep.h"
#include "numerics/pcg.h"
#include "tests/harness/sweep/sweeps.h"
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

SCRATCH_SUITE(resume);

#define LONG                                                                                       \
    "run --problems rosenbrock,eason-fenton --solvers gradient/golden,nelder-mead,bfgs "           \
    "--tolerances 1e-3,1e-6 --starts 250 --budget 20000 "

/* The moments are points in the progress of the work, from start-up to the closing of the file. */
Test(resume, a_sweep_killed_at_random_moments_ends_with_the_same_bytes) {
    double began = mb_clock();
    minbench_ok(LONG "--jobs 2 -o whole.h5");
    double length = mb_clock() - began;
    mb_pcg pcg = mb_pcg_seed(8, 0);
    int kills = 0;
    for (int round = 0; round < 4; round++) {
        for (int i = 0; i < 3; i++) {
            pid_t pid = minbench_start(LONG "--resume --jobs 2 -o broken.h5");
            usleep((useconds_t)(1e6 * length * mb_pcg_uniform(&pcg, 0, 0.2 + 0.2 * round)));
            kills += signal_and_wait(pid, SIGKILL) == 128 + SIGKILL;
            if (access("broken.h5", F_OK) == 0)
                expect_same_file("whole.h5", "broken.h5");
        }
        minbench_ok(LONG "--resume --jobs 3 -o broken.h5");
        expect_same_file("whole.h5", "broken.h5");
        cr_assert(unlink("broken.h5") == 0 && shell("ls broken.h5*").status != 0);
    }
    cr_expect_geq(kills, 1);
}

static bool stop_halfway(void *watcher, int64_t done, int64_t total) {
    *(int64_t *)watcher = done;
    return 2 * done < total;
}

/* Returns how many runs the journal then holds. */
static int64_t break_off(const char *experiment, const char *output) {
    int64_t done = 0;
    mb_error error;
    mb_sweep_summary summary;
    mb_sweep_options options = {
        .output = output, .jobs = 1, .watch = stop_halfway, .watcher = &done};
    cr_assert_not(mb_sweep_text(experiment, &options, &summary, &error));
    cr_assert(summary.resumable && access(output, F_OK) != 0, "%s", error.message);
    return done;
}

/* Resumes, compares with a fresh sweep, and returns how many runs were reused. */
static int64_t resume_as(const char *experiment, const char *output) {
    mb_error error;
    mb_sweep_summary fresh;
    mb_sweep_summary resumed;
    cr_assert(mb_sweep_text(experiment, &(mb_sweep_options){.output = "fresh.h5", .force = true},
                            &fresh, &error) &&
                  mb_sweep_text(experiment, &(mb_sweep_options){.output = output, .resume = true},
                                &resumed, &error),
              "%s", error.message);
    expect_same_file("fresh.h5", output);
    return resumed.reused;
}

#define SWEEP(keys) "[sweep]\nproblems = bowl, rosenbrock\nsolvers = mine, bfgs\n" keys "\n"
#define BOWL(keys) "[problem bowl]\nformula = x^2 + 3y^2\nstart = 1, 2\n" keys "\n"
#define MINE(keys) "[solver mine]\nmethod = nelder-mead\n" keys "\n"
#define BASE SWEEP("starts = 50") BOWL("") MINE("")

Test(resume, every_run_in_the_journal_is_reused) {
    int64_t done = break_off(BASE, "a.h5");
    cr_expect_eq(resume_as(BASE, "a.h5"), done);
}

Test(resume, a_torn_or_damaged_journal_gives_the_same_bytes) {
    mb_pcg pcg = mb_pcg_seed(3, 0);
    for (int i = 0; i < 8; i++) {
        int64_t done = break_off(BASE, "a.h5");
        struct stat status;
        cr_assert_eq(stat("a.h5.journal", &status), 0);
        unsigned place = 24 + mb_pcg_below(&pcg, (uint32_t)status.st_size - 32);
        if (i % 2)
            cr_assert_eq(truncate("a.h5.journal", place), 0);
        else
            shell("printf damaged! | dd of=a.h5.journal bs=1 seek=%u conv=notrunc", place);
        cr_expect_lt(resume_as(BASE, "a.h5"), done);
        cr_assert_eq(unlink("a.h5"), 0);
    }
}

Test(resume, a_changed_experiment_reuses_only_what_is_the_same) {
    static const struct {
        const char *experiment;
        int64_t reused; /* of the 2 problems x 2 solvers x 50 starts */
    } cases[] = {
        {BASE, 200},
        {SWEEP("starts = 70\ntolerances = 1e-3, 1e-8") BOWL("") MINE(""), 200},
        {SWEEP("starts = 50") BOWL("") MINE("expansion = 2.9"), 100},
        {SWEEP("starts = 50") BOWL("minimum = 0") MINE(""), 100},
        {SWEEP("starts = 50") BOWL("") "[solver mine]\nmethod = simplex\n", 100},
        {SWEEP("starts = 50") "[problem bowl]\nformula = x^2 + 4y^2\nstart = 1, 2\n" MINE(""), 100},
        {SWEEP("starts = 50\nseed = 2") BOWL("") MINE(""), 0},
        {SWEEP("starts = 50\njitter = 0.2") BOWL("") MINE(""), 0},
        {SWEEP("starts = 50\nbudget = 40") BOWL("") MINE(""), 0},
        {SWEEP("starts = 50\ntau = 0.1") BOWL("") MINE(""), 0},
    };
    resume_as(BASE, "base.h5");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell("cp base.h5 a.h5");
        cr_expect_eq(resume_as(cases[i].experiment, "a.h5"), cases[i].reused, "case %zu", i);
    }
}

Test(resume, a_journal_serves_a_smaller_and_reordered_sweep) {
    cr_assert_geq(break_off(BASE, "a.h5"), 100);
    cr_expect_eq(resume_as("problems = bowl\nsolvers = cg, bfgs, mine\nstarts = 7\n" BOWL("")
                               MINE(""),
                           "a.h5"),
                 14);
}

Test(resume, work_is_not_thrown_away_without_force) {
    break_off(BASE, "a.h5");
    minbench_refuses("run --problems rosenbrock --solvers bfgs -o a.h5", "--resume");
    cr_expect_geq(resume_as(BASE, "a.h5"), 100);
    minbench_refuses("run --problems rosenbrock --solvers bfgs --resume -o a.h5", "199 runs");
    expect_same_file("fresh.h5", "a.h5");
    expect_contains(
        minbench_ok("run --problems rosenbrock --solvers bfgs --resume --force -o a.h5"),
        "1 reused");
}

Test(resume, a_file_that_was_being_forced_over_is_not_reused) {
    int64_t done = break_off(BASE, "a.h5");
    resume_as(BASE, "old.h5");
    shell("mv old.h5 a.h5");
    cr_expect_eq(resume_as(BASE, "a.h5"), done);
}

Test(resume, a_full_disk_keeps_the_work) {
    minbench_ok(LONG "-o whole.h5");
    outcome full = shell("ulimit -f 1000; minbench " LONG "-o a.h5");
    cr_expect_eq(full.status, 2, "%s", full.err);
    expect_contains(full.err, "--resume");
    cr_expect_str_eq(shell("ls a.h5*").out, "a.h5.journal\n");
    expect_contains(minbench_ok(LONG "--resume -o a.h5"), "reused");
    expect_same_file("whole.h5", "a.h5");
}

#define ENDLESS "run --problems rosenbrock --solvers gradient/grid --starts 1e6 -o a.h5 "

Test(resume, ctrl_c_keeps_the_work_and_a_second_sweep_is_turned_away) {
    pid_t pid = minbench_start(ENDLESS "--jobs 1");
    await_file("a.h5.journal", 100);
    minbench_refuses(ENDLESS "--force", "another sweep");
    minbench_refuses(ENDLESS "--resume", "another sweep");
    cr_expect_eq(signal_and_wait(pid, SIGINT), 128 + SIGINT);
    expect_contains(read_text("log"), "--resume");
    cr_expect_str_eq(shell("ls a.h5*").out, "a.h5.journal\n");
    expect_contains(
        minbench_ok("run --problems rosenbrock --solvers gradient/grid --resume -o a.h5"),
        "1 reused");
}
