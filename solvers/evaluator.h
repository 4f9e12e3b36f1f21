/* The one counter. It enforces the budget, and keeps the best point and the trace. */
#ifndef MB_SOLVERS_EVALUATOR_H
#define MB_SOLVERS_EVALUATOR_H

#include "solvers/trace.h"
#include <minbench/solver.h>

typedef struct mb_evaluator {
    int64_t f_evals, g_evals, h_evals, cost, budget;
    int64_t outside_evals; /* of all three kinds, at points outside the bounds */
    double f_best;         /* the least value the solver saw; +infinity before any is finite */
    double f_first;        /* the first finite one */
    double *x_best;
    double reach; /* a best point beyond this means that f is unbounded */
    bool watched; /* an observer or a noisy problem wants to hear of every call */
    mb_trace trace;
} mb_evaluator;

struct mb_run;

/* What a call that counts as a value returns: f, the pieces of a maximum, or the residuals. */
typedef enum mb_output { MB_OF_VALUE, MB_OF_PIECES, MB_OF_RESIDUALS, MB_OUTPUTS } mb_output;

static inline size_t mb_output_count(const mb_problem *problem, mb_output output) {
    return output == MB_OF_PIECES      ? problem->pieces
           : output == MB_OF_RESIDUALS ? problem->residuals
                                       : 1;
}

/* Keeps the values at x, so that a forward difference from there need not pay for them again. The
   counter does so at every call; a method does where it goes back to an earlier point. */
void mb_remember(struct mb_run *run, mb_output output, const double *x, const double *values);

/* One counted call of the problem's own first or second derivatives. */
typedef void mb_derivative(void *data, const double *x, double *out);
void mb_count_gradient(struct mb_run *run, mb_derivative *call, const double *x, double *g);
void mb_count_hessian(struct mb_run *run, mb_derivative *call, const double *x, double *h);
void mb_count_product(struct mb_run *run, const double *x, const double *v, double *hv);

/* For outside code, which must not be jumped over: returns false where mb_f would end the run,
   now and on every later call, and run->status says why. */
bool mb_try_f(struct mb_run *run, const double *x, double *f);

/* The general form: runs work(context) and returns false if the run ended inside it. */
bool mb_try(struct mb_run *run, void (*work)(void *context), void *context);

#endif
