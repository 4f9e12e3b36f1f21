/* One of our solvers against the faster of two peers, on chained Rosenbrock. */
#include "perf/perf.h"
#include "text/array.h"
#include "text/number.h"
#include <math.h>

enum { MOST_ROUNDS = 41, ENTRANTS = 3 };

typedef struct heat {
    const char *solver;
    size_t n, rounds;
    int64_t starts; /* in each round */
    double target_ratio;
} heat;

/* To a target the time is that of a run which reaches it: the runs that end in the local minimum
   are paid for, as a user would have to. Otherwise it is the time of one evaluation. */
static double unit_time(const perf_task *task, const perf_tally *tally) {
    return tally->seconds / (double)(isfinite(task->target) ? tally->reached : tally->values);
}

static bool race(const heat *h, const perf_entrant entrants[ENTRANTS], perf_task task,
                 mb_error *error) {
    double times[ENTRANTS][MOST_ROUNDS];
    double ratios[MOST_ROUNDS];
    for (size_t round = 0; round < h->rounds; round++) {
        for (size_t turn = 0; turn < ENTRANTS; turn++) {
            size_t e = (round + turn) % ENTRANTS;
            perf_tally tally;
            if (!perf_time(&entrants[e], task, 1 + (int64_t)round * h->starts, h->starts, &tally,
                           error))
                return false;
            times[e][round] = unit_time(&task, &tally);
        }
        ratios[round] = times[0][round] / fmin(times[1][round], times[2][round]);
    }
    bool to_target = isfinite(task.target);
    double unit = to_target ? 1e6 : 1e9;
    char measure[64];
    mb_format(measure, sizeof measure, "%s, %s, n = %zu", h->solver,
              to_target ? "time to f <= 1e-10" : "time an evaluation", h->n);
    perf_report(measure, mb_median(ratios, h->rounds), PERF_AT_MOST, h->target_ratio,
                "%.1f %s; %s %.1f, %s %.1f", unit * mb_median(times[0], h->rounds),
                to_target ? "us" : "ns", entrants[1].name, unit * mb_median(times[1], h->rounds),
                entrants[2].name, unit * mb_median(times[2], h->rounds));
    return true;
}

static bool run_heat(const heat *h, perf_entrant one, perf_entrant other, perf_task task,
                     mb_error *error) {
    char name[64];
    mb_format(name, sizeof name, "chained-rosenbrock:%zu", h->n);
    mb_problem *problem = mb_problem_open(name, error);
    mb_solver *solver = problem ? mb_solver_new(h->solver, NULL, error) : NULL;
    mb_result *result = mb_result_new();
    task.problem = problem;
    bool ok = solver && (result || MB_NO_MEMORY(error)) &&
              race(h, (perf_entrant[]){{h->solver, perf_run_ours, solver, result}, one, other},
                   task, error);
    mb_result_free(result);
    mb_solver_free(solver);
    mb_problem_close(problem);
    return ok;
}

bool perf_nelder_mead(mb_error *error) {
    static const heat heats[] = {{"nelder-mead", 2, 41, 400, 0.6},
                                 {"nelder-mead", 10, 41, 10, 0.6},
                                 {"nelder-mead", 30, 41, 2, 0.8}};
    bool ok = true;
    for (size_t i = 0; ok && i < MB_COUNT(heats); i++)
        ok = run_heat(&heats[i], (perf_entrant){"NLopt", .run = perf_run_nlopt_simplex},
                      (perf_entrant){"GSL", .run = perf_run_gsl_simplex},
                      (perf_task){.target = -INFINITY, .most_values = 20000}, error);
    return ok;
}

bool perf_bfgs(mb_error *error) {
    static const heat heats[] = {{"bfgs", 2, 41, 300, 0.5},
                                 {"bfgs", 10, 41, 60, 0.5},
                                 {"lbfgs", 100, 11, 8, 0.5},
                                 {"lbfgs", 1000, 3, 3, 0.5}};
    bool ok = true;
    for (size_t i = 0; ok && i < MB_COUNT(heats); i++)
        ok = run_heat(&heats[i], (perf_entrant){"NLopt", .run = perf_run_nlopt_lbfgs},
                      (perf_entrant){"GSL", .run = perf_run_gsl_bfgs},
                      (perf_task){.target = 1e-10, .most_values = 200000}, error);
    return ok;
}
