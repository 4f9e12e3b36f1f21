/* What a method sees of its run: the counted objective, memory, and the way to report progress.

   When the budget is spent or f proves unbounded, the call that finds out does not return: the run
   ends there, by longjmp, and its memory is freed. So no method tests for either, and none can
   overspend. */
#ifndef MB_SOLVERS_RUN_H
#define MB_SOLVERS_RUN_H

#include "numerics/box.h"
#include "solvers/evaluator.h"
#include "solvers/method.h"
#include "solvers/stop.h"
#include <setjmp.h>

struct mb_run {
    const mb_problem *problem;
    size_t n;               /* fixed variables have been taken out */
    mb_box box;             /* the method evaluates nowhere else */
    const mb_value *params; /* in the order of the method's table */
    const mb_setup *setup;
    const mb_options *options;
    mb_stop stop; /* the tolerance, and the rule that applies it */
    double scale; /* the start's greatest magnitude, or 1 at the origin */

    /* A method may fill these in. The matrices are n by n, from mb_vector. */
    const double *directions, *error_matrix;
    const double *units; /* for each variable, what its difference step is a fraction of */
    const char *note;    /* text that outlives the run, or note_text */
    char note_text[128];
    const struct mb_auto_action *actions; /* from mb_scratch */
    size_t action_count;
    mb_stopping stopping[2]; /* of each stage */
    bool keeps_point;        /* the status is MB_BUDGET, and x is the answer all the same */
    const double *gradient;  /* at x, of a method whose x is always its last iterate */
    /* Writes the inverse Hessian's estimate, n by n, from a state that outlives the method. */
    void (*write_inverse)(const void *state, size_t n, double *inverse);
    const void *inverse_state;

    /* The rest is the driver's. */
    mb_evaluator evaluator;
    int64_t iterations, stage1_iterations;
    mb_trace_point stage1;
    bool differences, forward;
    double *start; /* a copy, for derivatives=scaled; else NULL */
    double *difference_work[MB_OUTPUTS], *product_work;
    double *last_call[MB_OUTPUTS]; /* for forward differences: its point, then what it returned */
    struct mb_block *blocks;
    bool ended, out_of_memory;
    mb_status status;
    jmp_buf end;
};

/* The counted objective. A NaN value comes back as +infinity: "too far". With derivatives=fd or
   forward the derivatives are differences of counted values. */
double mb_f(mb_run *run, const double *x);
void mb_gradient(mb_run *run, const double *x, double *g);
void mb_hessian(mb_run *run, const double *x, double *h);

/* The same for all the pieces of a maximum, at one call each. mb_pieces returns their maximum. */
double mb_pieces(mb_run *run, const double *x, double *values);
void mb_piece_gradients(mb_run *run, const double *x, double *g);
void mb_piece_hessians(mb_run *run, const double *x, double *h);

/* And for all the residuals of a sum of squares. mb_residual_values returns that sum. */
double mb_residual_values(mb_run *run, const double *x, double *r);
void mb_jacobian(mb_run *run, const double *x, double *j);

/* Zeroed memory that lasts until the run ends. Take it before the main loop. */
void *mb_scratch(mb_run *run, size_t count, size_t size);
double *mb_vector(mb_run *run, size_t count);

/* Counts an iteration that ended at x. f may be NaN where the method does not know it. */
static inline void mb_iterate(mb_run *run, const double *x, double f) {
    run->iterations++;
    if (run->options->on_iterate)
        run->options->on_iterate(run->options->observer, x, f);
}

/* Shows an observer the simplex or the bracket. */
static inline void mb_show_shape(mb_run *run, const double *points, size_t count) {
    if (run->options->on_shape)
        run->options->on_shape(run->options->observer, points, count);
}

/* Shows an observer a quantity of the method's own at the last iterate. */
static inline void mb_show_number(mb_run *run, const char *name, double value) {
    if (run->options->on_quantity)
        run->options->on_quantity(run->options->observer, name, value, NULL);
}

static inline void mb_show_word(mb_run *run, const char *name, const char *word) {
    if (run->options->on_quantity)
        run->options->on_quantity(run->options->observer, name, NAN, word);
}

/* Records why the run, or its present stage, ends. */
static inline void mb_record_stop(mb_run *run, mb_stopping stopping) {
    run->stopping[run->stage1_iterations >= 0] = stopping;
}

/* The status of a method that has passed these tests, each from mb_tested. */
#define MB_PASSED(run, ...)                                                                        \
    (mb_record_stop(run, (mb_stopping){MB_CAUSE_TESTS, .tests = {__VA_ARGS__}}), MB_CONVERGED)

void mb_end_first_stage(mb_run *run);

/* Ends the run from any depth. The best point seen is returned, so never use MB_CONVERGED. */
_Noreturn void mb_halt(mb_run *run, mb_status status);

/* For the harness: prepare, begin the trace, execute, read the fields, release. x is the start and
   becomes the answer of a converged run; x_best receives the best point. */
void mb_run_prepare(mb_run *run, const mb_setup *setup, const mb_problem *problem,
                    const mb_options *options, const double *x, double *x_best);
/* Makes the run one of this solver, with its parameters and the options' tolerance. */
void mb_run_adopt(mb_run *run, const mb_setup *setup);
void mb_run_execute(mb_run *run, double *x);
void mb_run_release(mb_run *run);

#endif
