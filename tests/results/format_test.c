/* Every later version must read tests/data/format-1.h5 whole. Never write that file again. */
#include "results/store.h"
#include "tests/support/support.h"

#define KEPT SOURCE_DIR "/tests/data/format-1.h5"

SCRATCH_SUITE(format_1);

Test(format_1, rows_points_causes_and_timings) {
    outcome json = shell("minbench export '%s' --format json", KEPT);
    cr_expect_str_eq(
        json.out,
        "[\n{\"problem\": \"rosenbrock\", \"transform\": \"none\", \"solver\": \"gradient\", "
        "\"step\": \"golden\", \"tol\": 1e-06, \"start\": 0, \"n\": 2, \"params\": "
        "\"step.tol=0.01\", "
        "\"seed\": 7, \"jitter\": 0.1, \"budget\": 1000, \"tau\": 1e-07, \"status\": "
        "\"converged\", "
        "\"verdict\": \"minimum\", \"solved\": 1, \"f0\": 24.2, \"f\": 1e-12, \"f_best\": 5e-13, "
        "\"f_star\": 0, \"iterations\": 9, \"f_evals\": 100, \"g_evals\": 10, \"h_evals\": 1, "
        "\"cost\": 123, \"cost_to_target\": 90, \"stage1_cost\": 60, \"minimum\": \"global\", "
        "\"x\": [1, 1.000001], \"cause\": null, \"seconds\": 0.25},\n"
        "{\"problem\": \"задача\", \"transform\": \"noise\", \"solver\": \"mine\", "
        "\"step\": \"none\", \"tol\": 0.01, \"start\": 4, \"n\": 3, \"params\": \"\", "
        "\"seed\": 7, \"jitter\": 0.1, \"budget\": 1000, \"tau\": 1e-07, \"status\": \"failed\", "
        "\"verdict\": \"inconclusive\", \"solved\": -1, \"f0\": 3, \"f\": null, \"f_best\": null, "
        "\"f_star\": null, \"iterations\": -1, \"f_evals\": 2, \"g_evals\": 0, \"h_evals\": 0, "
        "\"cost\": 2, \"cost_to_target\": -1, \"stage1_cost\": -1, \"minimum\": \"unknown\", "
        "\"x\": [-1, 0, 2.5], \"cause\": \"the command exited with status 3\", \"seconds\": "
        "1.5}\n]\n");
    expect_contains(shell("minbench export '%s'", KEPT).out, ",3,nan,-inf,nan,");
}

Test(format_1, its_verdicts_are_of_the_first_judge) {
    shell("minbench export '%s' -o kept.csv", KEPT);
    expect_contains(shell("minbench compare kept.csv '%s' --exact --format json", KEPT).out,
                    "\"judge_changed\": false");
}

Test(format_1, attributes_skips_and_traces) {
    mb_error error = {0};
    mb_reader *reader = mb_reader_open(KEPT, MB_READ_TRACES, &error);
    cr_assert(reader, "%s", error.message);
    const mb_file_info *info = mb_reader_info(reader);
    size_t skips = 0;
    const mb_skip *skip = mb_reader_skips(reader, &skips);
    mb_buffer text = {0};
    mb_putf(&text, "%s|%s|%d/%d|%s|%zu: %s %s %s %s %s", info->version, info->experiment,
            (int)info->shard_index, (int)info->shard_count, info->host, skips, skip->problem,
            skip->transform, skip->solver, skip->step, skip->reason);
    for (const mb_record *run = NULL; mb_reader_next(reader, &run, &error) && run;) {
        mb_put_char(&text, '|');
        for (const mb_trace_point *at = run->trace; at < run->trace + run->trace_length; at++)
            mb_putf(&text, "(%d %d %d %g)", (int)at->f_evals, (int)at->g_evals, (int)at->h_evals,
                    at->f);
    }
    cr_expect_str_eq(text.data, "0.1.0|[sweep]\nproblems = rosenbrock, задача\n|1/3|a host|"
                                "1: задача noise gradient golden gradient needs a gradient|"
                                "(1 0 0 24.2)(80 5 0 1e-06)(100 10 1 5e-13)|(1 0 0 3)");
    mb_buffer_free(&text);
    mb_reader_close(reader);
}

/* Written by 0.3, and never again: (x-1)^2 + (y-2)^2 from (4, 0) with y fixed, in two repeats. */
Test(format_1, the_columns_after_judge) {
    outcome csv = shell("minbench export '%s' | cut -d, -f16,17,29,37,40,41",
                        SOURCE_DIR "/tests/data/format-1-bounds.h5");
    cr_expect_str_eq(csv.out, "f0,f,uses,verdict_budget,repeat,n_free\n"
                              "13,4,derivatives,500,0,1\n13,4,derivatives,500,1,1\n");
}
