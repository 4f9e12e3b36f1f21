#include "tests/harness/sweep/sweeps.h"
#include <string.h>

SCRATCH_SUITE(shards);

#define SWEEP                                                                                      \
    "run --problems rosenbrock,maxquad --solvers newton,nelder-mead --tolerances 1e-2,1e-5 "       \
    "--budget 2000 "

static void run_shards(const char *flags, int count) {
    outcome ran = shell("for i in $(seq 0 %d); do minbench " SWEEP
                        "%s --shard $i/%d --force -o part-%%s.h5 || exit; done",
                        count - 1, flags, count);
    cr_assert_eq(ran.status, 0, "%s", ran.err);
}

Test(shards, merge_to_the_bytes_of_one_machine) {
    minbench_ok(SWEEP "--starts 101 -o whole.h5");
    run_shards("--starts 101", 4);
    minbench_ok("merge part-2.h5 part-0.h5 part-3.h5 part-1.h5 -o merged.h5");
    expect_same_file("whole.h5", "merged.h5");
    minbench_refuses("merge part-?.h5 -o merged.h5", "--force");
    expect_contains(minbench_ok(SWEEP "--starts 101 --shard 3/4 --resume -o part-%s.h5"),
                    "151 runs (151 reused)");
    minbench_ok("merge part-?.h5 --force -o merged.h5");
    expect_same_file("whole.h5", "merged.h5");
}

Test(shards, may_outnumber_the_runs) {
    minbench_ok(SWEEP "-o whole.h5");
    run_shards("", 8);
    minbench_ok("merge part-?.h5 -o merged.h5");
    expect_same_file("whole.h5", "merged.h5");
}

Test(shards, keep_their_timings) {
    run_shards("--time", 2);
    minbench_ok("merge part-?.h5 -o merged.h5");
    cr_expect(stored_run("merged.h5", "newton/splitting", 0).seconds ==
              stored_run("part-0.h5", "newton/splitting", 0).seconds);
}

Test(shards, that_are_missing_repeated_or_foreign_are_named) {
    run_shards("", 3);
    minbench_ok(SWEEP "--shard 0/3 --seed 2 -o seed.h5");
    minbench_ok(SWEEP "--shard 0/2 -o half.h5");
    minbench_ok(SWEEP "-o whole.h5");
    minbench_refuses("merge part-0.h5 part-2.h5", "shard 1 of 3 is missing");
    minbench_refuses("merge part-1.h5", "shards 0, 2 of 3 are missing");
    minbench_refuses("merge part-?.h5 part-1.h5", "shard 1 is repeated");
    minbench_refuses("merge seed.h5 part-1.h5 part-2.h5", "'seed.h5' is foreign");
    minbench_refuses("merge part-?.h5 seed.h5", "seed       = 2");
    minbench_refuses("merge part-?.h5 half.h5", "one of 2 shards, not of 3");
    minbench_refuses("merge whole.h5", "no shard");
    cr_expect_str_eq(shell("ls results*").out, "");
}

Test(shards, find_their_place) {
    static const char *const cases[][2] = {
        {"OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=5 SLURM_PROCID=0 SLURM_NTASKS=1", "2/5"},
        {"PMI_RANK=1 PMI_SIZE=3", "1/3"},
        {"SLURM_PROCID=3 SLURM_STEP_NUM_TASKS=4 SLURM_NTASKS=16", "3/4"},
        {"SLURM_ARRAY_TASK_ID=4 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=4 "
         "SLURM_ARRAY_TASK_COUNT=4 SLURM_PROCID=0 SLURM_NTASKS=8",
         "3/4"},
        {"SLURM_ARRAY_TASK_ID=20 SLURM_ARRAY_TASK_MIN=10 SLURM_ARRAY_TASK_MAX=30 "
         "SLURM_ARRAY_TASK_STEP=10 SLURM_ARRAY_TASK_COUNT=3 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2",
         "3/6"},
        {"SLURM_ARRAY_TASK_ID=7 SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_COUNT=2", "has gaps"},
        {"", "finds none"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_contains(shell("env -i PATH=\"$PATH\" %s minbench " SWEEP
                              "--shard auto --dry-run 2>&1",
                              cases[i][0])
                            .out,
                        cases[i][1]);
    expect_contains(shell("PMI_RANK=0 PMI_SIZE=2 minbench run --shard auto -o a.h5").err, "%s");
    minbench_refuses("run --shard 4/4", "from 0 to 3");
    minbench_refuses("run --shard 4", "I/N");
    minbench_refuses("run -o part-%s.h5", "--shard");
}
