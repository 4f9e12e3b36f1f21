#include "harness/sweep/partial_run.h"

#include "harness/outside/outside.h"
#include "minimize/score.h"
#include "minimize/solver.h"
#include "numerics/box.h"
#include "numerics/vector.h"
#include "solvers/trace.h"
#include "text/number.h"
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>

typedef enum stage { SOLVING, STOPPED, SCORED } stage;

struct mb_partial_run {
    mb_trace_point calls;
    int64_t outside_evals;
    bool whole; /* false before the start is known, and while what follows is being changed */
    stage reached;
    mb_result result; /* as it was at that stage; its pointers are the worker's */
    const mb_problem *problem, *opened;
    bool failed;
    mb_error failure;
    double least_seen; /* by the solver, at x */
    double f;          /* the true value there */
    mb_trace trace;
    mb_trace_point points[MB_TRACE_CAPACITY];
    double x[];
};

mb_partial_run *mb_partial_run_new(size_t n) {
    void *shared = mmap(NULL, sizeof(mb_partial_run) + n * sizeof(double), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return shared == MAP_FAILED ? NULL : shared;
}

void mb_partial_run_free(mb_partial_run *partial, size_t n) {
    munmap(partial, sizeof *partial + n * sizeof(double));
}

/* A kill may come between any two instructions, so no store is to move across this one. */
static void mark_whole(mb_partial_run *partial, bool whole) {
    atomic_signal_fence(memory_order_seq_cst);
    partial->whole = whole;
    atomic_signal_fence(memory_order_seq_cst);
}

void mb_partial_run_clear(mb_partial_run *partial) {
    partial->calls = (mb_trace_point){0};
    partial->outside_evals = 0;
    partial->reached = SOLVING;
    partial->failed = false;
    mark_whole(partial, false);
}

static void keep_best(mb_partial_run *partial, int64_t cost, const double *x, double seen) {
    const mb_problem *truth = partial->problem->truth;
    mb_trace_point point = partial->calls;
    point.f = truth ? truth->value(truth->data, x) : seen;
    if (!isfinite(point.f))
        return;
    mark_whole(partial, false);
    partial->least_seen = seen;
    partial->f = point.f;
    mb_copy(partial->problem->n, x, partial->x);
    if (point.f < partial->trace.best)
        mb_trace_improve(&partial->trace, &point, cost);
    mark_whole(partial, true);
}

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    mb_partial_run *partial = observer;
    partial->calls.f_evals += kind == 'f';
    partial->calls.g_evals += kind == 'g';
    partial->calls.h_evals += kind == 'h';
    if (mb_is_boxed(partial->problem) && !mb_box_holds(mb_box_of(partial->problem), x))
        partial->outside_evals++;
    else if (f < partial->least_seen && isfinite(f) && mb_all_finite(partial->problem->n, x))
        keep_best(partial, cost, x, f);
}

const char *mb_partial_run_failure(mb_partial_run *partial) {
    const char *cause = mb_outside_failure(partial->opened);
    if (cause && !partial->failed)
        mb_format(partial->failure.message, sizeof partial->failure.message, "%s", cause);
    partial->failed |= cause != NULL;
    return partial->failed ? partial->failure.message : NULL;
}

static bool on_stop(void *observer, const mb_result *counts) {
    mb_partial_run *partial = observer;
    if (mb_partial_run_failure(partial))
        return false;
    partial->result = *counts;
    atomic_signal_fence(memory_order_seq_cst);
    partial->reached = STOPPED;
    mb_outside_begin_verdict(partial->opened);
    return true;
}

static bool on_score(void *observer, const mb_result *scored) {
    mb_partial_run *partial = observer;
    if (mb_partial_run_failure(partial))
        return false;
    mark_whole(partial, false);
    partial->result = *scored;
    mb_copy(scored->n, scored->x, partial->x);
    memcpy(partial->points, scored->trace, scored->trace_length * sizeof *scored->trace);
    partial->reached = SCORED;
    mark_whole(partial, true);
    return true;
}

void mb_partial_run_observe(mb_partial_run *partial, const mb_problem *problem,
                            const mb_problem *opened, mb_options *options) {
    const mb_problem *truth = mb_truth_of(problem);
    mb_partial_run_clear(partial);
    mb_outside_begin_run(opened, options->seed);
    partial->problem = problem;
    partial->opened = opened;
    partial->least_seen = INFINITY;
    partial->f = truth->value(truth->data, options->x0);
    mb_copy(problem->n, options->x0, partial->x);
    mb_trace_begin(&partial->trace, partial->points, partial->f, mb_known_minimum(problem),
                   options->tau);
    mark_whole(partial, true);
    options->observer = partial;
    options->on_call = on_call;
    options->on_stop = on_stop;
    options->on_score = on_score;
}

/* Code that crashed may have written here first. */
bool mb_partial_run_stopped(const mb_partial_run *partial) {
    return partial->reached != SOLVING && mb_status_name(partial->result.status) &&
           partial->result.verdict == MB_VERDICT_INCONCLUSIVE &&
           partial->result.trace_length <= MB_TRACE_CAPACITY;
}

static mb_result counts_so_far(const mb_partial_run *partial, const mb_problem *problem) {
    mb_trace_point calls = partial->calls;
    size_t n_free = mb_free_count(problem);
    return (mb_result){.verdict = MB_VERDICT_INCONCLUSIVE,
                       .solved = -1,
                       .n = problem->n,
                       .n_free = n_free,
                       .outside_evals = partial->outside_evals,
                       .iterations = -1,
                       .f_evals = calls.f_evals,
                       .g_evals = calls.g_evals,
                       .h_evals = calls.h_evals,
                       .cost =
                           mb_cost((int64_t)n_free, calls.f_evals, calls.g_evals, calls.h_evals),
                       .cost_to_target = -1,
                       .stage1_cost = -1};
}

mb_result mb_partial_run_result(mb_partial_run *partial, const mb_problem *problem, double tau) {
    mb_trace *trace = &partial->trace;
    bool stopped = mb_partial_run_stopped(partial);
    mb_result result = stopped ? partial->result : counts_so_far(partial, problem);
    result.x = partial->x;
    result.trace = partial->points;
    result.note = result.wrong_derivative = "";
    if (stopped && partial->whole && partial->reached == SCORED)
        return result;
    if (!partial->whole || trace->points != partial->points || trace->length >= MB_TRACE_CAPACITY) {
        partial->f = NAN;
        mb_fill(problem->n, NAN, partial->x);
        mb_trace_begin(trace, partial->points, NAN, mb_known_minimum(problem), tau);
    }
    result.f = partial->f;
    mb_score_result(trace, mb_scored_minimum(mb_truth_of(problem)), tau, &result);
    return result;
}
