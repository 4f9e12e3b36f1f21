#include "harness/sweep/witness.h"

#include "minimize/solver.h"
#include "numerics/vector.h"
#include "solvers/trace.h"
#include <stdatomic.h>
#include <sys/mman.h>

struct mb_witness {
    mb_trace_point calls;
    bool whole; /* false before the start is known, and while what follows is being changed */
    const mb_problem *problem;
    double least_seen; /* by the solver, at x */
    double f;          /* the true value there */
    mb_trace trace;
    mb_trace_point points[MB_TRACE_CAPACITY];
    double x[MB_MAX_VARIABLES];
};

mb_witness *mb_witness_new(void) {
    void *shared =
        mmap(NULL, sizeof(mb_witness), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return shared == MAP_FAILED ? NULL : shared;
}

void mb_witness_free(mb_witness *witness) {
    if (witness)
        munmap(witness, sizeof *witness);
}

/* A kill may come between any two instructions, so no store is to move across this one. */
static void mark_whole(mb_witness *witness, bool whole) {
    atomic_signal_fence(memory_order_seq_cst);
    witness->whole = whole;
    atomic_signal_fence(memory_order_seq_cst);
}

void mb_witness_forget(mb_witness *witness) {
    witness->calls = (mb_trace_point){0};
    mark_whole(witness, false);
}

static void keep_best(mb_witness *witness, int64_t cost, const double *x, double seen) {
    const mb_problem *truth = witness->problem->truth;
    mb_trace_point point = witness->calls;
    point.f = truth ? truth->value(truth->data, x) : seen;
    if (!isfinite(point.f))
        return;
    mark_whole(witness, false);
    witness->least_seen = seen;
    witness->f = point.f;
    mb_copy(witness->problem->n, x, witness->x);
    if (point.f < witness->trace.best)
        mb_trace_improve(&witness->trace, &point, cost);
    mark_whole(witness, true);
}

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    mb_witness *witness = observer;
    witness->calls.f_evals += kind == 'f';
    witness->calls.g_evals += kind == 'g';
    witness->calls.h_evals += kind == 'h';
    if (f < witness->least_seen && isfinite(f) && mb_all_finite(witness->problem->n, x))
        keep_best(witness, cost, x, f);
}

void mb_witness_attend(mb_witness *witness, const mb_problem *problem, mb_options *options) {
    const mb_problem *truth = mb_truth_of(problem);
    mb_witness_forget(witness);
    witness->problem = problem;
    witness->least_seen = INFINITY;
    witness->f = truth->value(truth->data, options->x0);
    mb_copy(problem->n, options->x0, witness->x);
    mb_trace_begin(&witness->trace, witness->points, witness->f, mb_known_minimum(problem),
                   options->tau);
    mark_whole(witness, true);
    options->observer = witness;
    options->on_call = on_call;
}

mb_result mb_witness_result(mb_witness *witness, const mb_problem *problem, double tau) {
    mb_trace *trace = &witness->trace;
    /* Code that crashed may have written here first. */
    if (!witness->whole || trace->points != witness->points || trace->length >= MB_TRACE_CAPACITY) {
        witness->f = NAN;
        mb_fill(problem->n, NAN, witness->x);
        mb_trace_begin(trace, witness->points, NAN, mb_known_minimum(problem), tau);
    }
    mb_trace_point calls = witness->calls;
    mb_result result = {
        .verdict = MB_VERDICT_INCONCLUSIVE,
        .solved = -1,
        .n = problem->n,
        .x = witness->x,
        .f = witness->f,
        .iterations = -1,
        .f_evals = calls.f_evals,
        .g_evals = calls.g_evals,
        .h_evals = calls.h_evals,
        .cost = mb_cost((int64_t)problem->n, calls.f_evals, calls.g_evals, calls.h_evals),
        .cost_to_target = -1,
        .stage1_cost = -1};
    mb_score_result(trace, mb_truth_of(problem)->minimum, tau, &result);
    return result;
}
