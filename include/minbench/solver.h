/* Choosing a solver and running it once. */
#ifndef MINBENCH_SOLVER_H
#define MINBENCH_SOLVER_H

#include <minbench/outcome.h>
#include <minbench/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A method, its step rule and their parameters. Once set up it may be shared between threads. */
typedef struct mb_solver mb_solver;

/* A NULL step takes the method's default rule. The method "auto" chooses methods to suit each
   problem and goes from one to the next until it has a minimum; later releases may improve it. */
MB_API mb_solver *mb_solver_new(const char *method, const char *step, mb_error *error);
MB_API void mb_solver_free(mb_solver *solver); /* takes NULL */

/* Keys ignore case, and may be set in any order. A bare key is the method's and "step.KEY" its step
   rule's. A two-stage method takes a rule's parameter before the rule itself; if that rule never
   comes, mb_solver_accepts and mb_minimize fail. A call that fails changes nothing. */
MB_API bool mb_solver_set(mb_solver *solver, const char *key, const char *value, mb_error *error);

/* Fails with MB_ERR_UNSUPPORTED and the reason when the pairing cannot run. */
MB_API bool mb_solver_accepts(const mb_solver *solver, const mb_problem *problem, mb_error *error);

/* One method that suits the problem's structure. */
MB_API const char *mb_solver_suggest(const mb_problem *problem);

struct mb_result;

/* Start from MB_OPTIONS_INIT. */
typedef struct mb_options {
    size_t size;
    double tol;
    double tau;       /* the accuracy behind `solved` and `cost_to_target` */
    int64_t budget;   /* caps the cost */
    const double *x0; /* NULL for the problem's own start */
    uint64_t seed;    /* for noisy problems and solvers that draw random numbers */
    bool judge;       /* false leaves out the verdict and every other uncounted call */
    bool trace;

    /* Observers, each optional. `kind` is 'f', 'g' or 'h'; f is NaN for the last two. A shape is
       the vertices of a simplex or the two ends of a bracket: count points of n numbers. */
    void *observer;
    void (*on_call)(void *observer, char kind, int64_t cost, const double *x, double f);
    void (*on_iterate)(void *observer, const double *x, double f);
    void (*on_shape)(void *observer, const double *points, size_t count);

    bool prove; /* try to prove a minimum, where the problem has `enclose` */

    /* One more observer: a quantity of the method's own, such as the step "alpha" or the bracket's
       end "a". It belongs to the last iterate, or to the start before there is one. Either `word`
       is NULL or `value` is NaN. Both strings are constants. */
    void (*on_quantity)(void *observer, const char *name, double value, const char *word);

    /* Caps the cost of the verdict. -1 for a default that depends on n; 0 leaves the verdict out,
       and still scores the run. */
    int64_t verdict_budget;

    /* Called when the solver has stopped, with its status and counts. All later calls of the
       problem are for the score and the verdict; returning false leaves them out. */
    bool (*on_stop)(void *observer, const struct mb_result *counts);

    /* Called between the score and the verdict, with all of the result but the latter, which
       returning false leaves out. */
    bool (*on_score)(void *observer, const struct mb_result *scored);

    /* Asked before each call of the problem. True ends the run, or the verdict, as if its budget
       were spent; a descent method then returns its last iterate. */
    bool (*interrupted)(void *observer);

    double least_step; /* of the differences behind a gradient, for a noisy f; usually 0 */
    bool estimates;    /* asks for the result's `gradient` and `inverse_hessian` */
} mb_options;

#define MB_OPTIONS_INIT                                                                            \
    {                                                                                              \
        sizeof(mb_options), 1e-8, 1e-7, 1000000, NULL, 1, true, false, NULL, NULL, NULL, NULL,     \
            true, NULL, -1, NULL, NULL, NULL, 0, false                                             \
    }

/* One thing that the solver "auto" did. */
typedef struct mb_action {
    const char *what;         /* in words: "ran", "left a saddle", ... */
    const char *method;       /* that it ran, or NULL */
    const char *step;         /* that method's step rule, or NULL */
    int64_t iterations, cost; /* of this action alone */
    double f;                 /* after it */
} mb_action;

/* The bound that a variable lies on. */
typedef enum mb_active { MB_INACTIVE, MB_AT_LOWER, MB_AT_UPPER, MB_FIXED } mb_active;

/* Made by the library, which may append fields. A count that does not exist is -1. Arrays last
   until the result is used again or freed. */
typedef struct mb_result {
    mb_status status;
    mb_verdict verdict;
    int solved; /* 1 or 0; -1 where f* is not known */
    size_t n;
    const double *x;
    double f, f0, f_best;
    int64_t iterations, f_evals, g_evals, h_evals, cost, cost_to_target;
    int64_t stage1_iterations, stage1_f_evals, stage1_g_evals, stage1_h_evals, stage1_cost;
    const mb_trace_point *trace;
    size_t trace_length;
    const double *directions;   /* Silin's R, n by n with a direction in each row; or NULL */
    const double *error_matrix; /* R^T R, the inverse of half the Hessian; or NULL */
    const char *note;           /* what the solver says of its stop; may be empty */

    double distance; /* estimated: the greatest gap between a coordinate of x and that of
                        the minimum; NaN where the verdict found none near */
    bool proved;     /* the verdict is MB_VERDICT_MINIMUM, and is proved */
    const mb_interval *enclosure; /* then n intervals that hold the minimum; otherwise NULL */

    const mb_action *actions; /* in order; their costs add up to `cost` */
    size_t action_count;      /* 0 for every solver but "auto" */

    int64_t verdict_cost;     /* of all the calls that `cost` leaves out */
    const char *verdict_note; /* why it is inconclusive, then `wrong_derivative`; may be empty */
    const char *wrong_derivative; /* names a derivative that the values contradict; or is empty */
    size_t flat_directions;       /* the dimension of the set of minima that x lies in */
    const bool *undetermined; /* if that is not 0, whether each variable varies on it; else NULL */
    const double *lower_x;    /* for a negative verdict, the point that shows it; else NULL */
    double lower_f;

    bool cut_off; /* the budget ended the run with no point returned, so x is the best seen */

    size_t n_free;           /* the variables that are not fixed: the price of a gradient */
    const mb_active *active; /* for each variable; NULL without bounds */
    int64_t outside_evals;   /* calls outside the bounds, which only outside code makes */
    bool start_moved;        /* the start lay outside the bounds */

    /* With the option `estimates`, where the method or the verdict has them; otherwise NULL. */
    const double *gradient; /* at x; NaN in a fixed variable */
    /* n by n. The verdict measures it at a strict, smooth minimum, with zeros for the variables
       that bounds hold. Elsewhere it is the last estimate of bfgs or lbfgs. */
    const double *inverse_hessian;
} mb_result;

MB_API mb_result *mb_result_new(void);         /* NULL when memory is short */
MB_API void mb_result_free(mb_result *result); /* takes NULL */

/* True whenever the run took place, however it ended: see the result's status and verdict. */
MB_API bool mb_minimize(const mb_solver *solver, const mb_problem *problem,
                        const mb_options *options, mb_result *result, mb_error *error);

#ifdef __cplusplus
}
#endif

#endif
