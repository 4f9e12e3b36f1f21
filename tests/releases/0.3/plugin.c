/* A plug-in as it was written against release 0.3: a solver and a problem with bounds. */
#include <minbench/plugin.h>

/* Projected gradient steps, each of the length that a product of the Hessian gives. */
static mb_status projected(mb_task *task, double *x) {
    double g[2], hg[2];
    for (int k = 0; k < 20; k++) {
        if (!task->gradient(task, x, g) || !task->hessian_product(task, x, g, hg))
            return MB_BUDGET;
        double alpha = (g[0] * g[0] + g[1] * g[1]) / (g[0] * hg[0] + g[1] * hg[1]);
        for (int i = 0; i < 2; i++) {
            x[i] -= alpha * g[i];
            x[i] = x[i] < task->lower_bounds[i] ? task->lower_bounds[i] : x[i];
        }
    }
    return MB_CONVERGED;
}

static double bowl(void *data, const double *x) {
    (void)data;
    return x[0] * x[0] + 3 * x[1] * x[1];
}

static void bowl_product(void *data, const double *x, const double *v, double *hv) {
    (void)data, (void)x;
    hv[0] = 2 * v[0];
    hv[1] = 6 * v[1];
}

static void bowl_gradient(void *data, const double *x, double *g) {
    bowl_product(data, x, x, g);
}

static const double start[] = {4, 5}, lower[] = {1, -9}, upper[] = {9, 9};

/* Garbage follows each, so a harness that reads a later field there goes wrong. */
#define GARBAGE "UUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUU"

static const struct {
    mb_plugin_solver solver;
    char after_solver[80];
    mb_problem problem;
    char after_problem[80];
} mine = {{.size = sizeof(mb_plugin_solver),
           .name = "projected",
           .derivatives = 1,
           .solve = projected,
           .takes = MB_TAKES_BOUNDS | MB_TAKES_PRODUCTS},
          GARBAGE,
          {.size = sizeof(mb_problem),
           .name = "boxed-bowl",
           .n = 2,
           .start = start,
           .traits = MB_BOUNDED,
           .value = bowl,
           .gradient = bowl_gradient,
           .lower_bounds = lower,
           .upper_bounds = upper,
           .hessian_product = bowl_product},
          GARBAGE};

static const mb_plugin_solver *const solvers[] = {&mine.solver, NULL};
static const mb_problem *const problems[] = {&mine.problem, NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = solvers, .problems = problems};
