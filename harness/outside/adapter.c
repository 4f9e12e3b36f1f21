#include "harness/outside/adapter.h"

#include "harness/outside/outside.h"
#include "numerics/vector.h"
#include "solvers/line.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Outside code is told that the run is over, and is left to return by itself so that it can free
   what it holds. Only code that asks this many times more is jumped out of: it never would. */
enum { PATIENCE = 100000 };

typedef struct adapter {
    mb_method method;
    mb_plugin_solver solver;
    mb_plugin_step step;
    mb_owned owned;
    char cause[512];
    char name[];
} adapter;

/* What both kinds of task keep behind their public part. */
typedef struct gate {
    mb_run *run;
    int refusals;
} gate;

static bool refuse(gate *guard) {
    if (++guard->refusals > PATIENCE)
        mb_halt(guard->run, guard->run->status);
    return false;
}

typedef struct solver_task {
    mb_task task;
    gate guard;
    adapter *self;
    const char *misuse;
} solver_task;

static bool task_value(mb_task *task, const double *x, double *f) {
    gate *guard = &((solver_task *)task)->guard;
    if (!guard->refusals && mb_try_f(guard->run, x, f))
        return true;
    *f = INFINITY;
    return refuse(guard);
}

static void end_as_failed(void *run) {
    mb_halt(run, MB_FAILED);
}

/* A call that fills an array, and that the problem may be unable to answer. */
typedef struct request {
    bool (*call)(mb_run *run, const double *x, double *values);
    size_t count;
    double refused;     /* what the array is filled with once the run is over */
    const char *misuse; /* NULL if the call can be made */
} request;

static bool serve(mb_task *public_task, request asked, const double *x, double *values) {
    solver_task *task = (solver_task *)public_task;
    gate *guard = &task->guard;
    if (!guard->refusals && asked.misuse) {
        task->misuse = asked.misuse;
        mb_try(guard->run, end_as_failed, guard->run);
    } else if (!guard->refusals && asked.call(guard->run, x, values)) {
        return true;
    }
    mb_fill(asked.count, asked.refused, values);
    return refuse(guard);
}

static const mb_run *run_of(mb_task *task) {
    return ((solver_task *)task)->guard.run;
}

static bool task_gradient(mb_task *task, const double *x, double *g) {
    request asked = {.call = mb_try_gradient, .count = task->n};
    if (!run_of(task)->differences && !run_of(task)->problem->gradient)
        asked.misuse = "the solver asked for a gradient, and the problem has none";
    return serve(task, asked, x, g);
}

static bool task_hessian(mb_task *task, const double *x, double *h) {
    request asked = {.call = mb_try_hessian, .count = task->n * task->n};
    if (!run_of(task)->differences && !run_of(task)->problem->hessian)
        asked.misuse = "the solver asked for a Hessian, and the problem has none";
    return serve(task, asked, x, h);
}

/* A solver that has not declared them would be ranked among those that do not see them. */
static const char UNDECLARED[] =
    "the solver asked for residuals, and does not declare that it needs them";

static bool task_residual_values(mb_task *task, const double *x, double *r) {
    return serve(
        task,
        (request){mb_try_residuals, task->residuals, INFINITY, task->residuals ? NULL : UNDECLARED},
        x, r);
}

static bool task_jacobian(mb_task *task, const double *x, double *j) {
    request asked = {.call = mb_try_jacobian, .count = task->residuals * task->n};
    if (!task->residuals)
        asked.misuse = UNDECLARED;
    else if (!run_of(task)->differences && !run_of(task)->problem->jacobian)
        asked.misuse = "the solver asked for a Jacobian, and the problem has none";
    return serve(task, asked, x, j);
}

static void task_iterate(mb_task *task, const double *x, double f) {
    gate *guard = &((solver_task *)task)->guard;
    if (!guard->refusals)
        mb_iterate(guard->run, x, f);
}

static mb_status task_fail(mb_task *task, const char *cause) {
    adapter *self = ((solver_task *)task)->self;
    mb_format(self->cause, sizeof self->cause, "%s", cause ? cause : "");
    return MB_FAILED;
}

static mb_status solve(mb_run *run, double *x) {
    adapter *self = run->setup->solver.method->data;
    solver_task whole = {.task = {.size = sizeof(mb_task),
                                  .n = run->n,
                                  .tol = run->stop.tol,
                                  .budget = run->options->budget,
                                  .seed = run->options->seed,
                                  .params = run->params,
                                  .data = self->solver.data,
                                  .value = task_value,
                                  .gradient = task_gradient,
                                  .hessian = task_hessian,
                                  .iterate = task_iterate,
                                  .fail = task_fail,
                                  .residuals = self->solver.residuals ? run->problem->residuals : 0,
                                  .residual_values = task_residual_values,
                                  .jacobian = task_jacobian},
                         .guard = {run, 0},
                         .self = self};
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
    return status;
}

typedef struct step_task {
    mb_step_task task;
    gate guard;
    mb_line *line;
    double (*measure)(mb_line *line, double alpha);
    double alpha, result;
} step_task;

static void measure_line(void *context) {
    step_task *task = context;
    task->result = task->measure(task->line, task->alpha);
}

static bool try_line(mb_step_task *public_task, double (*measure)(mb_line *, double), double alpha,
                     double *result) {
    step_task *task = (step_task *)public_task;
    task->measure = measure;
    task->alpha = alpha;
    bool ok = !task->guard.refusals && mb_try(task->guard.run, measure_line, task);
    *result = ok ? task->result : measure == mb_phi ? INFINITY : 0;
    return ok || refuse(&task->guard);
}

static bool line_value(mb_step_task *task, double alpha, double *phi) {
    return try_line(task, mb_phi, alpha, phi);
}

static bool line_slope(mb_step_task *task, double alpha, double *slope) {
    return try_line(task, mb_phi_slope, alpha, slope);
}

static bool line_curvature(mb_step_task *task, double alpha, double *curvature) {
    return try_line(task, mb_phi_curvature, alpha, curvature);
}

static double step(mb_line *line, const mb_value *params) {
    /* Each stage has values of its own, which tell whose turn it is. */
    const mb_configured *rules = line->run->setup->rule;
    const adapter *self = rules[rules[0].values == params ? 0 : 1].method->data;
    step_task whole = {.task = {.size = sizeof(mb_step_task),
                                .phi0 = line->origin.f,
                                .slope0 = line->origin.slope,
                                .first = line->first,
                                .params = params,
                                .data = self->step.data,
                                .value = line_value,
                                .slope = line_slope,
                                .curvature = line_curvature},
                       .guard = {line->run, 0},
                       .line = line};
    double alpha = self->step.step(&whole.task);
    if (whole.guard.refusals)
        mb_halt(line->run, line->run->status);
    return isfinite(alpha) ? alpha : 0;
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

static adapter *adapt(mb_method method, mb_owned owned, mb_error *error) {
    size_t length = strlen(method.name);
    adapter *self = calloc(1, sizeof *self + length + 1);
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
                     (solver->residuals ? MB_NEEDS_RESIDUALS : 0U);
    adapter *self = adapt((mb_method){.name = name,
                                      .summary = solver->summary,
                                      .source = solver->source,
                                      .params = solver->params,
                                      .needs = needs,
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
    adapter *self = adapt((mb_method){.name = name,
                                      .summary = rule->summary,
                                      .source = rule->source,
                                      .params = rule->params,
                                      .needs = needs_of(rule->derivatives),
                                      .step = step},
                          owned, error);
    if (!self)
        return NULL;
    self->step = *rule;
    return &self->method;
}

void mb_outside_close(mb_method *method) {
    if (!method)
        return;
    adapter *self = method->data;
    self->owned.release(self->owned.thing);
    free(self);
}
