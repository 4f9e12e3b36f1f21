/* Three minimisers of the GNU Scientific Library, in the loop and with the settings of its manual.
   docs/peers.md has the mapping of the tolerance. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multimin.h>
#include <math.h>
#include <minbench/plugin.h>
#include <string.h>

#define SOURCE "M. Galassi et al., GNU Scientific Library Reference Manual"

enum { SIZE, ACCURACY };

static const mb_param SIMPLEX_PARAMS[] = {
    {"size", MB_PARAM_REAL, "1", "(0, inf)", "the first simplex's step in each coordinate"}, {0}};

static const mb_param DESCENT_PARAMS[] = {
    {"size", MB_PARAM_REAL, "0.01", "(0, inf)", "the length of the first trial step"},
    {"accuracy", MB_PARAM_REAL, "0.1", "[0, 1)", "the line search's tolerance on the slope"},
    {0}};

typedef struct call {
    mb_task *task;
    bool over;
} call;

/* GSL passes its own vectors, whose stride is 1. */
static double value(const gsl_vector *x, void *data) {
    call *self = data;
    double f = INFINITY;
    self->over = !self->task->value(self->task, x->data, &f);
    return f;
}

static void gradient(const gsl_vector *x, void *data, gsl_vector *g) {
    call *self = data;
    self->over = !self->task->gradient(self->task, x->data, g->data);
}

static void value_and_gradient(const gsl_vector *x, void *data, double *f, gsl_vector *g) {
    *f = value(x, data);
    gradient(x, data, g);
}

static mb_status status_of(const call *self, int code) {
    if (code == GSL_SUCCESS)
        return MB_CONVERGED;
    if (code == GSL_ENOPROG || self->over)
        return MB_STALLED;
    return self->task->fail(self->task, code == GSL_EBADFUNC
                                            ? "GSL gave up at a value that is not finite"
                                            : gsl_strerror(code));
}

static int iterate_simplex(call *self, gsl_multimin_fminimizer *state) {
    int code = GSL_CONTINUE;
    while (code == GSL_CONTINUE && !self->over) {
        code = gsl_multimin_fminimizer_iterate(state);
        if (code != GSL_SUCCESS)
            break;
        self->task->iterate(self->task, state->x->data, state->fval);
        code = gsl_multimin_test_size(state->size, self->task->tol);
    }
    return code;
}

static mb_status solve_simplex(mb_task *task, double *x) {
    gsl_set_error_handler_off();
    call self = {task, false};
    gsl_multimin_function function = {value, task->n, &self};
    gsl_vector_view start = gsl_vector_view_array(x, task->n);
    gsl_vector *steps = gsl_vector_alloc(task->n);
    gsl_multimin_fminimizer *state =
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, task->n);
    int code = GSL_ENOMEM;
    if (steps && state) {
        gsl_vector_set_all(steps, task->params[SIZE].number);
        code = gsl_multimin_fminimizer_set(state, &function, &start.vector, steps);
        code = code == GSL_SUCCESS ? iterate_simplex(&self, state) : code;
        memcpy(x, state->x->data, task->n * sizeof *x);
    }
    gsl_multimin_fminimizer_free(state);
    gsl_vector_free(steps);
    return status_of(&self, code);
}

static int iterate_descent(call *self, gsl_multimin_fdfminimizer *state) {
    int code = GSL_CONTINUE;
    while (!self->over &&
           (code = gsl_multimin_test_gradient(state->gradient, self->task->tol)) == GSL_CONTINUE) {
        code = gsl_multimin_fdfminimizer_iterate(state);
        if (code != GSL_SUCCESS)
            break;
        self->task->iterate(self->task, state->x->data, state->f);
    }
    return code;
}

static mb_status solve_descent(mb_task *task, double *x,
                               const gsl_multimin_fdfminimizer_type *type) {
    gsl_set_error_handler_off();
    call self = {task, false};
    gsl_multimin_function_fdf function = {value, gradient, value_and_gradient, task->n, &self};
    gsl_vector_view start = gsl_vector_view_array(x, task->n);
    gsl_multimin_fdfminimizer *state = gsl_multimin_fdfminimizer_alloc(type, task->n);
    if (!state)
        return status_of(&self, GSL_ENOMEM);
    int code = gsl_multimin_fdfminimizer_set(
        state, &function, &start.vector, task->params[SIZE].number, task->params[ACCURACY].number);
    code = code == GSL_SUCCESS ? iterate_descent(&self, state) : code;
    memcpy(x, state->x->data, task->n * sizeof *x);
    gsl_multimin_fdfminimizer_free(state);
    return status_of(&self, code);
}

static mb_status solve_bfgs2(mb_task *task, double *x) {
    return solve_descent(task, x, gsl_multimin_fdfminimizer_vector_bfgs2);
}

static mb_status solve_conjugate_pr(mb_task *task, double *x) {
    return solve_descent(task, x, gsl_multimin_fdfminimizer_conjugate_pr);
}

static const char *refuses_large(const mb_problem *problem, const mb_value *params) {
    (void)params;
    return problem->n > MB_MAX_MATRIX_VARIABLES ? "it holds a matrix: at most 2000 variables"
                                                : NULL;
}

#define PEER(suffix, ...)                                                                          \
    &(const mb_plugin_solver) {                                                                    \
        .size = sizeof(mb_plugin_solver), .name = "gsl-" suffix, .source = SOURCE, __VA_ARGS__     \
    }

static const mb_plugin_solver *const SOLVERS[] = {
    PEER("nmsimplex2", .summary = "GSL's Nelder-Mead simplex", .params = SIMPLEX_PARAMS,
         .solve = solve_simplex, .refuses = refuses_large),
    PEER("bfgs2", .summary = "GSL's vector BFGS with Fletcher's line search",
         .params = DESCENT_PARAMS, .derivatives = 1, .solve = solve_bfgs2),
    PEER("conjugate-pr", .summary = "GSL's Polak-Ribiere conjugate gradients",
         .params = DESCENT_PARAMS, .derivatives = 1, .solve = solve_conjugate_pr),
    NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = SOLVERS};
