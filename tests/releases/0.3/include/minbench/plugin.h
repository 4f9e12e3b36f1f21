/* Plug-ins: solvers, step rules and problems in a shared object. This is the only header that one
   includes, and it links against nothing of minbench:

       cc -shared -fPIC mine.c -o mine.so

   Every struct begins with its size, so that later versions can append fields. */
#ifndef MINBENCH_PLUGIN_H
#define MINBENCH_PLUGIN_H

#include <minbench/outcome.h>
#include <minbench/param.h>
#include <minbench/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Changes only when built plug-ins can no longer work. */
#define MB_PLUGIN_VERSION 1

/* One run, as a solver sees it. The harness does all the counting. */
typedef struct mb_task mb_task;
struct mb_task {
    size_t size;
    size_t n;
    double tol;
    int64_t budget;         /* caps f_evals + n g_evals + n(n + 1)/2 h_evals */
    uint64_t seed;          /* for a solver that draws random numbers */
    const mb_value *params; /* one for each row of the solver's table */
    void *data;             /* the solver's own `data` */

    /* False means that the run is over, because the budget is spent or f is unbounded: return from
       `solve` with any status. The value is then +infinity, as it is for NaN, and derivatives are
       zero. */
    bool (*value)(mb_task *task, const double *x, double *f);
    bool (*gradient)(mb_task *task, const double *x, double *g);
    bool (*hessian)(mb_task *task, const double *x, double *h); /* n by n */

    /* Optional: counts an iteration that ended at x. f may be NaN. */
    void (*iterate)(mb_task *task, const double *x, double f);

    /* For `return task->fail(task, "why")`. The cause is copied, and stored with the run. */
    mb_status (*fail)(mb_task *task, const char *cause);

    /* For a solver that declares `residuals`: how many there are; all of them, which counts as a
       value; and their Jacobian, which counts as a gradient. False is as above. */
    size_t residuals;
    bool (*residual_values)(mb_task *task, const double *x, double *r);
    bool (*jacobian)(mb_task *task, const double *x, double *j); /* residuals by n */

    /* Whether too little of the budget is left for another iteration. The status of a solver that
       returns then is MB_BUDGET, in place of MB_CONVERGED or MB_STALLED. */
    bool (*spent)(mb_task *task);

    /* For a solver that takes bounds: n numbers each, or NULL where the problem has none. Fixed
       variables have been taken out. A call outside them is counted, but is never the best point.
     */
    const double *lower_bounds, *upper_bounds;

    /* For a solver that takes pieces, as for residuals. */
    size_t pieces;
    bool (*piece_values)(mb_task *task, const double *x, double *f);
    bool (*piece_gradients)(mb_task *task, const double *x, double *g); /* pieces by n */

    /* The Hessian at x times v, which counts as a gradient. NULL where the problem has none, and
     * with derivatives from differences. */
    bool (*hessian_product)(mb_task *task, const double *x, const double *v, double *hv);
};

enum mb_takes {
    MB_TAKES_BOUNDS = 1U << 0U,  /* any other solver is not run on a problem with bounds */
    MB_TAKES_PIECES = 1U << 1U,  /* so it runs on maxima only; `derivatives` is of the pieces */
    MB_TAKES_PRODUCTS = 1U << 2U /* so it runs only where there is `hessian_product` */
};

/* Only size, name and solve are required. */
typedef struct mb_plugin_solver {
    size_t size;
    const char *name;
    const char *summary;
    const char *source; /* the citation */
    const mb_param *params;
    int derivatives; /* that it calls: 0, 1 for the gradient, 2 for the Hessian too */
    bool smooth;     /* it is not to be run on problems with kinks */

    /* x holds the start, and the answer on returning MB_CONVERGED. With any other status the
       harness takes the best point seen. */
    mb_status (*solve)(mb_task *task, double *x);

    /* Why it cannot run on the problem, as static text; NULL when it can. */
    const char *(*refuses)(const mb_problem *problem, const mb_value *params);

    void *data;

    /* It calls `residual_values`, so it runs on sums of squares only. A `derivatives` of 1 then
       stands for the Jacobian. */
    bool residuals;

    uint64_t takes; /* of enum mb_takes */
} mb_plugin_solver;

/* One line search, as a step rule sees it: phi(alpha) = f(x + alpha h). */
typedef struct mb_step_task mb_step_task;
struct mb_step_task {
    size_t size;
    double phi0, slope0; /* at alpha = 0, and free; NaN where the method does not know them */
    double first;        /* the step to try first */
    const mb_value *params;
    void *data;

    /* phi, phi' and phi''. False means that the run is over: return any step. */
    bool (*value)(mb_step_task *task, double alpha, double *phi);
    bool (*slope)(mb_step_task *task, double alpha, double *slope);
    bool (*curvature)(mb_step_task *task, double alpha, double *curvature);
};

/* Only size, name and step are required. */
typedef struct mb_plugin_step {
    size_t size;
    const char *name;
    const char *summary;
    const char *source;
    const mb_param *params;
    int derivatives;                    /* 0, 1 for `slope`, 2 for `curvature` too */
    double (*step)(mb_step_task *task); /* returns alpha, or 0 when it finds none */
    void *data;
} mb_plugin_step;

/* Each list may be NULL, and otherwise ends in NULL. A problem's `close` is never called. */
typedef struct mb_plugin {
    int version;
    size_t size;
    const mb_plugin_solver *const *solvers;
    const mb_plugin_step *const *steps;
    const mb_problem *const *problems;

    /* Its solvers and step rules are not run with more free variables. 0 is MB_MAX_VARIABLES, and a
       plug-in that was built before this field has the 10,000 of its day. */
    size_t max_variables;
} mb_plugin;

/* A plug-in defines this, as in

       const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = solvers}; */
MB_API extern const mb_plugin minbench_plugin;
#define MB_PLUGIN_HEAD .version = MB_PLUGIN_VERSION, .size = sizeof(mb_plugin)

#ifdef __cplusplus
}
#endif

#endif
