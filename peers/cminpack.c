/* MINPACK's Levenberg-Marquardt method, lmder, with the settings of its simple driver lmder1.
   docs/peers.md has the mapping of the tolerance. */
#include <cminpack.h>
#include <limits.h>
#include <math.h>
#include <minbench/plugin.h>
#include <stdlib.h>

enum { FACTOR };
static const mb_param PARAMS[] = {
    {"factor", MB_PARAM_REAL, "100", "(0, inf)", "the first radius, relative to the scaled start"},
    {0}};

enum { RESIDUALS = 1 }; /* the flag by which lmder asks for them, and not for the Jacobian */
enum { OWN_SCALES = 1 };

typedef struct call {
    mb_task *task;
    double *rows; /* the Jacobian as minbench gives it */
} call;

/* lmder wants no fewer residuals than variables, so any that are missing are zeros. */
static int evaluate(void *data, int m, int n, const double *x, double *r, double *columns,
                    int stride, int flag) {
    const call *self = data;
    mb_task *task = self->task;
    size_t given = task->residuals;
    if (flag == RESIDUALS) {
        for (size_t i = given; i < (size_t)m; i++)
            r[i] = 0;
        return task->residual_values(task, x, r) ? 0 : -1;
    }
    if (!task->jacobian(task, x, self->rows))
        return -1;
    for (size_t j = 0; j < (size_t)n; j++)
        for (size_t i = 0; i < (size_t)m; i++)
            columns[j * (size_t)stride + i] = i < given ? self->rows[i * task->n + j] : 0;
    task->iterate(task, x, NAN);
    return 0;
}

static mb_status solve(mb_task *task, double *x) {
    size_t n = task->n, m = task->residuals > n ? task->residuals : n;
    double *r = calloc(2 * m * n + 2 * m + 5 * n, sizeof *r);
    int *order = calloc(n, sizeof *order), values = 0, jacobians = 0, info = 0;
    if (r && order) {
        double *columns = r + 2 * m, *v = columns + 2 * m * n;
        call self = {task, columns + m * n};
        info = lmder(evaluate, &self, (int)m, (int)n, x, r, columns, (int)m, task->tol, task->tol,
                     0, INT_MAX, v, OWN_SCALES, task->params[FACTOR].number, 0, &values, &jacobians,
                     order, v + n, v + 2 * n, v + 3 * n, v + 4 * n, r + m);
    }
    free(r);
    free(order);
    if (info == 0)
        return task->fail(task, "out of memory");
    bool finite = true;
    for (size_t j = 0; j < n; j++)
        finite &= isfinite(x[j]) != 0;
    return info >= 1 && info <= 4 && finite ? MB_CONVERGED : MB_STALLED;
}

static const char *refuses(const mb_problem *problem, const mb_value *params) {
    (void)params;
    return problem->n > MB_MAX_MATRIX_VARIABLES || problem->residuals > INT_MAX / problem->n
               ? "it holds a matrix: at most 2000 variables, and 2^31 entries"
               : NULL;
}

static const mb_plugin_solver *const SOLVERS[] = {
    &(const mb_plugin_solver){.size = sizeof(mb_plugin_solver),
                              .name = "minpack-lm",
                              .summary = "MINPACK's Levenberg-Marquardt method, lmder",
                              .source =
                                  "More, Garbow and Hillstrom, User Guide for MINPACK-1, 1980",
                              .params = PARAMS,
                              .derivatives = 1,
                              .solve = solve,
                              .refuses = refuses,
                              .residuals = true},
    NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = SOLVERS};
