/* Six of NLopt's local solvers, with its default settings. docs/peers.md has the mapping of the
   tolerance. S. G. Johnson, The NLopt nonlinear-optimization package. */
#include <math.h>
#include <minbench/plugin.h>
#include <nlopt.h>

#define SOURCE "S. G. Johnson, The NLopt nonlinear-optimization package"

enum { SIZE = 0, MEMORY = 0 };

static const mb_param DIRECT_PARAMS[] = {
    {"size", MB_PARAM_REAL, "auto", "(0, inf)",
     "the first step in each coordinate; auto leaves it to NLopt, which scales it to the start"},
    {0}};

static const mb_param LBFGS_PARAMS[] = {{"memory", MB_PARAM_INTEGER, "auto", "[1, 100000]",
                                         "the pairs of vectors kept; auto leaves it to NLopt"},
                                        {0}};

typedef struct call {
    mb_task *task;
    nlopt_opt optimiser;
} call;

static double objective(unsigned n, const double *x, double *g, void *data) {
    (void)n;
    const call *self = data;
    double f = INFINITY;
    bool going = self->task->value(self->task, x, &f);
    if ((g && !self->task->gradient(self->task, x, g)) || !going)
        nlopt_force_stop(self->optimiser);
    return f;
}

static nlopt_result configure(call *self, nlopt_algorithm algorithm) {
    const mb_task *task = self->task;
    nlopt_srand((unsigned long)task->seed); /* PRAXIS draws from a hidden generator */
    nlopt_result result = nlopt_set_min_objective(self->optimiser, objective, self);
    if (result > 0)
        result = nlopt_set_xtol_abs1(self->optimiser, task->tol);
    if (result > 0 && task->lower_bounds)
        result = nlopt_set_lower_bounds(self->optimiser, task->lower_bounds);
    if (result > 0 && task->upper_bounds)
        result = nlopt_set_upper_bounds(self->optimiser, task->upper_bounds);
    if (result < 0 || isnan(task->params[0].number))
        return result;
    if (algorithm == NLOPT_LD_LBFGS)
        return nlopt_set_vector_storage(self->optimiser, (unsigned)task->params[MEMORY].number);
    return nlopt_set_initial_step1(self->optimiser, task->params[SIZE].number);
}

static mb_status status_of(const call *self, nlopt_result result) {
    if (result > 0)
        return MB_CONVERGED;
    /* A line search that finds no lower point is a "failure" to NLopt. */
    if (result == NLOPT_ROUNDOFF_LIMITED || result == NLOPT_FAILURE || result == NLOPT_FORCED_STOP)
        return MB_STALLED;
    const char *cause = nlopt_get_errmsg(self->optimiser);
    if (!cause)
        cause = result == NLOPT_OUT_OF_MEMORY ? "out of memory" : "NLopt refused its arguments";
    return self->task->fail(self->task, cause);
}

static mb_status solve(mb_task *task, double *x) {
    nlopt_algorithm algorithm = *(const nlopt_algorithm *)task->data;
    if (algorithm == NLOPT_LN_NEWUOA && task->lower_bounds)
        algorithm = NLOPT_LN_NEWUOA_BOUND; /* the plain one ignores them */
    call self = {task, nlopt_create(algorithm, (unsigned)task->n)};
    if (!self.optimiser)
        return task->fail(task, "out of memory");
    double f = NAN;
    nlopt_result result = configure(&self, algorithm);
    mb_status status =
        status_of(&self, result < 0 ? result : nlopt_optimize(self.optimiser, x, &f));
    nlopt_destroy(self.optimiser);
    return status;
}

static const char *refuses_large(const mb_problem *problem, const mb_value *params) {
    (void)params;
    return problem->n > MB_MAX_MATRIX_VARIABLES ? "it holds a matrix: at most 2000 variables"
                                                : NULL;
}

static const char *refuses_one_or_large(const mb_problem *problem, const mb_value *params) {
    return problem->n < 2 ? "it needs at least two variables" : refuses_large(problem, params);
}

#define PEER(suffix, algorithm, ...)                                                               \
    &(const mb_plugin_solver) {                                                                    \
        .size = sizeof(mb_plugin_solver), .name = "nlopt-" suffix, .source = SOURCE,               \
        .solve = solve, .data = &(nlopt_algorithm){algorithm}, .takes = MB_TAKES_BOUNDS,           \
        __VA_ARGS__                                                                                \
    }

static const mb_plugin_solver *const SOLVERS[] = {
    PEER("neldermead", NLOPT_LN_NELDERMEAD, .summary = "NLopt's Nelder-Mead simplex",
         .params = DIRECT_PARAMS, .refuses = refuses_large),
    PEER("sbplx", NLOPT_LN_SBPLX, .summary = "NLopt's Sbplx: Rowan's simplex on subspaces",
         .params = DIRECT_PARAMS),
    PEER("praxis", NLOPT_LN_PRAXIS, .summary = "NLopt's PRAXIS: Brent's principal axes",
         .params = DIRECT_PARAMS, .refuses = refuses_one_or_large),
    PEER("newuoa", NLOPT_LN_NEWUOA, .summary = "NLopt's NEWUOA: Powell's quadratic models",
         .params = DIRECT_PARAMS, .refuses = refuses_one_or_large),
    PEER("bobyqa", NLOPT_LN_BOBYQA, .summary = "NLopt's BOBYQA, NEWUOA's successor",
         .params = DIRECT_PARAMS, .refuses = refuses_one_or_large),
    PEER("lbfgs", NLOPT_LD_LBFGS, .summary = "NLopt's limited-memory BFGS, by Luksan",
         .params = LBFGS_PARAMS, .derivatives = 1),
    NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = SOLVERS};
