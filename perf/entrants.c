/* The solvers that race. The peers are called directly, as their manuals show, with no adapter of
   ours in the way. Every time includes setting the solver's memory up and freeing it. */
#include "harness/clock.h"
#include "harness/sweep/sweep.h"
#include "minimize/solver.h"
#include "numerics/vector.h"
#include "perf/perf.h"
#include <gsl/gsl_multimin.h>
#include <minbench/plugin.h>
#include <nlopt.h>
#include <stdlib.h>

static const double SIMPLEX_TOL = 1e-8, SIMPLEX_EDGE = 0.3;

static inline double value(perf_task *task, const double *x) {
    double f = task->problem->value(task->problem->data, x);
    task->values++;
    task->reached |= f <= task->target;
    return f;
}

static void gradient(void *data, const double *x, double *g) {
    const perf_task *task = data;
    task->problem->gradient(task->problem->data, x, g);
}

/* -infinity ends a run of ours. */
static double our_value(void *data, const double *x) {
    double f = value(data, x);
    return ((perf_task *)data)->reached ? -INFINITY : f;
}

bool perf_run_ours(const perf_entrant *entrant, perf_task *task) {
    bool to_target = isfinite(task->target);
    mb_problem problem = {.size = sizeof problem,
                          .n = task->problem->n,
                          .start = task->x0,
                          .data = task,
                          .value = our_value,
                          .gradient = gradient,
                          .traits = task->problem->traits & MB_BOUNDED,
                          .lower_bounds = task->problem->lower_bounds,
                          .upper_bounds = task->problem->upper_bounds};
    mb_options options = {.size = sizeof options,
                          .tol = to_target ? 0 : SIMPLEX_TOL,
                          .budget = to_target ? MB_MAX_BUDGET : task->most_values};
    return mb_minimize(entrant->solver, &problem, &options, entrant->result, NULL);
}

static double nlopt_value(unsigned n, const double *x, double *g, void *data) {
    (void)n;
    if (g)
        gradient(data, x, g);
    return value(data, x);
}

static bool run_nlopt(nlopt_algorithm algorithm, perf_task *task) {
    size_t n = task->problem->n;
    nlopt_opt optimizer = nlopt_create(algorithm, (unsigned)n);
    double *x = malloc(n * sizeof *x);
    bool ok = optimizer && x;
    if (ok) {
        double f = 0;
        mb_copy(n, task->x0, x);
        nlopt_set_min_objective(optimizer, nlopt_value, task);
        nlopt_set_maxeval(optimizer, (int)task->most_values);
        nlopt_set_stopval(optimizer, task->target);
        /* As many pairs as ours keeps. NLopt's own choice is thousands, and far slower. */
        nlopt_set_vector_storage(optimizer, 5);
        if (algorithm == NLOPT_LN_NELDERMEAD) {
            nlopt_set_xtol_abs1(optimizer, SIMPLEX_TOL);
            nlopt_set_initial_step1(optimizer, SIMPLEX_EDGE);
        }
        ok = nlopt_optimize(optimizer, x, &f) != NLOPT_OUT_OF_MEMORY;
    }
    free(x);
    nlopt_destroy(optimizer);
    return ok;
}

bool perf_run_nlopt_simplex(const perf_entrant *entrant, perf_task *task) {
    (void)entrant;
    return run_nlopt(NLOPT_LN_NELDERMEAD, task);
}

bool perf_run_nlopt_lbfgs(const perf_entrant *entrant, perf_task *task) {
    (void)entrant;
    return run_nlopt(NLOPT_LD_LBFGS, task);
}

static double gsl_value(const gsl_vector *x, void *data) {
    return value(data, x->data);
}

static void gsl_gradient(const gsl_vector *x, void *data, gsl_vector *g) {
    gradient(data, x->data, g->data);
}

static void gsl_both(const gsl_vector *x, void *data, double *f, gsl_vector *g) {
    *f = gsl_value(x, data);
    gsl_gradient(x, data, g);
}

/* GSL aborts when memory is short, so its allocations need no checks. */
bool perf_run_gsl_simplex(const perf_entrant *entrant, perf_task *task) {
    (void)entrant;
    size_t n = task->problem->n;
    gsl_multimin_function function = {gsl_value, n, task};
    gsl_vector_const_view x0 = gsl_vector_const_view_array(task->x0, n);
    gsl_vector *steps = gsl_vector_alloc(n);
    gsl_vector_set_all(steps, SIMPLEX_EDGE);
    gsl_multimin_fminimizer *s =
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, n);
    int status = gsl_multimin_fminimizer_set(s, &function, &x0.vector, steps);
    while (status == 0 && task->values < task->most_values &&
           gsl_multimin_fminimizer_size(s) >= SIMPLEX_TOL)
        status = gsl_multimin_fminimizer_iterate(s);
    gsl_multimin_fminimizer_free(s);
    gsl_vector_free(steps);
    return true;
}

bool perf_run_gsl_bfgs(const perf_entrant *entrant, perf_task *task) {
    (void)entrant;
    size_t n = task->problem->n;
    gsl_multimin_function_fdf function = {gsl_value, gsl_gradient, gsl_both, n, task};
    gsl_vector_const_view x0 = gsl_vector_const_view_array(task->x0, n);
    gsl_multimin_fdfminimizer *s =
        gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_vector_bfgs2, n);
    int status = gsl_multimin_fdfminimizer_set(s, &function, &x0.vector, 0.01, 0.1);
    while (status == 0 && task->values < task->most_values && !task->reached)
        status = gsl_multimin_fdfminimizer_iterate(s);
    gsl_multimin_fdfminimizer_free(s);
    return true;
}

static bool lbfgsb_value(mb_task *call, const double *x, double *f) {
    perf_task *task = call->data;
    *f = value(task, x);
    return !task->reached && task->values < task->most_values;
}

static bool lbfgsb_gradient(mb_task *call, const double *x, double *g) {
    gradient(call->data, x, g);
    return true;
}

static void lbfgsb_iterate(mb_task *call, const double *x, double f) {
    (void)call, (void)x, (void)f;
}

static mb_status lbfgsb_fail(mb_task *call, const char *cause) {
    (void)call, (void)cause;
    return MB_FAILED;
}

/* peers/lbfgsb.c is linked in for its loop around the Fortran. As many pairs as ours keeps. */
bool perf_run_lbfgsb(const perf_entrant *entrant, perf_task *task) {
    (void)entrant;
    mb_task call = {.n = task->problem->n,
                    .params = &(mb_value){.number = 5},
                    .data = task,
                    .value = lbfgsb_value,
                    .gradient = lbfgsb_gradient,
                    .iterate = lbfgsb_iterate,
                    .fail = lbfgsb_fail,
                    .lower_bounds = task->problem->lower_bounds,
                    .upper_bounds = task->problem->upper_bounds};
    double *x = malloc(call.n * sizeof *x);
    if (!x)
        return false;
    mb_copy(call.n, task->x0, x);
    bool ok = minbench_plugin.solvers[0]->solve(&call, x) != MB_FAILED;
    free(x);
    return ok;
}

bool perf_time(const perf_entrant *entrant, perf_task task, int64_t first, int64_t count,
               perf_tally *tally, mb_error *error) {
    size_t n = task.problem->n;
    double *starts = calloc((size_t)count, n * sizeof *starts);
    if (!starts)
        return MB_NO_MEMORY(error);
    for (int64_t k = 0; k < count; k++)
        mb_sweep_start(task.problem, "perf", 1, first + k, 0.1, starts + (size_t)k * n);
    bool ok = true;
    *tally = (perf_tally){.seconds = -mb_clock()};
    for (int64_t k = 0; ok && k < count; k++) {
        perf_task one = task;
        one.x0 = starts + (size_t)k * n;
        ok = entrant->run(entrant, &one);
        tally->values += one.values;
        tally->reached += one.reached;
    }
    tally->seconds += mb_clock();
    free(starts);
    return ok || MB_FAIL(error, MB_ERR_MEMORY, "%s could not run", entrant->name);
}
