#include "harness/outside/outside.h"

#include "harness/outside/plugin.h"
#include "harness/outside/protocol.h"
#include "minimize/bounds.h"
#include "minimize/sized.h"
#include "numerics/matrix.h"
#include "numerics/vector.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

mb_method *mb_outside_solver(const mb_outside *outside, mb_error *error) {
    return outside->plugin ? mb_plugin_open_solver(outside, error)
                           : mb_command_open_solver(outside, error);
}

mb_method *mb_outside_step_rule(const mb_outside *outside, mb_error *error) {
    if (outside->plugin)
        return mb_plugin_open_step(outside, error);
    MB_BAD_INPUT(error, "a step rule cannot be a command; write it as a plug-in");
    return NULL;
}

typedef struct holder {
    mb_sized_problem sized;
    mb_owned owned;
    char *name;
    double *start;
    double *outputs; /* a command's residuals or pieces, and after them their Jacobian */
    bool failed;
    mb_error failure;
    mb_plugin_hooks hooks;
} holder;

static void ask(holder *self, mb_question question, double *answer, size_t count) {
    self->failed =
        self->failed || !mb_command_evaluate(self->owned.thing, question, self->sized.problem.n,
                                             answer, count, &self->failure);
    for (size_t i = 0; self->failed && i < count; i++)
        answer[i] = NAN;
}

static void evaluate(holder *self, char kind, const double *x, double *answer, size_t count) {
    ask(self, (mb_question){kind, x, NULL}, answer, count);
}

static double command_value(void *data, const double *x) {
    double f = NAN;
    evaluate(data, 'f', x, &f, 1);
    return f;
}

static double command_truth(void *data, const double *x) {
    double f = NAN;
    evaluate(data, 't', x, &f, 1);
    return f;
}

static void command_gradient(void *data, const double *x, double *g) {
    holder *self = data;
    evaluate(self, 'g', x, g, self->sized.problem.n);
}

static void command_hessian(void *data, const double *x, double *h) {
    holder *self = data;
    evaluate(self, 'h', x, h, self->sized.problem.n * self->sized.problem.n);
}

static void command_product(void *data, const double *x, const double *v, double *hv) {
    holder *self = data;
    ask(self, (mb_question){'v', x, v}, hv, self->sized.problem.n);
}

static size_t output_count(const holder *self) {
    return self->sized.problem.residuals + self->sized.problem.pieces;
}

static void command_outputs(void *data, const double *x, double *values) {
    holder *self = data;
    evaluate(self, self->sized.problem.pieces ? 'p' : 'r', x, values, output_count(self));
}

static void command_jacobian(void *data, const double *x, double *j) {
    holder *self = data;
    evaluate(self, 'j', x, j, output_count(self) * self->sized.problem.n);
}

static double value_from_residuals(void *data, const double *x) {
    holder *self = data;
    command_outputs(self, x, self->outputs);
    return mb_dot(output_count(self), self->outputs, self->outputs);
}

static void gradient_from_residuals(void *data, const double *x, double *g) {
    holder *self = data;
    size_t m = output_count(self), n = self->sized.problem.n;
    command_outputs(self, x, self->outputs);
    command_jacobian(self, x, self->outputs + m);
    mb_multiply_transposed(m, n, self->outputs + m, self->outputs, g);
    mb_scale(n, 2, g, g);
}

/* One that is undefined, or else the greatest. */
static size_t active_piece(holder *self, const double *x) {
    size_t active = 0;
    command_outputs(self, x, self->outputs);
    for (size_t k = 1; k < output_count(self); k++)
        if (self->outputs[k] > self->outputs[active] || isnan(self->outputs[k]))
            active = k;
    return active;
}

static double value_from_pieces(void *data, const double *x) {
    holder *self = data;
    return self->outputs[active_piece(self, x)];
}

static void gradient_from_pieces(void *data, const double *x, double *g) {
    holder *self = data;
    size_t m = output_count(self), n = self->sized.problem.n, active = active_piece(self, x);
    command_jacobian(self, x, self->outputs + m);
    mb_copy(n, self->outputs + m + active * n, g);
}

static void offer_residuals(mb_problem *problem, const mb_outside *outside) {
    problem->residuals = outside->residuals;
    problem->residual_values = command_outputs;
    problem->value = value_from_residuals;
    if (outside->jacobian) {
        problem->jacobian = command_jacobian;
        problem->gradient = gradient_from_residuals;
    }
}

static void offer_pieces(mb_problem *problem, const mb_outside *outside) {
    problem->traits = outside->pieces > 1 ? MB_NONSMOOTH : 0U;
    problem->pieces = outside->pieces;
    problem->piece_values = command_outputs;
    problem->value = value_from_pieces;
    if (outside->jacobian) {
        problem->piece_gradients = command_jacobian;
        problem->gradient = gradient_from_pieces;
    }
}

static bool offer_outputs(holder *self, const mb_outside *outside, mb_error *error) {
    if (outside->residuals == 0 && outside->pieces == 0)
        return !outside->jacobian ||
               MB_BAD_INPUT(error, "a Jacobian needs the number of residuals or pieces, as in "
                                   "residuals = 20");
    (outside->pieces ? offer_pieces : offer_residuals)(&self->sized.problem, outside);
    self->outputs =
        calloc(output_count(self), (outside->jacobian ? outside->n + 1 : 1) * sizeof(double));
    return self->outputs || MB_NO_MEMORY(error);
}

static void close_problem(mb_problem *problem) {
    holder *self = (holder *)problem;
    if (self->owned.thing)
        self->owned.release(self->owned.thing);
    free(self->name);
    free(self->start);
    free(self->outputs);
    free(self);
}

static bool open_command(holder *self, const mb_outside *outside, mb_error *error) {
    if (!outside->start || outside->n == 0)
        return MB_BAD_INPUT(error, "a problem that is a command needs a start");
    self->sized.problem =
        (mb_problem){.n = outside->n,
                     .description = "a command",
                     .data = self,
                     .value = command_value,
                     .gradient = outside->derivatives >= 1 ? command_gradient : NULL,
                     .hessian = outside->derivatives >= 2 ? command_hessian : NULL,
                     .hessian_product = outside->products ? command_product : NULL,
                     .truth = outside->truth ? &self->sized.truth : NULL};
    self->sized.truth =
        (mb_problem){.size = sizeof(mb_problem), .data = self, .value = command_truth};
    self->owned =
        (mb_owned){mb_process_new(outside->command, outside->folder, error), mb_process_free};
    return self->owned.thing && offer_outputs(self, outside, error);
}

static bool open_plugin(holder *self, const mb_outside *outside, mb_error *error) {
    mb_problem entry;
    if (!mb_plugin_open_problem(outside, &entry, &self->owned, error))
        return false;
    self->hooks = mb_plugin_hooks_of(self->owned);
    return mb_read_problem(&self->sized, &entry, error);
}

static bool name_and_start(holder *self, const mb_outside *outside, mb_error *error) {
    mb_problem *problem = &self->sized.problem;
    if (problem->n > MB_MAX_VARIABLES)
        return MB_BAD_INPUT(error, "the problem has %zu variables, and the limit is %d", problem->n,
                            MB_MAX_VARIABLES);
    if (outside->start && outside->n != problem->n)
        return MB_BAD_INPUT(error, "the start has %zu numbers, and the problem %zu variables",
                            outside->n, problem->n);
    self->name = strdup(outside->name);
    self->start = calloc(problem->n, sizeof *self->start);
    if (!self->name || !self->start)
        return MB_NO_MEMORY(error);
    memcpy(self->start, outside->start ? outside->start : problem->start,
           problem->n * sizeof *self->start);
    problem->size = sizeof *problem;
    problem->name = self->name;
    problem->start = self->start;
    problem->close = close_problem;
    return true;
}

/* The true f needs no more than its `value`: the rest is as the problem says. */
static bool complete_truth(mb_problem *problem, mb_problem *truth, mb_error *error) {
    if (!truth->value)
        return MB_BAD_INPUT(error, "the problem's `truth` lacks `value`");
    truth->n = problem->n;
    truth->start = problem->start;
    truth->traits |= problem->traits & (MB_NONSMOOTH | MB_ON_INTERVAL);
    if (problem->traits & MB_ON_INTERVAL) {
        truth->lower = problem->lower;
        truth->upper = problem->upper;
    }
    if (truth->minimum == MB_MINIMUM_UNKNOWN) {
        truth->minimum = problem->minimum;
        truth->f_star = problem->f_star;
    }
    return true;
}

mb_problem *mb_outside_problem(const mb_outside *outside, mb_error *error) {
    holder *self = calloc(1, sizeof *self);
    if (!self) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    bool opened = (outside->plugin ? open_plugin : open_command)(self, outside, error);
    if (opened && name_and_start(self, outside, error) &&
        mb_check_bounds(&self->sized.problem, error) &&
        (!self->sized.problem.truth ||
         complete_truth(&self->sized.problem, &self->sized.truth, error)))
        return &self->sized.problem;
    close_problem(&self->sized.problem);
    return NULL;
}

static holder *holder_of(const mb_problem *problem) {
    return problem->close == close_problem ? (holder *)problem : NULL;
}

void mb_outside_begin_run(const mb_problem *problem, uint64_t seed) {
    const holder *self = holder_of(problem);
    if (self && self->hooks.begin_run)
        self->hooks.begin_run(problem->data, seed);
}

void mb_outside_begin_verdict(const mb_problem *problem) {
    const holder *self = holder_of(problem);
    if (self && self->hooks.begin_verdict)
        self->hooks.begin_verdict(problem->data);
}

const char *mb_outside_failure(const mb_problem *problem) {
    holder *self = holder_of(problem);
    if (self && self->hooks.failure)
        return self->hooks.failure(problem->data);
    if (!self || !self->failed)
        return NULL;
    self->failed = false;
    return self->failure.message;
}
