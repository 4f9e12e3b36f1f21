/* A whole recorded sweep of Nelder-Mead on Rosenbrock: verdicts, traces and the HDF5 file. */
#include "harness/sweep/sweep.h"
#include "perf/perf.h"
#include "text/number.h"
#include <math.h>
#include <unistd.h>

enum { ROUNDS = 9, RUNS = 50000 };
static const char OUTPUT[] = "perf-sweep.h5";

static bool time_sweep(int64_t jobs, double *seconds, int64_t *evaluations, mb_error *error) {
    char experiment[160];
    mb_sweep_summary summary;
    mb_format(
        experiment, sizeof experiment,
        "[sweep]\nproblems = rosenbrock\nsolvers = nelder-mead\ntolerances = 1e-8\nstarts = %d\n",
        RUNS);
    *seconds = -mb_clock();
    if (!mb_sweep_text(experiment,
                       &(mb_sweep_options){.output = OUTPUT, .jobs = jobs, .force = true}, &summary,
                       error))
        return false;
    *seconds += mb_clock();
    *evaluations = summary.evaluations;
    return unlink(OUTPUT) == 0 || MB_FAIL_SYSTEM(error, "remove", OUTPUT);
}

bool perf_sweep(mb_error *error) {
    double ours[ROUNDS], theirs[ROUNDS], ratios[ROUNDS], speedups[ROUNDS];
    mb_problem *problem = mb_problem_open("rosenbrock", error);
    const perf_entrant gsl = {"GSL", .run = perf_run_gsl_simplex};
    bool ok = problem != NULL;
    for (int round = 0; ok && round < ROUNDS; round++) {
        double one = 0, two = 0;
        int64_t evaluations = 1;
        perf_tally tally = {0};
        ok = time_sweep(1, &one, &evaluations, error) && time_sweep(2, &two, &evaluations, error) &&
             perf_time(&gsl, (perf_task){problem, .target = -INFINITY, .most_values = 100000}, 1,
                       RUNS / 2, &tally, error);
        ours[round] = one / (double)evaluations;
        theirs[round] = tally.seconds / (double)tally.values;
        ratios[round] = ours[round] / theirs[round];
        speedups[round] = one / two;
    }
    mb_problem_close(problem);
    if (!ok)
        return false;
    perf_report("recorded sweep, time an evaluation", perf_median(ratios, ROUNDS), PERF_AT_MOST, 1,
                "%.1f ns; GSL, unrecorded, %.1f", 1e9 * perf_median(ours, ROUNDS),
                1e9 * perf_median(theirs, ROUNDS));
    perf_report("two jobs against one", perf_median(speedups, ROUNDS), PERF_AT_LEAST, 1.8,
                "%d runs", RUNS);
    return true;
}
