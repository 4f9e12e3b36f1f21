/* One line search of an outside step rule. */
#include "harness/outside/task.h"

typedef struct step_task {
    mb_step_task task;
    mb_gate guard;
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
    return ok || mb_refuse(&task->guard);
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

double mb_outside_step(mb_line *line, const mb_value *params) {
    /* Each stage has values of its own, which tell whose turn it is. */
    const mb_configured *rules = line->run->setup->rule;
    const mb_adapter *self = rules[rules[0].values == params ? 0 : 1].method->data;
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
