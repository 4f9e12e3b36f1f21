/* A plug-in as it was written against release 0.1: a solver, a step rule and two problems. */
#include <minbench/plugin.h>

static const mb_param params[] = {{"damping", MB_PARAM_REAL, "1", "(0, 1]", "of the step"},
                                  {"steps", MB_PARAM_INTEGER, "50", "[1, inf)", "how many"},
                                  {0}};

static mb_status diagonal_newton(mb_task *task, double *x) {
    double f, g[2], h[4];
    for (int k = 0; k < (int)task->params[1].number; k++) {
        if (!task->value(task, x, &f) || !task->gradient(task, x, g) || !task->hessian(task, x, h))
            return MB_BUDGET;
        x[0] -= task->params[0].number * g[0] / h[0];
        x[1] -= task->params[0].number * g[1] / h[3];
        task->iterate(task, x, f);
    }
    return MB_CONVERGED;
}

static const char *refuses(const mb_problem *problem, const mb_value *values) {
    (void)values;
    return problem->n == 2 ? NULL : "needs two variables";
}

static double thirds(mb_step_task *task) {
    double alpha = 3 * task->first, phi = 0;
    for (int k = 0; k < 40 && task->value(task, alpha, &phi); k++) {
        if (phi < task->phi0 + task->slope0 * alpha / 4)
            return alpha;
        alpha /= 3;
    }
    return 0;
}

static double bowl(void *data, const double *x) {
    (void)data;
    return (x[0] - 1) * (x[0] - 1) + 3 * (x[1] + 2) * (x[1] + 2);
}

static void bowl_gradient(void *data, const double *x, double *g) {
    (void)data;
    g[0] = 2 * (x[0] - 1);
    g[1] = 6 * (x[1] + 2);
}

static const double start[] = {4, 5};

/* Garbage follows each, so a harness that reads a later field there goes wrong. */
#define FOLLOWED(type)                                                                             \
    struct {                                                                                       \
        type entry;                                                                                \
        char after[80];                                                                            \
    }
#define GARBAGE "UUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUU"

static const FOLLOWED(mb_plugin_solver) solver = {{.size = sizeof(mb_plugin_solver),
                                                   .name = "diagonal",
                                                   .params = params,
                                                   .derivatives = 2,
                                                   .smooth = true,
                                                   .solve = diagonal_newton,
                                                   .refuses = refuses},
                                                  GARBAGE};
static const FOLLOWED(mb_plugin_step) step = {
    {.size = sizeof(mb_plugin_step), .name = "thirds", .step = thirds}, GARBAGE};
static const FOLLOWED(mb_problem) clean = {{.size = sizeof(mb_problem),
                                            .name = "bowl",
                                            .n = 2,
                                            .start = start,
                                            .value = bowl,
                                            .gradient = bowl_gradient,
                                            .minimum = MB_MINIMUM_GLOBAL},
                                           GARBAGE};
static const FOLLOWED(mb_problem) noisy = {{.size = sizeof(mb_problem),
                                            .name = "with-truth",
                                            .n = 2,
                                            .start = start,
                                            .value = bowl,
                                            .truth = &clean.entry},
                                           GARBAGE};

static const mb_plugin_solver *const solvers[] = {&solver.entry, NULL};
static const mb_plugin_step *const steps[] = {&step.entry, NULL};
static const mb_problem *const problems[] = {&clean.entry, &noisy.entry, NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = solvers, .steps = steps,
                                   .problems = problems};
