/* levenberg-marquardt against MINPACK's lmder, which is called directly, on the problems of More
   and Wild. Each run ends at the accuracy 1e-7. */
#include "harness/clock.h"
#include "minimize/solver.h"
#include "numerics/elementary.h"
#include "numerics/targets.h"
#include "numerics/vector.h"
#include "perf/perf.h"
#include "problems/registry.h"
#include <cminpack.h>
#include <limits.h>
#include <stdlib.h>

enum { ROUNDS = 11, REPEATS = 10, ENTRANTS = 2, MOST_COST = 100000 };

typedef struct fit {
    const mb_problem *problem;
    double target;
    int64_t cost;
    bool reached;
} fit;

static void residuals(fit *run, const double *x, double *r) {
    run->problem->residual_values(run->problem->data, x, r);
    run->cost += !run->reached;
    run->reached |= mb_dot(run->problem->residuals, r, r) <= run->target;
}

static void jacobian(void *data, const double *x, double *j) {
    fit *run = data;
    run->problem->jacobian(run->problem->data, x, j);
    run->cost += run->reached ? 0 : (int64_t)run->problem->n;
}

static double value(void *data, const double *x) {
    const mb_problem *problem = ((fit *)data)->problem;
    return problem->value(problem->data, x);
}

static void our_residuals(void *data, const double *x, double *r) {
    residuals(data, x, r);
}

/* A budget of just the cost to the target ends our run there. */
static bool run_ours(const mb_solver *solver, mb_result *result, fit *run, int64_t budget) {
    mb_problem problem = {.size = sizeof problem,
                          .n = run->problem->n,
                          .start = run->problem->start,
                          .data = run,
                          .value = value,
                          .residuals = run->problem->residuals,
                          .residual_values = our_residuals,
                          .jacobian = jacobian};
    return mb_minimize(solver, &problem,
                       &(mb_options){.size = sizeof(mb_options), .budget = budget}, result, NULL);
}

typedef struct minpack_call {
    fit *run;
    double *rows;
} minpack_call;

/* Both entrants have to turn the Jacobian from rows into columns. */
static int minpack_function(void *data, int m, int n, const double *x, double *r, double *columns,
                            int stride, int flag) {
    const minpack_call *call = data;
    if (flag == 1) {
        residuals(call->run, x, r);
    } else {
        jacobian(call->run, x, call->rows);
        for (int k = 0; k < n; k++)
            for (int i = 0; i < m; i++)
                columns[k * stride + i] = call->rows[i * n + k];
    }
    return call->run->reached || call->run->cost > MOST_COST ? -1 : 0;
}

static bool run_minpack(fit *run) {
    size_t m = run->problem->residuals, n = run->problem->n;
    double *x = malloc((6 * n + 2 * m + 2 * m * n) * sizeof *x);
    int *order = malloc(n * sizeof *order), values = 0, jacobians = 0;
    bool ok = x && order;
    if (ok) {
        double *r = x + 6 * n, *columns = r + 2 * m;
        mb_copy(n, run->problem->start, x);
        lmder(minpack_function, &(minpack_call){run, columns + m * n}, (int)m, (int)n, x, r,
              columns, (int)m, 0, 0, 0, INT_MAX, x + n, 1, 100, 0, &values, &jacobians, order,
              x + 2 * n, x + 3 * n, x + 4 * n, x + 5 * n, r + m);
    }
    free(x);
    free(order);
    return ok;
}

/* Sums over the problems: of logarithms, where both entrants reach the target. */
typedef struct totals {
    double log_cost, log_time, seconds[ENTRANTS];
    size_t solved[ENTRANTS], both;
} totals;

static bool race(const mb_solver *solver, mb_result *result, const mb_problem *problem,
                 totals *sum) {
    double f0 = problem->value(problem->data, problem->start);
    const fit fresh = {.problem = problem, .target = mb_target_level(f0, problem->f_star, 1e-7)};
    fit ours = fresh, theirs = fresh;
    bool ok = run_ours(solver, result, &ours, MOST_COST) && run_minpack(&theirs);
    sum->solved[0] += ours.reached;
    sum->solved[1] += theirs.reached;
    if (!ours.reached || !theirs.reached)
        return ok;
    double times[ENTRANTS][ROUNDS], ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t turn = 0; turn < ENTRANTS; turn++) {
            size_t e = (round + turn) % ENTRANTS;
            double begun = mb_clock();
            for (size_t k = 0; k < REPEATS; k++) {
                fit run = fresh;
                ok &= e == 0 ? run_ours(solver, result, &run, ours.cost) : run_minpack(&run);
            }
            times[e][round] = (mb_clock() - begun) / REPEATS;
        }
        ratios[round] = times[0][round] / times[1][round];
    }
    for (size_t e = 0; e < ENTRANTS; e++)
        sum->seconds[e] += mb_median(times[e], ROUNDS);
    sum->log_time += mb_log(mb_median(ratios, ROUNDS));
    sum->log_cost += mb_log((double)ours.cost / (double)theirs.cost);
    sum->both++;
    return ok;
}

bool perf_least_squares(mb_error *error) {
    mb_list names = {0};
    totals sum = {0};
    mb_solver *solver = mb_solver_new("levenberg-marquardt", NULL, error);
    mb_result *result = mb_result_new();
    bool ok =
        solver && (result || MB_NO_MEMORY(error)) && mb_problems_select("more-wild", &names, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        mb_problem *problem = mb_problem_open(names.items[i], error);
        ok = problem && (race(solver, result, problem, &sum) || MB_NO_MEMORY(error));
        mb_problem_close(problem);
    }
    if (ok) {
        perf_report("levenberg-marquardt, cost on more-wild",
                    mb_exp(sum.log_cost / (double)sum.both), PERF_AT_MOST, 1,
                    "%zu solved; MINPACK %zu", sum.solved[0], sum.solved[1]);
        perf_report("levenberg-marquardt, time on more-wild",
                    mb_exp(sum.log_time / (double)sum.both), PERF_AT_MOST, 1,
                    "%.0f us in all; MINPACK %.0f", 1e6 * sum.seconds[0], 1e6 * sum.seconds[1]);
    }
    mb_list_free(&names);
    mb_result_free(result);
    mb_solver_free(solver);
    return ok;
}
