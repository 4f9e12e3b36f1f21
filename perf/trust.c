/* The time that trust-model itself takes for each value, beside NLopt's NEWUOA, and that of
   trust-squares and trust-max beside it. The objectives take under a hundredth of ours. */
#include "numerics/matrix.h"
#include "numerics/pcg.h"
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

/* Each one's median time for a value, and the median of the first's over the second's. */
static bool time_both(const perf_entrant entrants[2], perf_task task, double medians[3],
                      mb_error *error) {
    double figures[3][ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t e = 0; e < 2; e++) {
            perf_tally tally;
            if (!perf_time(&entrants[e], task, 1 + (int64_t)round, 1, &tally, error))
                return false;
            figures[e][round] = 1e3 * tally.seconds / (double)tally.values;
        }
        figures[2][round] = figures[0][round] / figures[1][round];
    }
    for (size_t k = 0; k < 3; k++)
        medians[k] = mb_median(figures[k], ROUNDS);
    return true;
}

static bool race(const perf_entrant entrants[2], perf_task task, double target, mb_error *error) {
    double medians[3];
    if (!time_both(entrants, task, medians, error))
        return false;
    char measure[64];
    mb_format(measure, sizeof measure, "trust-model, ms an evaluation, n = %zu", task.problem->n);
    perf_report(measure, medians[0], PERF_AT_MOST, target, "%.0f times %s, which takes %.3f",
                medians[2], entrants[1].name, medians[1]);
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

enum { N = 12, TERMS = 2 * (N - 1), OUTPUTS = 100 };

/* Random mixtures of chained Rosenbrock's residuals, so that every output has every variable and
   the way to the minimum is long and curved. */
static void mixtures(void *weights, const double *x, double *outputs) {
    double terms[TERMS];
    for (size_t i = 0; i + 1 < N; i++) {
        terms[2 * i] = 10 * (x[i + 1] - x[i] * x[i]);
        terms[2 * i + 1] = 1 - x[i];
    }
    mb_multiply(OUTPUTS, TERMS, weights, terms, outputs);
}

static double sum_of_squares(void *weights, const double *x) {
    double outputs[OUTPUTS];
    mixtures(weights, x, outputs);
    return mb_dot(OUTPUTS, outputs, outputs);
}

static double maximum(void *weights, const double *x) {
    double outputs[OUTPUTS], greatest = -INFINITY;
    mixtures(weights, x, outputs);
    for (size_t j = 0; j < OUTPUTS; j++)
        greatest = mb_max(outputs[j], greatest);
    return greatest;
}

static bool run_with_outputs(const perf_entrant *entrant, perf_task *task) {
    mb_options options = {
        .size = sizeof options, .tol = 1e-8, .budget = task->most_values, .x0 = task->x0};
    bool ok = mb_minimize(entrant->solver, task->problem, &options, entrant->result, NULL);
    task->values += entrant->result->f_evals;
    return ok;
}

static bool time_beside_trust_model(const char *name, const mb_problem *problem, mb_error *error) {
    mb_solver *solver = mb_solver_new(name, NULL, error);
    mb_solver *scalar = solver ? mb_solver_new("trust-model", NULL, error) : NULL;
    mb_result *result = mb_result_new();
    perf_entrant entrants[] = {{name, run_with_outputs, solver, result},
                               {"trust-model", perf_run_ours, scalar, result}};
    perf_task task = {problem, .target = -INFINITY, .most_values = 2000};
    double medians[3];
    bool ok =
        scalar && (result || MB_NO_MEMORY(error)) && time_both(entrants, task, medians, error);
    if (ok) {
        char measure[64];
        mb_format(measure, sizeof measure, "%s / trust-model, n = %d, %d outputs", name, N,
                  OUTPUTS);
        perf_report(measure, medians[2], PERF_AT_MOST, 4, "%.3f ms an evaluation against %.3f",
                    medians[0], medians[1]);
    }
    mb_result_free(result);
    mb_solver_free(scalar);
    mb_solver_free(solver);
    return ok;
}

static bool time_with_outputs(mb_error *error) {
    double weights[OUTPUTS * TERMS], start[N];
    mb_pcg pcg = mb_pcg_seed(1, 0);
    for (size_t k = 0; k < (size_t)OUTPUTS * TERMS; k++)
        weights[k] = mb_pcg_normal(&pcg);
    for (size_t i = 0; i < N; i++)
        start[i] = i % 2 ? 1 : -1.2;
    mb_problem squares = {sizeof squares, "mixtures", .n = N, .start = start, .data = weights};
    mb_problem pieces = squares;
    squares.value = sum_of_squares, squares.residuals = OUTPUTS, squares.residual_values = mixtures;
    pieces.value = maximum, pieces.pieces = OUTPUTS, pieces.piece_values = mixtures;
    return time_beside_trust_model("trust-squares", &squares, error) &&
           time_beside_trust_model("trust-max", &pieces, error);
}

bool perf_trust(mb_error *error) {
    return time_on("chained-rosenbrock:12", 0.2, error) &&
           time_on("chained-rosenbrock:50", 3, error) && time_with_outputs(error);
}
