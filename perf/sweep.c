/* Whole recorded sweeps: verdicts, traces and the HDF5 file. */
#include "harness/sweep/sweep.h"
#include "harness/clock.h"
#include "perf/perf.h"

#include <math.h>
#include <unistd.h>

enum { ROUNDS = 9, LONG_ROUNDS = 3, RUNS = 50000 };
static const char OUTPUT[] = "perf-sweep.h5";
static const char SHORT_RUNS[] =
    "[sweep]\nproblems = rosenbrock\nsolvers = nelder-mead\nstarts = 50000\n";
static const unsigned char DEFAULT_SWEEP[] = {
#include "bench.ini.inc"
};

static bool time_sweep(const char *experiment, int64_t jobs, double *seconds, int64_t *evaluations,
                       mb_error *error) {
    mb_sweep_summary summary;
    *seconds = -mb_clock();
    if (!mb_sweep_text(experiment,
                       &(mb_sweep_options){.output = OUTPUT, .jobs = jobs, .force = true}, &summary,
                       error))
        return false;
    *seconds += mb_clock();
    *evaluations = summary.evaluations;
    return unlink(OUTPUT) == 0 || MB_FAIL_SYSTEM(error, "remove", OUTPUT);
}

/* Its runs differ in cost by a factor of 10,000 and more. */
static bool report_default_sweep(mb_error *error) {
    double speedups[LONG_ROUNDS], seconds[LONG_ROUNDS];
    for (int round = 0; round < LONG_ROUNDS; round++) {
        double one = 0;
        int64_t evaluations = 0;
        if (!time_sweep((const char *)DEFAULT_SWEEP, 1, &one, &evaluations, error) ||
            !time_sweep((const char *)DEFAULT_SWEEP, 2, &seconds[round], &evaluations, error))
            return false;
        speedups[round] = one / seconds[round];
    }
    perf_report("two jobs against one, default sweep", mb_median(speedups, LONG_ROUNDS),
                PERF_AT_LEAST, 1.8, "%.1f s with two", mb_median(seconds, LONG_ROUNDS));
    return true;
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
        ok = time_sweep(SHORT_RUNS, 1, &one, &evaluations, error) &&
             time_sweep(SHORT_RUNS, 2, &two, &evaluations, error) &&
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
    perf_report("recorded sweep, time an evaluation", mb_median(ratios, ROUNDS), PERF_AT_MOST, 1,
                "%.1f ns; GSL, unrecorded, %.1f", 1e9 * mb_median(ours, ROUNDS),
                1e9 * mb_median(theirs, ROUNDS));
    perf_report("two jobs against one, the same short runs", mb_median(speedups, ROUNDS),
                PERF_AT_LEAST, 1.8, "%d runs", RUNS);
    return report_default_sweep(error);
}
