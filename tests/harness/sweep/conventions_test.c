/* Budgets for each dimension, repeats and relative jitter, through whole sweeps. */
#include "results/store.h"
#include "tests/harness/columns.h"
#include <string.h>

SCRATCH_SUITE(conventions);

#define NOISY                                                                                      \
    "--problems rosenbrock --solvers nelder-mead --budget 60 --starts 2 --transforms "             \
    "rotation,noise:0.1 "

static const char *run(const char *flags) {
    outcome done = shell("minbench run --jobs 2 %s", flags);
    cr_assert_eq(done.status, 0, "%s", done.err);
    return done.err;
}

static void expect_the_stored_experiment_runs_again(const char *file) {
    mb_reader *reader = mb_reader_open(file, MB_READ_ROWS, NULL);
    cr_assert(reader);
    write_text("again.ini", mb_reader_info(reader)->experiment);
    mb_reader_close(reader);
    run("again.ini -o again.h5");
    cr_expect_eq(shell("cmp %s again.h5", file).status, 0);
}

Test(conventions, each_run_has_the_budget_of_its_dimension) {
    run("--problems rosenbrock,mgh-21:4 --solvers nelder-mead --budget '5(n+1)' -o a.h5");
    cr_expect_str_eq(columns_of("a.h5", "n budget cost status cut_off"),
                     "2 15 15 budget 1\n4 25 25 budget 1\n");
    expect_the_stored_experiment_runs_again("a.h5");
}

/* The first run's budget fits 32 bits, and the second's does not. */
Test(conventions, traces_have_room_for_the_greatest_budget) {
    run("--problems rosenbrock,mgh-21:4 --solvers bfgs --budget 1e9n --shard 0/1 -o a.h5");
    shell("minbench merge a.h5 -o b.h5");
    mb_reader *reader = mb_reader_open("b.h5", MB_READ_ROWS, NULL);
    cr_expect(reader && mb_reader_info(reader)->long_counts);
    mb_reader_close(reader);
}

Test(conventions, a_repeat_has_new_noise_and_the_same_start_and_rotation) {
    run(NOISY "-o once.h5");
    run(NOISY "--repeats 3 -o a.h5");
    cr_expect_str_eq(shell("minbench export a.h5 | grep -v ',[12],2,0,0$'").out,
                     shell("minbench export once.h5").out);
    write_text("ends", columns_of("a.h5", "transform start f0 f"));
    cr_expect_str_eq(shell("sort -u ends | cut -d' ' -f1 | uniq -c | tr -s ' '").out,
                     " 6 noise:0.1\n 2 rotation\n");
    cr_expect_str_eq(shell("cut -d' ' -f1-3 ends | sort -u | wc -l").out, "4\n");
    expect_the_stored_experiment_runs_again("a.h5");
}

Test(conventions, shards_and_resume_give_the_same_repeats) {
    run(NOISY "--repeats 3 -o a.h5");
    run(NOISY "--repeats 3 --shard 0/2");
    run(NOISY "--repeats 3 --shard 1/2");
    cr_expect_eq(shell("minbench merge results-*.h5 -o m.h5 && cmp a.h5 m.h5").status, 0);
    run(NOISY "--repeats 2 -o b.h5");
    expect_contains(run(NOISY "--repeats 3 --resume -o b.h5"), "12 runs (8 reused)");
    cr_expect_eq(shell("cmp a.h5 b.h5").status, 0);
    expect_contains(shell("minbench run " NOISY "--resume -o b.h5").err, "8 runs that are not in");
}

Test(conventions, compare_and_the_exports_tell_repeats_apart) {
    run(NOISY "--repeats 2 -o a.h5");
    run(NOISY "-o once.h5");
    cr_expect_eq(shell("minbench export a.h5 >a.csv; minbench compare --exact a.csv a.h5").status,
                 0);
    expect_contains(shell("minbench compare a.h5 once.h5").out, "start 0, repeat 1: missing");
    cr_expect_str_eq(shell("minbench export a.h5 --format iohanalyzer | cut -d, -f6 | sort -u").out,
                     "1\n2\n3\n4\nrun\n");
    run("--problems rosenbrock --solvers bfgs --repeats 2 -o b.h5");
    cr_expect_str_eq(
        shell("minbench export b.h5 --format perprof -o p; cat p/* | grep -o '^rosen[^ ]*'").out,
        "rosenbrock.0\nrosenbrock.0.1\n");
}

Test(conventions, relative_jitter_is_not_mixed_with_absolute) {
    write_text("e.ini",
               "solvers = bfgs\nstarts = 9\n[problem p]\nformula = (x/1e-6)^2\nstart = 1e-6\n");
    run("e.ini --jitter 10% -o a.h5");
    write_text("f0", columns_of("a.h5", "f0"));
    cr_expect_str_eq(shell("awk '$1 > 0.81 && $1 < 1.21' f0 | sort -u | wc -l").out, "9\n");
    expect_the_stored_experiment_runs_again("a.h5");
    cr_expect_null(strstr(run("e.ini --jitter 0.1 --resume -o again.h5"), "reused"));
    expect_contains(shell("minbench compare a.h5 again.h5").err, "jitter is 10% in 'a.h5' and 0.1");
}

Test(conventions, in_an_older_file_a_run_that_met_its_budget_was_cut_off) {
    run(NOISY "-o a.h5");
    cr_expect_eq(
        shell(
            "minbench export a.h5 | cut -d, -f1-28 >old.csv; minbench compare --exact old.csv a.h5")
            .status,
        0);
}

Test(conventions, runs_without_a_verdict_are_scored_and_not_mixed_with_others) {
    run("--problems rosenbrock --solvers bfgs --verdict-budget 0 -o a.h5");
    cr_expect_str_eq(columns_of("a.h5", "status verdict solved verdict_budget"),
                     "converged inconclusive 1 0\n");
    expect_the_stored_experiment_runs_again("a.h5");
    cr_expect_null(
        strstr(run("--problems rosenbrock --solvers bfgs --resume -o again.h5"), "reused"));
    outcome compared = shell("minbench compare again.h5 a.h5");
    cr_expect_eq(compared.status, 0);
    expect_contains(compared.out, "The verdict's budget differs");
}

/* The stored experiment spells out a budget that the user did not set. */
Test(conventions, running_again_does_not_cap_the_verdict) {
    write_text("e.ini",
               "solvers = nelder-mead\n[problem root]\nplugin = " BUILD_DIR "/tests/squares.so\n");
    run("e.ini -o a.h5");
    expect_the_stored_experiment_runs_again("a.h5");
    run("again.ini --budget 5 -o b.h5");
    cr_expect_str_eq(columns_of("b.h5", "verdict_budget"), "-1\n");
}
