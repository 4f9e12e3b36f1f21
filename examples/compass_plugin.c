/* A solver as a plug-in: compass search.  cc -shared -fPIC compass_plugin.c -o compass.so */
#include <minbench/plugin.h>

static const mb_param params[] = {
    {"shrink", MB_PARAM_REAL, "0.5", "(0, 1)", "what a step is multiplied by when it fails"}, {0}};

static bool allowed(const mb_task *task, size_t i, double value) {
    return !task->lower_bounds ||
           (value >= task->lower_bounds[i] && value <= task->upper_bounds[i]);
}

static mb_status compass(mb_task *task, double *x) {
    double best, step = 1;
    if (!task->value(task, x, &best))
        return MB_BUDGET;
    while (step > task->tol) {
        double before = best;
        for (size_t k = 0; k < 2 * task->n; k++) {
            double kept = x[k / 2];
            x[k / 2] += k % 2 ? -step : step;
            double f = best;
            if (allowed(task, k / 2, x[k / 2]) && !task->value(task, x, &f))
                return MB_BUDGET;
            if (f < best)
                best = f;
            else
                x[k / 2] = kept;
        }
        if (best == before)
            step *= task->params[0].number;
        task->iterate(task, x, best);
    }
    return MB_CONVERGED;
}

static const mb_plugin_solver solver = {.size = sizeof solver,
                                        .name = "compass",
                                        .params = params,
                                        .solve = compass,
                                        .takes = MB_TAKES_BOUNDS};
static const mb_plugin_solver *const solvers[] = {&solver, NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = solvers};
