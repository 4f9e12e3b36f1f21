#include "results/rows.h"
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include <float.h>
#include <string.h>

SCRATCH_SUITE(exports);

Test(exports, csv_has_the_columns_and_reads_back_exactly) {
    const double values[] = {0.1 + 0.2, 1.0 / 3, DBL_MAX,   DBL_TRUE_MIN,
                             0.0,       -0.0,    -INFINITY, 1.234};
    mb_record runs[MB_COUNT(values)];
    for (size_t i = 0; i < MB_COUNT(runs); i++) {
        runs[i] = made_run("p", "s", 10);
        runs[i].row.outcome.f = values[i];
        runs[i].row.f_star = NAN;
        runs[i].row.seed = INT64_MAX;
    }
    write_runs("a.h5", runs, MB_COUNT(runs));
    expect_contains(
        shell("minbench export a.h5 --format csv -o a.csv; cat a.csv").out,
        "problem,transform,solver,step,tol,start,n,params,seed,jitter,budget,tau,status,"
        "verdict,solved,f0,f,f_best,f_star,iterations,f_evals,g_evals,h_evals,cost,"
        "cost_to_target,stage1_cost,minimum,judge,uses,lower,upper,x0_hash,f1,f2,f_noise,"
        "relative_jitter,verdict_budget,wrong_derivative,cut_off,repeat,n_free,bounds_hash,outside_"
        "evals\n"
        "p,none,s,none,1e-06,0,2,,9223372036854775807,0.1,10000,1e-07,converged,minimum,"
        "1,24.2,0.30000000000000004,1e-12,nan,7,10,0,0,10,5,-1,global,3,,nan,nan,-1,nan,nan,nan,"
        "0,-1,,0,0,2,0,0\n");
    mb_rows *rows = mb_rows_open("a.csv", NULL);
    for (size_t i = 0; i < MB_COUNT(values); i++) {
        const mb_row *row = NULL;
        cr_assert(rows && mb_rows_next(rows, &row, NULL) && row);
        cr_expect(row->outcome.f == values[i] && !signbit(row->outcome.f) == !signbit(values[i]),
                  "%zu", i);
        cr_expect(isnan(row->f_star) && row->seed == INT64_MAX);
    }
    mb_rows_close(rows);
}

static const char *chosen(const char *flags) {
    return shell("minbench export a.h5 %s | tail -n +2 | cut -d, -f24 | tr '\\n' ' '", flags).out;
}

Test(exports, filters) {
    mb_record runs[] = {made_run("rosenbrock", "gradient", 1), made_run("mgh-01", "gradient", 2),
                        made_run("mine", "nelder-mead", 3), made_run("mine", "nelder-mead", 4)};
    runs[0].row.step = "golden";
    runs[1].row.step = "wolfe";
    runs[2].row.tol = 1e-2;
    runs[3].row.transform = "noise";
    write_runs("a.h5", runs, MB_COUNT(runs));
    cr_expect_str_eq(chosen("--problems core,MINE"), "1 3 4 ");
    cr_expect_str_eq(chosen("--problems 'm*' --solvers all --tolerances all"), "2 3 4 ");
    cr_expect_str_eq(chosen("--solvers gradient"), "1 2 ");
    cr_expect_str_eq(chosen("--solvers '*/wolfe'"), "2 ");
    cr_expect_str_eq(chosen("--steps golden,none --tolerances 0.000001"), "1 4 ");
    cr_expect_str_eq(chosen("--transforms noise"), "4 ");
    outcome wrong = shell("minbench export a.h5 --solvers gradient,nelder-maed");
    cr_expect(wrong.status == 2 && !*wrong.out);
    expect_contains(wrong.err, "no solver 'nelder-maed'; the nearest is 'nelder-mead'");
    expect_contains(shell("minbench export a.h5 --problems mine --steps wolfe").err,
                    "no run matches");
}

Test(exports, never_replaces_results) {
    mb_record run = made_run("p", "s", 10);
    write_runs("a.h5", &run, 1);
    cr_expect_eq(shell("minbench export a.h5 -o a.h5").status, 2);
    cr_expect(mb_is_hdf5("a.h5"));
    expect_contains(shell("minbench export a.h5 >/dev/full").err, "No space left");
}

static void write_three_runs(void) {
    static const mb_trace_point first[] = {{1, 0, 0, 24.2}, {2, 1, 0, 1e-12}};
    static const mb_trace_point second[] = {{2, 0, 0, 3}};
    mb_record runs[] = {made_run("a b_c", "s", 4), made_run("a b_c", "s", 2),
                        made_run("q", "t", 0)};
    runs[0].trace = first;
    runs[0].trace_length = 2;
    runs[1].trace = second;
    runs[1].trace_length = 1;
    runs[1].row.start = 1;
    runs[1].row.outcome.solved = 0;
    runs[1].row.outcome.cost_to_target = -1;
    runs[1].row.outcome.f = NAN;
    runs[1].cause = "it \"broke\"";
    runs[2].row.step = "r";
    write_runs("a.h5", runs, MB_COUNT(runs));
}

Test(exports, json) {
    write_three_runs();
    const char *json = shell("minbench export a.h5 --format json").out;
    expect_contains(json, "[\n{\"problem\": \"a b_c\", \"transform\": \"none\", ");
    expect_contains(json, "\"f\": null, ");
    expect_contains(json,
                    "\"x\": [1, -0.5], \"cause\": \"it \\\"broke\\\"\", \"seconds\": null},\n");
}

Test(exports, perprof_has_no_zero_cost_and_no_repeated_name) {
    write_three_runs();
    cr_expect_eq(shell("minbench export a.h5 --format perprof").status, 2);
    cr_assert_eq(shell("minbench export a.h5 --format perprof -o out/p").status, 0);
    cr_expect_str_eq(read_text("out/p/s.txt"),
                     "---\nalgname: \"s\"\nsuccess: c\nfree_format: True\n---\n"
                     "a%20b%5Fc.0 c 2\na%20b%5Fc.1 d 2\n");
    expect_contains(read_text("out/p/t+r.txt"), "---\nq.0 c 1\n");
}

Test(exports, iohanalyzer_puts_a_solver_s_runs_on_one_grid) {
    write_three_runs();
    cr_expect_str_eq(shell("minbench export a.h5 --format iohanalyzer --solvers s").out,
                     "evaluations,fval,function,algorithm,dimension,run\n"
                     "1,24.2,a b_c,s,2,1\n2,24.2,a b_c,s,2,1\n3,24.2,a b_c,s,2,1\n"
                     "4,1e-12,a b_c,s,2,1\n"
                     "1,24.2,a b_c,s,2,2\n2,3,a b_c,s,2,2\n3,3,a b_c,s,2,2\n4,3,a b_c,s,2,2\n");
}

Test(exports, perprof_gets_no_solver_without_a_success_and_no_stale_file) {
    mb_record runs[] = {made_run("p", "old", 4), made_run("p", "good", 4), made_run("p", "bad", 4)};
    write_runs("a.h5", runs, MB_COUNT(runs));
    cr_assert_eq(shell("minbench export a.h5 --format perprof -o p").status, 0);
    write_text("p/own.txt", "---\nalgname: own\nsuccess: c\nfree_format: True\n---\np.0 c 7\n");
    runs[2].row.outcome.solved = 0;
    runs[2].row.outcome.cost_to_target = -1;
    write_runs("a.h5", runs + 1, 2);
    cr_expect_eq(shell("minbench export a.h5 --format perprof --solvers bad -o p").status, 2);
    cr_expect_str_eq(shell("ls p").out, "bad.txt\ngood.txt\nold.txt\nown.txt\n");
    outcome run = shell("minbench export a.h5 --format perprof -o p && ls p");
    cr_expect_str_eq(run.out, "good.txt\nown.txt\n");
    expect_contains(run.err, "solves nothing: bad");
    expect_contains(run.err, "earlier export: p/old.txt");
}

/* Each run goes from 10 to 3. The last one falls out of the basin of a local minimum at 5. */
Test(exports, iohanalyzer_may_get_the_distance_to_the_minimum) {
    static const mb_trace_point trace[] = {{1, 0, 0, 10}, {2, 0, 0, 3}};
    static const mb_minimum minima[] = {MB_MINIMUM_GLOBAL, MB_MINIMUM_UNKNOWN, MB_MINIMUM_NONE,
                                        MB_MINIMUM_LOCAL};
    static const double stated[] = {-2, NAN, NAN, 5};
    mb_record runs[] = {made_run("a", "s", 2), made_run("b", "s", 2), made_run("c", "s", 2),
                        made_run("d", "s", 2)};
    for (size_t i = 0; i < MB_COUNT(runs); i++) {
        runs[i].trace = trace;
        runs[i].trace_length = 2;
        runs[i].row.minimum = minima[i];
        runs[i].row.f_star = stated[i];
        runs[i].row.outcome.f0 = 10;
        runs[i].row.outcome.f = runs[i].row.outcome.f_best = 3;
        runs[i].row.outcome.solved = isnan(stated[i]) ? -1 : 0;
        runs[i].row.outcome.cost_to_target = -1;
    }
    write_runs("a.h5", runs, MB_COUNT(runs));
    outcome run =
        shell("minbench export a.h5 --format iohanalyzer --subtract-minimum | cut -d, -f1-3");
    cr_expect_str_eq(run.out,
                     "evaluations,fval,function\n1,12,a\n2,5,a\n1,7,b\n2,0,b\n1,5,d\n2,5,d\n");
    expect_contains(run.err, "no minimum to subtract: c");
    cr_expect_eq(shell("minbench export a.h5 --subtract-minimum").status, 2);
}

Test(exports, github_charges_a_failure_twice_the_budget) {
    write_three_runs();
    const char *json = shell("minbench export a.h5 --format github-benchmark").out;
    expect_contains(json, "{\"name\": \"t/r\", \"unit\": \"evaluations\", \"value\": 1, ");
    expect_near(json_number(json, "value"), sqrt(4.0 * 20000), 1e-8);
}
