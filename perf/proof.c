/* The time of a verdict with its proof, at the minimum of a typed chained Rosenbrock. */
#include "perf/perf.h"
#include "text/number.h"
#include <time.h>

enum { ROUNDS = 11, MOST_VARIABLES = 100 };

static bool time_proof(const mb_solver *solver, mb_result *result, size_t n, double target,
                       mb_error *error) {
    char text[96];
    double x0[MOST_VARIABLES], times[ROUNDS];
    mb_format(text, sizeof text, "sum(100(x[i+1] - x[i]^2)^2 + (1 - x[i])^2, i=1..%zu)", n - 1);
    mb_problem *problem = mb_problem_parse(text, error);
    mb_options options = MB_OPTIONS_INIT;
    for (size_t i = 0; i < n; i++)
        x0[i] = 1 + 1e-7 * (double)(i % 3);
    options.x0 = x0;
    options.budget = 1;
    bool ok = problem;
    for (int round = 0; ok && round < ROUNDS; round++) {
        clock_t start = clock();
        ok = mb_minimize(solver, problem, &options, result, error) &&
             (result->proved || MB_BAD_INPUT(error, "no proof in %zu variables", n));
        times[round] = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
    }
    mb_format(text, sizeof text, "verdict and proof, n = %zu, ms", n);
    if (ok)
        perf_report(text, mb_median(times, ROUNDS), PERF_AT_MOST, target, "chained Rosenbrock");
    mb_problem_close(problem);
    return ok;
}

bool perf_proof(mb_error *error) {
    mb_solver *solver = mb_solver_new("bfgs", NULL, error);
    mb_result *result = mb_result_new();
    bool ok = solver && (result || MB_NO_MEMORY(error)) &&
              time_proof(solver, result, 10, 10, error) &&
              time_proof(solver, result, MOST_VARIABLES, 1000, error);
    mb_result_free(result);
    mb_solver_free(solver);
    return ok;
}
