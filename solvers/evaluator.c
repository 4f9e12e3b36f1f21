#include "solvers/run.h"

static void halt_if_interrupted(mb_run *run) {
    if (!run->options->interrupted(run->options->observer))
        return;
    run->keeps_point = run->gradient != NULL;
    mb_halt(run, MB_BUDGET);
}

static inline void pay(mb_run *run, int64_t *calls, int64_t price) {
    mb_evaluator *counter = &run->evaluator;
    if (run->options->interrupted)
        halt_if_interrupted(run);
    if (price > counter->budget - counter->cost)
        mb_halt(run, MB_BUDGET);
    counter->cost += price;
    ++*calls;
}

static void tell(const mb_run *run, char kind, const double *x, double f) {
    if (run->options->on_call)
        run->options->on_call(run->options->observer, kind, run->evaluator.cost, x, f);
}

static inline void score(mb_evaluator *counter, double f) {
    if (!(f < counter->trace.best))
        return;
    counter->trace.best = f;
    if (mb_trace_wants(&counter->trace, f))
        mb_trace_improve(&counter->trace,
                         &(mb_trace_point){counter->f_evals, counter->g_evals, counter->h_evals, f},
                         counter->cost);
}

static double true_value(const mb_problem *problem, const double *x, double f) {
    return problem->truth ? problem->truth->value(problem->truth->data, x) : f;
}

static void watch_value(mb_run *run, const double *x, double f) {
    tell(run, 'f', x, f);
    f = true_value(run->problem, x, f);
    if (isfinite(f))
        score(&run->evaluator, f);
}

static inline void keep_best(mb_run *run, const double *x, double f) {
    mb_evaluator *counter = &run->evaluator;
    bool within = true;
    for (size_t i = 0; i < run->n; i++)
        within &= fabs(x[i]) <= counter->reach;
    if (isinf(f) || (!within && !mb_all_finite(run->n, x)))
        mb_halt(run, MB_UNBOUNDED);
    if (counter->f_best == INFINITY)
        counter->f_first = f;
    counter->f_best = f;
    mb_copy(run->n, x, counter->x_best);
    if (!counter->watched)
        score(counter, f);
    if (!within)
        mb_halt(run, MB_UNBOUNDED);
}

/* Before any value is finite, x_best is still the start. */
static double too_far(mb_run *run, const double *x, double f) {
    const mb_evaluator *counter = &run->evaluator;
    if (counter->f_evals == 1 && !mb_on_interval(run->problem) &&
        mb_equal(run->n, x, counter->x_best) && !isfinite(true_value(run->problem, x, f)))
        mb_halt(run, MB_BAD_START);
    return INFINITY;
}

static inline bool count_outside(mb_run *run, const double *x) {
    bool outside = mb_is_boxed(run->problem) && !mb_box_holds(run->box, x);
    run->evaluator.outside_evals += outside;
    return outside;
}

static inline double record(mb_run *run, const double *x, double f) {
    if (count_outside(run, x)) {
        tell(run, 'f', x, f);
        return isnan(f) ? INFINITY : f;
    }
    if (run->evaluator.watched)
        watch_value(run, x, f);
    if (f < run->evaluator.f_best)
        keep_best(run, x, f);
    return f < INFINITY ? f : too_far(run, x, f);
}

void mb_remember(mb_run *run, mb_output output, const double *x, const double *values) {
    if (!run->forward)
        return;
    size_t count = mb_output_count(run->problem, output);
    if (!run->last_call[output])
        run->last_call[output] = mb_vector(run, run->n + count);
    mb_copy(run->n, x, run->last_call[output]);
    mb_copy(count, values, run->last_call[output] + run->n);
}

double mb_f(mb_run *run, const double *x) {
    pay(run, &run->evaluator.f_evals, 1);
    double f = record(run, x, run->problem->value(run->problem->data, x));
    if (run->forward)
        mb_remember(run, MB_OF_VALUE, x, &(double){f});
    return f;
}

double mb_pieces(mb_run *run, const double *x, double *values) {
    pay(run, &run->evaluator.f_evals, 1);
    run->problem->piece_values(run->problem->data, x, values);
    double f = values[0];
    for (size_t i = 1; i < run->problem->pieces && !isnan(f); i++)
        f = mb_max(f, values[i]);
    mb_remember(run, MB_OF_PIECES, x, values);
    return record(run, x, f);
}

double mb_residual_values(mb_run *run, const double *x, double *r) {
    pay(run, &run->evaluator.f_evals, 1);
    run->problem->residual_values(run->problem->data, x, r);
    mb_remember(run, MB_OF_RESIDUALS, x, r);
    return record(run, x, mb_dot(run->problem->residuals, r, r));
}

void mb_count_gradient(mb_run *run, mb_derivative *call, const double *x, double *g) {
    pay(run, &run->evaluator.g_evals, mb_cost((int64_t)run->n, 0, 1, 0));
    call(run->problem->data, x, g);
    count_outside(run, x);
    tell(run, 'g', x, NAN);
}

void mb_count_hessian(mb_run *run, mb_derivative *call, const double *x, double *h) {
    pay(run, &run->evaluator.h_evals, mb_cost((int64_t)run->n, 0, 0, 1));
    call(run->problem->data, x, h);
    count_outside(run, x);
    tell(run, 'h', x, NAN);
}

void mb_count_product(mb_run *run, const double *x, const double *v, double *hv) {
    pay(run, &run->evaluator.g_evals, mb_cost((int64_t)run->n, 0, 1, 0));
    run->problem->hessian_product(run->problem->data, x, v, hv);
    count_outside(run, x);
    tell(run, 'g', x, NAN);
}
