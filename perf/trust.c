/* The time that trust-model itself takes for each value, beside NLopt's NEWUOA. The objective,
   chained Rosenbrock, takes under a thousandth of ours. */
#include "numerics/vector.h"
#include "perf/perf.h"
#include "text/number.h"
#include <nlopt.h>

enum { ROUNDS = 5, MOST_VARIABLES = 50 };

static double newuoa_value(unsigned n, const double *x, double *g,
                           void *data) { // NOLINT(readability-non-const-parameter)
    perf_task *task = data;
    (void)n, (void)g;
    task->values++;
    return task->problem->value(task->problem->data, x);
}

static bool run_newuoa(const perf_entrant *entrant, perf_task *task) {
    (void)entrant;
    nlopt_opt optimizer = nlopt_create(NLOPT_LN_NEWUOA, (unsigned)task->problem->n);
    if (!optimizer)
        return false;
    double x[MOST_VARIABLES];
    double f = 0;
    mb_copy(task->problem->n, task->x0, x);
    nlopt_set_min_objective(optimizer, newuoa_value, task);
    nlopt_set_maxeval(optimizer, (int)task->most_values);
    nlopt_set_xtol_abs1(optimizer, 1e-8);
    bool ok = nlopt_optimize(optimizer, x, &f) != NLOPT_OUT_OF_MEMORY;
    nlopt_destroy(optimizer);
    return ok;
}

static bool race(const perf_entrant entrants[2], perf_task task, double target, mb_error *error) {
    double milliseconds[2][ROUNDS];
    double ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t e = 0; e < 2; e++) {
            perf_tally tally;
            if (!perf_time(&entrants[e], task, 1 + (int64_t)round, 1, &tally, error))
                return false;
            milliseconds[e][round] = 1e3 * tally.seconds / (double)tally.values;
        }
        ratios[round] = milliseconds[0][round] / milliseconds[1][round];
    }
    char measure[64];
    mb_format(measure, sizeof measure, "trust-model, ms an evaluation, n = %zu", task.problem->n);
    perf_report(measure, mb_median(milliseconds[0], ROUNDS), PERF_AT_MOST, target,
                "%.0f times %s, which takes %.3f", mb_median(ratios, ROUNDS), entrants[1].name,
                mb_median(milliseconds[1], ROUNDS));
    return true;
}

/* The runs are long enough for most steps to rest on as many samples as the model ever takes. */
static bool time_on(const char *name, double target, mb_error *error) {
    mb_problem *problem = mb_problem_open(name, error);
    mb_solver *solver = problem ? mb_solver_new("trust-model", NULL, error) : NULL;
    mb_result *result = mb_result_new();
    perf_entrant entrants[] = {{"trust-model", perf_run_ours, solver, result},
                               {"NLopt's NEWUOA", .run = run_newuoa}};
    perf_task task = {problem, .target = -INFINITY, .most_values = 2000};
    bool ok = solver && (result || MB_NO_MEMORY(error)) && race(entrants, task, target, error);
    mb_result_free(result);
    mb_solver_free(solver);
    mb_problem_close(problem);
    return ok;
}

bool perf_trust(mb_error *error) {
    return time_on("chained-rosenbrock:12", 0.2, error) &&
           time_on("chained-rosenbrock:50", 3, error);
}
