#include "harness/outside/adapter.h"

#include "harness/outside/outside.h"
#include "harness/outside/task.h"
#include "numerics/vector.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct solver_task {
    mb_task task;
    mb_gate guard;
    mb_adapter *self;
    const char *misuse;
} solver_task;

static bool task_value(mb_task *task, const double *x, double *f) {
    mb_gate *guard = &((solver_task *)task)->guard;
    if (!guard->refusals && mb_try_f(guard->run, x, f))
        return true;
    *f = INFINITY;
    return mb_refuse(guard);
}

static void end_as_failed(void *run) {
    mb_halt(run, MB_FAILED);
}

/* A call that fills an array, and that the problem may be unable to answer. */
typedef struct request {
    void (*call)(mb_run *run, const double *x, double *values); /* NULL for a product with v */
    size_t count;
    double refused;     /* what the array is filled with once the run is over */
    const char *misuse; /* NULL if the call can be made */
    mb_run *run;
    const double *x, *v;
    double *values;
} request;

static void answer(void *context) {
    const request *asked = context;
    if (asked->call)
        asked->call(asked->run, asked->x, asked->values);
    else
        mb_count_product(asked->run, asked->x, asked->v, asked->values);
}

static bool serve(mb_task *public_task, request asked, const double *x, double *values) {
    solver_task *task = (solver_task *)public_task;
    mb_gate *guard = &task->guard;
    asked.run = guard->run;
    asked.x = x;
    asked.values = values;
    if (!guard->refusals && asked.misuse) {
        task->misuse = asked.misuse;
        mb_try(guard->run, end_as_failed, guard->run);
    } else if (!guard->refusals && mb_try(guard->run, answer, &asked)) {
        return true;
    }
    mb_fill(asked.count, asked.refused, values);
    return mb_refuse(guard);
}

static const mb_run *run_of(mb_task *task) {
    return ((solver_task *)task)->guard.run;
}

static bool task_gradient(mb_task *task, const double *x, double *g) {
    request asked = {.call = mb_gradient, .count = task->n};
    if (!run_of(task)->differences && !run_of(task)->problem->gradient)
        asked.misuse = "the solver asked for a gradient, and the problem has none";
    return serve(task, asked, x, g);
}

static bool task_hessian(mb_task *task, const double *x, double *h) {
    request asked = {.call = mb_hessian, .count = task->n * task->n};
    if (!run_of(task)->differences && !run_of(task)->problem->hessian)
        asked.misuse = "the solver asked for a Hessian, and the problem has none";
    return serve(task, asked, x, h);
}

static bool task_hessian_product(mb_task *task, const double *x, const double *v, double *hv) {
    return serve(task, (request){.count = task->n, .v = v}, x, hv);
}

/* A solver that has not declared them would be ranked among those that do not see them. */
#define UNDECLARED(what) "the solver asked for " what ", and does not declare that it needs them"

static void residuals_into(mb_run *run, const double *x, double *r) {
    mb_residual_values(run, x, r);
}

static bool task_residual_values(mb_task *task, const double *x, double *r) {
    request asked = {.call = residuals_into, .count = task->residuals, .refused = INFINITY};
    if (!task->residuals)
        asked.misuse = UNDECLARED("residuals");
    return serve(task, asked, x, r);
}

static bool task_jacobian(mb_task *task, const double *x, double *j) {
    request asked = {.call = mb_jacobian, .count = task->residuals * task->n};
    if (!task->residuals)
        asked.misuse = UNDECLARED("residuals");
    else if (!run_of(task)->differences && !run_of(task)->problem->jacobian)
        asked.misuse = "the solver asked for a Jacobian, and the problem has none";
    return serve(task, asked, x, j);
}

static void pieces_into(mb_run *run, const double *x, double *f) {
    mb_pieces(run, x, f);
}

static bool task_piece_values(mb_task *task, const double *x, double *f) {
    request asked = {.call = pieces_into, .count = task->pieces, .refused = INFINITY};
    if (!task->pieces)
        asked.misuse = UNDECLARED("pieces");
    return serve(task, asked, x, f);
}

static bool task_piece_gradients(mb_task *task, const double *x, double *g) {
    request asked = {.call = mb_piece_gradients, .count = task->pieces * task->n};
    if (!task->pieces)
        asked.misuse = UNDECLARED("pieces");
    else if (!run_of(task)->differences && !run_of(task)->problem->piece_gradients)
        asked.misuse = "the solver asked for the pieces' gradients, and the problem has none";
    return serve(task, asked, x, g);
}

static void task_iterate(mb_task *task, const double *x, double f) {
    mb_gate *guard = &((solver_task *)task)->guard;
    if (!guard->refusals)
        mb_iterate(guard->run, x, f);
}

static mb_status task_fail(mb_task *task, const char *cause) {
    mb_adapter *self = ((solver_task *)task)->self;
    mb_format(self->cause, sizeof self->cause, "%s", cause ? cause : "");
    return MB_FAILED;
}

/* A solver that honours the budget stops when its next iteration would not fit. That is taken to be
   a call of each kind that it uses, or a poll of the axes if that is no more than a tenth of all.
 */
static bool task_spent(mb_task *task) {
    const mb_evaluator *counter = &run_of(task)->evaluator;
    int64_t n = (int64_t)task->n, left = counter->budget - counter->cost;
    return left < mb_cost(n, 1, counter->g_evals > 0, counter->h_evals > 0) ||
           (left <= 2 * n && 10 * left <= counter->budget);
}

void mb_abandon_task(mb_task *task) {
    _exit(MB_EXIT_ABANDONED + (int)run_of(task)->status);
}

static mb_task task_of(const mb_run *run, const mb_plugin_solver *solver) {
    const mb_problem *problem = run->problem;
    return (mb_task){.size = sizeof(mb_task),
                     .n = run->n,
                     .tol = run->stop.tol,
                     .budget = run->options->budget,
                     .seed = run->options->seed,
                     .params = run->params,
                     .data = solver->data,
                     .value = task_value,
                     .gradient = task_gradient,
                     .hessian = task_hessian,
                     .iterate = task_iterate,
                     .fail = task_fail,
                     .residuals = solver->residuals ? problem->residuals : 0,
                     .residual_values = task_residual_values,
                     .jacobian = task_jacobian,
                     .spent = task_spent,
                     .lower_bounds = mb_is_boxed(problem) ? problem->lower_bounds : NULL,
                     .upper_bounds = mb_is_boxed(problem) ? problem->upper_bounds : NULL,
                     .pieces = solver->takes & MB_TAKES_PIECES ? problem->pieces : 0,
                     .piece_values = task_piece_values,
                     .piece_gradients = task_piece_gradients,
                     .hessian_product = problem->hessian_product && !run->differences
                                            ? task_hessian_product
                                            : NULL};
}

static mb_status solve(mb_run *run, double *x) {
    mb_adapter *self = run->setup->solver.method->data;
    solver_task whole = {.task = task_of(run, &self->solver), .guard = {run, 0}, .self = self};
    self->cause[0] = '\0';
    mb_status status = self->solver.solve(&whole.task, x);
    if (whole.guard.refusals) {
        run->note = whole.misuse ? whole.misuse : run->note;
        mb_halt(run, run->status);
    }
    if (!mb_status_name(status))
        status = task_fail(&whole.task, "the solver returned a status that does not exist");
    else if (status == MB_CONVERGED && !mb_all_finite(run->n, x))
        status = task_fail(&whole.task, "the solver converged to a point that is not finite");
    if (status == MB_FAILED)
        run->note = self->cause[0] ? self->cause : "the solver gave no cause";
    if ((status != MB_CONVERGED && status != MB_STALLED) || !task_spent(&whole.task))
        return status;
    run->keeps_point = status == MB_CONVERGED;
    return MB_BUDGET;
}

static bool check_params(const mb_param *param, mb_error *error) {
    for (; param && param->name; param++)
        if (!param->fallback || !param->range || !param->meaning ||
            (unsigned)param->type > MB_PARAM_LIST)
            return MB_BAD_INPUT(error,
                                "the parameter '%.60s' lacks its type, default, range or meaning",
                                param->name);
    return true;
}

static unsigned needs_of(int derivatives) {
    return (derivatives >= 1 ? MB_NEEDS_GRADIENT : 0U) |
           (derivatives >= 2 ? MB_NEEDS_HESSIAN | MB_NEEDS_MATRIX : 0U);
}

static mb_adapter *adapt(mb_method method, mb_owned owned, mb_error *error) {
    size_t length = strlen(method.name);
    mb_adapter *self = calloc(1, sizeof *self + length + 1);
    if (!(self ? check_params(method.params, error) : MB_NO_MEMORY(error))) {
        owned.release(owned.thing);
        free(self);
        return NULL;
    }
    memcpy(self->name, method.name, length + 1);
    self->owned = owned;
    self->method = method;
    self->method.name = self->name;
    self->method.summary = method.summary ? method.summary : "";
    self->method.source = method.source ? method.source : "";
    self->method.data = self;
    return self;
}

mb_method *mb_adapt_solver(const char *name, const mb_plugin_solver *solver, mb_owned owned,
                           mb_error *error) {
    unsigned needs = needs_of(solver->derivatives) | (solver->smooth ? MB_NEEDS_SMOOTH : 0U) |
                     (solver->residuals ? MB_NEEDS_RESIDUALS : 0U) |
                     (solver->takes & MB_TAKES_PIECES ? MB_NEEDS_PIECES : 0U) |
                     (solver->takes & MB_TAKES_PRODUCTS ? MB_NEEDS_PRODUCTS : 0U);
    mb_adapter *self = adapt((mb_method){.name = name,
                                         .summary = solver->summary,
                                         .source = solver->source,
                                         .params = solver->params,
                                         .needs = needs,
                                         .keeps_bounds = solver->takes & MB_TAKES_BOUNDS,
                                         .solve = solve,
                                         .refuses = solver->refuses},
                             owned, error);
    if (!self)
        return NULL;
    self->solver = *solver;
    return &self->method;
}

mb_method *mb_adapt_step(const char *name, const mb_plugin_step *rule, mb_owned owned,
                         mb_error *error) {
    mb_adapter *self = adapt((mb_method){.name = name,
                                         .summary = rule->summary,
                                         .source = rule->source,
                                         .params = rule->params,
                                         .needs = needs_of(rule->derivatives),
                                         .keeps_bounds = true, /* as its line does */
                                         .step = mb_outside_step},
                             owned, error);
    if (!self)
        return NULL;
    self->step = *rule;
    return &self->method;
}

void mb_outside_close(mb_method *method) {
    if (!method)
        return;
    mb_adapter *self = method->data;
    self->owned.release(self->owned.thing);
    free(self);
}
