/* lbfgs against L-BFGS-B on the torsion of an elastic and plastic bar: a membrane on a square grid
   under an even load, which may rise no more than its distance from the edge. */
#include "numerics/vector.h"
#include "perf/perf.h"
#include <stdlib.h>

enum { SIDE = 100, N = SIDE * SIDE, ROUNDS = 7 };
static const double SPACING = 1.0 / (SIDE + 1), LOAD = 5.0 / ((SIDE + 1) * (SIDE + 1));

static inline double laplacian(const double *x, size_t row, size_t column) {
    const double *at = x + row * SIDE + column;
    return 4 * *at - (row > 0 ? at[-SIDE] : 0) - (row + 1 < SIDE ? at[SIDE] : 0) -
           (column > 0 ? at[-1] : 0) - (column + 1 < SIDE ? at[1] : 0);
}

static double energy(void *data, const double *x) {
    (void)data;
    double f = 0;
    for (size_t row = 0; row < SIDE; row++)
        for (size_t column = 0; column < SIDE; column++)
            f += x[row * SIDE + column] * (laplacian(x, row, column) / 2 - LOAD);
    return f;
}

static void force(void *data, const double *x, double *g) {
    (void)data;
    for (size_t row = 0; row < SIDE; row++)
        for (size_t column = 0; column < SIDE; column++)
            g[row * SIDE + column] = laplacian(x, row, column) - LOAD;
}

static double from_edge(size_t index) {
    return SPACING * (double)(index < SIDE / 2 ? index + 1 : SIDE - index);
}

/* The start is 0, where f is 0, so the target is the least value but for 1e-7 of it. */
static bool race(const mb_problem *problem, perf_entrant ours, mb_error *error) {
    mb_options options = {.size = sizeof options, .tol = 1e-10, .budget = (int64_t)N * N};
    if (!mb_minimize(ours.solver, problem, &options, ours.result, error))
        return false;
    perf_task task = {problem, .target = (1 - 1e-7) * ours.result->f, .most_values = 100000};
    const perf_entrant entrants[] = {ours, {"L-BFGS-B", .run = perf_run_lbfgsb}};
    double times[2][ROUNDS], ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t turn = 0; turn < 2; turn++) {
            size_t e = (round + turn) % 2;
            perf_tally tally;
            if (!perf_time(&entrants[e], task, 0, 1, &tally, error))
                return false;
            times[e][round] = tally.seconds / (double)tally.reached;
        }
        ratios[round] = times[0][round] / times[1][round];
    }
    perf_report("lbfgs with bounds, time to 1e-7, n = 10000", mb_median(ratios, ROUNDS),
                PERF_AT_MOST, 0.5, "%.1f ms; %s %.1f", 1e3 * mb_median(times[0], ROUNDS),
                entrants[1].name, 1e3 * mb_median(times[1], ROUNDS));
    return true;
}

bool perf_bounds(mb_error *error) {
    double *start = calloc(3, N * sizeof *start);
    if (!start)
        return MB_NO_MEMORY(error);
    double *lower = start + N, *upper = lower + N;
    for (size_t i = 0; i < N; i++) {
        upper[i] = mb_min(from_edge(i / SIDE), from_edge(i % SIDE));
        lower[i] = -upper[i];
    }
    mb_problem problem = {.size = sizeof problem,
                          .n = N,
                          .start = start,
                          .traits = MB_BOUNDED,
                          .value = energy,
                          .gradient = force,
                          .lower_bounds = lower,
                          .upper_bounds = upper};
    mb_solver *solver = mb_solver_new("lbfgs", NULL, error);
    mb_result *result = mb_result_new();
    bool ok = solver && (result || MB_NO_MEMORY(error)) &&
              race(&problem, (perf_entrant){"lbfgs", perf_run_ours, solver, result}, error);
    mb_result_free(result);
    mb_solver_free(solver);
    free(start);
    return ok;
}
