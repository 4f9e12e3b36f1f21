#include "harness/sweep/sweep.h"
#include "tests/harness/sweep/sweeps.h"
#include <string.h>
#include <unistd.h>

SCRATCH_SUITE(sweep);

#define MIXED                                                                                      \
    "run --problems rosenbrock,maxquad,practicum-01 --solvers gradient,newton,nelder-mead "        \
    "--steps splitting,golden --tolerances 1e-2,1e-6 --starts 5 --transforms none,noise "          \
    "--budget 3000 "

Test(sweep, a_run_has_the_count_that_danilin_prints) {
    minbench_ok("run --problems rosenbrock --solvers hooke-jeeves --tolerances 1e-4");
    mb_row row = stored_run("results.h5", "hooke-jeeves", 0).row;
    cr_expect_eq(row.outcome.f_evals, 166);
    cr_expect_eq(row.budget, 100000);
    expect_near(row.outcome.f0, 24.2, 1e-12);
    cr_expect_str_eq(shell("ls").out, "results.h5\n");
}

/* Each record must be that of the same run made alone, with no worker and no journal. */
Test(sweep, records_arrive_whole_and_in_order) {
    mb_error error = {0};
    mb_sweep_summary summary;
    cr_assert(mb_sweep_text("problems = eason-fenton\nsolvers = newton/golden\nseed = 9\n"
                            "starts = 300\ntolerances = 1e-3, 1e-7\n",
                            &(mb_sweep_options){.output = "a.h5", .jobs = 3}, &summary, &error),
              "%s", error.message);
    cr_expect_eq(summary.runs, 600);
    mb_reader *reader = mb_reader_open("a.h5", MB_READ_ALL, &error);
    mb_problem *problem = mb_problem_open("eason-fenton", &error);
    mb_solver *solver = mb_solver_new("newton", "golden", &error);
    mb_result *alone = mb_result_new();
    for (int64_t run = 0; run < 600; run++) {
        double x0[2];
        mb_options options = MB_OPTIONS_INIT;
        options.tol = run < 300 ? 1e-3 : 1e-7;
        options.trace = true;
        options.x0 = x0;
        options.seed = mb_sweep_start(problem, "eason-fenton", 9, run % 300, 0.1, x0);
        const mb_record *kept = NULL;
        cr_assert(mb_minimize(solver, problem, &options, alone, &error));
        cr_assert(mb_reader_next(reader, &kept, &error));
        const mb_row *row = &kept->row;
        cr_assert(
            row->start == run % 300 && row->tol == options.tol && row->outcome.f == alone->f &&
            row->outcome.f0 == alone->f0 && row->outcome.f_best == alone->f_best &&
            row->outcome.status == alone->status && row->outcome.verdict == alone->verdict &&
            row->outcome.solved == alone->solved && row->outcome.iterations == alone->iterations &&
            row->outcome.f_evals == alone->f_evals && row->outcome.g_evals == alone->g_evals &&
            row->outcome.h_evals == alone->h_evals && row->outcome.cost == alone->cost &&
            row->outcome.cost_to_target == alone->cost_to_target);
        cr_assert_arr_eq(kept->x, alone->x, sizeof x0);
        cr_assert_eq(kept->trace_length, alone->trace_length);
        cr_assert_arr_eq(kept->trace, alone->trace, alone->trace_length * sizeof *alone->trace);
    }
    mb_result_free(alone);
    mb_solver_free(solver);
    mb_problem_close(problem);
    mb_reader_close(reader);
}

Test(sweep, the_bytes_do_not_depend_on_the_jobs) {
    minbench_ok(MIXED "--jobs 1 -o one.h5");
    minbench_ok(MIXED "--jobs 2 -o two.h5");
    minbench_ok(MIXED "--jobs 7 -o seven.h5");
    expect_same_file("one.h5", "two.h5");
    expect_same_file("one.h5", "seven.h5");
}

Test(sweep, the_stored_experiment_runs_the_same_sweep) {
    write_text("own.ini", "[problem \"a, b # c\"]\nformula = (x - 1)^2 + y^4\nstart = 3, 2\n"
                          "[solver wide]\nmethod = nelder-mead\nexpansion = 2.9\n"
                          "[solver gradient]\nsteps = fine, constant\n"
                          "[step fine]\nmethod = golden\ntol = 1e-6\n");
    minbench_ok("run own.ini --set step.alpha=0.01 --set stop=combined --starts 3 -o first.h5");
    mb_reader *reader = mb_reader_open("first.h5", MB_READ_ROWS, NULL);
    cr_assert(reader);
    write_text("again.ini", mb_reader_info(reader)->experiment);
    mb_reader_close(reader);
    minbench_ok("run again.ini -o second.h5");
    expect_same_file("first.h5", "second.h5");
}

Test(sweep, adding_a_solver_or_a_problem_changes_no_other_row) {
    minbench_ok(
        "run --problems rosenbrock --solvers bfgs --starts 4 --transforms rotation -o a.h5");
    minbench_ok("run --problems rosenbrock,maxquad --solvers cg,bfgs --starts 9 --transforms "
                "rotation -o b.h5");
    mb_row few = stored_run("a.h5", "bfgs/wolfe", 3).row;
    mb_row many = stored_run("b.h5", "bfgs/wolfe", 3).row;
    cr_expect(few.outcome.f0 == many.outcome.f0 && few.outcome.f == many.outcome.f &&
              few.outcome.cost == many.outcome.cost);
    cr_expect(stored_run("b.h5", "cg/wolfe", 3).row.outcome.f0 == few.outcome.f0);
    cr_expect(stored_run("b.h5", "cg/wolfe", 2).row.outcome.f0 != few.outcome.f0);
}

Test(sweep, skipped_pairings_are_stored_and_shown) {
    outcome dry = shell("minbench run --problems rosenbrock,maxquad --solvers newton,simplex "
                        "--starts 5 --dry-run; ls");
    cr_expect(strncmp(dry.out, "15 runs", 7) == 0, "%s", dry.out);
    expect_contains(dry.out, "skipped newton/splitting on maxquad: ");
    cr_expect_null(strstr(dry.out, "results.h5"));

    minbench_ok("run --problems rosenbrock,maxquad --solvers newton,simplex");
    mb_reader *reader = mb_reader_open("results.h5", MB_READ_ROWS, NULL);
    size_t count = 0;
    const mb_skip *skips = mb_reader_skips(reader, &count);
    cr_assert_eq(count, 1);
    cr_expect_str_eq(skips->problem, "maxquad");
    expect_contains(skips->reason, "smooth");
    mb_reader_close(reader);
    minbench_refuses("run --problems maxquad --solvers newton -o none.h5", "nothing to run");
}

Test(sweep, a_file_is_replaced_only_with_force) {
    write_text("results.h5", "precious");
    minbench_refuses("run --problems rosenbrock --solvers bfgs", "--force");
    minbench_refuses("run --problems rosenbrock --solvers bfgs --resume", "results.h5");
    cr_expect_str_eq(read_text("results.h5"), "precious");
    cr_expect_str_eq(shell("ls").out, "results.h5\n");
    minbench_ok("run --problems rosenbrock --solvers bfgs --force");
    cr_expect(mb_is_hdf5("results.h5"));
    minbench_refuses("run --problems rosenbrock --solvers bfgs -o .", "name of a file");
}

Test(sweep, time_is_recorded_only_on_request) {
    minbench_ok("run --problems rosenbrock --solvers bfgs -o deep/er/plain.h5");
    minbench_ok("run --problems rosenbrock --solvers bfgs --time -o timed.h5");
    cr_expect(isnan(stored_run("deep/er/plain.h5", "bfgs/wolfe", 0).seconds));
    cr_expect_gt(stored_run("timed.h5", "bfgs/wolfe", 0).seconds, 0);
}

Test(sweep, wrong_flags_get_one_line) {
    minbench_refuses("run --solvers nelder-maed", "'nelder-mead'");
    minbench_refuses("run --problems rosenbrok", "'rosenbrock'");
    minbench_refuses("run --solvers wolfe", "gradient/wolfe");
    minbench_refuses("run --problems x^2", "[problem NAME]");
    minbench_refuses("run --steps goldne", "'golden'");
    minbench_refuses("run --transforms noize", "'noise'");
    minbench_refuses("run --set expanson=3", "'expansion'");
    minbench_refuses("run --set expansion", "KEY=VALUE");
    minbench_refuses("run --starts 0", "--starts");
    minbench_refuses("run --tolerances 1e-3,-1", "negative");
    minbench_refuses("run --jobs 0", "--jobs");
    minbench_refuses("run --starts 1e7", "100 million");
    minbench_refuses("run missing.ini", "missing.ini");
    cr_expect_str_eq(shell("ls").out, "");
}

Test(sweep, the_summary_tells_solved_runs_from_the_rest) {
    expect_contains(
        shell("minbench run --problems rosenbrock --solvers bfgs,gradient --budget 500").err,
        "1 solved of the 2 with a known minimum");
}

Test(sweep, the_seed_draws_the_rotation) {
    const char *line = "minbench run --problems rosenbrock --solvers bfgs --transforms rotation "
                       "--seed %d --force && minbench export results.h5 --format json";
    double first = json_number(shell(line, 1).out, "x");
    cr_expect_gt(fabs(json_number(shell(line, 2).out, "x") - first), 1e-3);
}
