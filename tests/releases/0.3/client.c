/* A program as it was written against release 0.3. It prints what each run returns. */
#include <minbench/minbench.h>
#include <stdio.h>
#include <string.h>

/* Garbage follows each struct, so a library that reads a later field there goes wrong. */
static struct {
    mb_problem problem;
    char after_problem[256];
    mb_options options;
    char after_options[256];
} mine;

static double bowl(void *data, const double *x) {
    (void)data;
    return (x[0] - 3) * (x[0] - 3) + 2 * (x[1] - x[0]) * (x[1] - x[0]);
}

static bool after_some_calls(void *calls_left) {
    return --*(int *)calls_left < 0;
}

static bool run(const char *method, int calls) {
    mine.options = (mb_options)MB_OPTIONS_INIT;
    mine.options.observer = &calls;
    mine.options.interrupted = after_some_calls;
    mine.options.estimates = true;
    mine.options.least_step = 1e-3;
    mb_solver *solver = mb_solver_new(method, NULL, NULL);
    mb_result *r = mb_result_new();
    bool ok = solver && r && mb_solver_set(solver, "derivatives", "scaled", NULL) &&
              mb_minimize(solver, &mine.problem, &mine.options, r, NULL);
    if (ok)
        printf("%s: %s, %s, x %.17g, cost %lld, active %d, moved %d\n", method,
               mb_status_name(r->status), mb_verdict_name(r->verdict), r->x[1], (long long)r->cost,
               (int)r->active[0], r->start_moved);
    if (ok && r->verdict == MB_VERDICT_MINIMUM)
        printf("  slope %.3f, inverse curvature %.3f\n", r->gradient[0], r->inverse_hessian[3]);
    mb_result_free(r);
    mb_solver_free(solver);
    return ok;
}

int main(void) {
    static const double start[] = {-4, 6}, lower[] = {0, -9}, upper[] = {2, 9};
    memset(&mine, 0x55, sizeof mine);
    mine.problem = (mb_problem){.size = sizeof(mb_problem),
                                .n = 2,
                                .start = start,
                                .traits = MB_BOUNDED,
                                .value = bowl,
                                .lower_bounds = lower,
                                .upper_bounds = upper};
    return run("lbfgs", 9999) && run("trust-model", 9999) && run("bfgs", 12) ? 0 : 1;
}
