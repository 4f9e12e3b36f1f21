/* A program as it was written against release 0.1. It prints what each run returns. */
#include <minbench/minbench.h>
#include <stdio.h>
#include <string.h>

/* Garbage follows each struct, so a library that reads a later field there goes wrong. */
static struct {
    mb_problem problem;
    char after_problem[256];
    mb_problem truth;
    char after_truth[256];
    mb_options options;
    char after_options[256];
} mine;

static double booth(void *data, const double *x) {
    double a = x[0] + 2 * x[1] - 7, b = 2 * x[0] + x[1] - 5;
    (void)data;
    return a * a + b * b;
}

static void booth_gradient(void *data, const double *x, double *g) {
    (void)data;
    g[0] = 10 * x[0] + 8 * x[1] - 34;
    g[1] = 8 * x[0] + 10 * x[1] - 38;
}

static void count_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    (void)kind, (void)cost, (void)x, (void)f;
    ++*(long *)observer;
}

static int run(const char *method, const char *step, const char *key, const char *value,
               const mb_problem *problem) {
    mb_error error = {0};
    long calls = 0;
    mine.options = (mb_options)MB_OPTIONS_INIT;
    mine.options.trace = true;
    mine.options.observer = &calls;
    mine.options.on_call = count_call;
    mb_solver *solver = mb_solver_new(method, step, &error);
    mb_result *r = mb_result_new();
    bool ok = solver && r && (!key || mb_solver_set(solver, key, value, &error)) &&
              mb_solver_accepts(solver, problem, &error) &&
              mb_minimize(solver, problem, &mine.options, r, &error);
    if (ok)
        printf("%s: %s, %s, solved %d, x %.17g, cost %lld, stage 1 %lld, %ld calls, last traced "
               "%lld\n",
               method, mb_status_name(r->status), mb_verdict_name(r->verdict), r->solved, r->x[0],
               (long long)r->cost, (long long)r->stage1_cost, calls,
               (long long)r->trace[r->trace_length - 1].f_evals);
    else
        printf("%s: error %d\n", method, (int)error.code);
    mb_result_free(r);
    mb_solver_free(solver);
    return ok;
}

int main(void) {
    static const double start[] = {-4, 6};
    memset(&mine, 0x55, sizeof mine);
    mine.truth = (mb_problem){.size = sizeof(mb_problem),
                              .n = 2,
                              .start = start,
                              .value = booth,
                              .minimum = MB_MINIMUM_GLOBAL};
    mine.problem = mine.truth;
    int ran = run("nelder-mead", NULL, "contraction", "0.4", &mine.problem);
    ran += run("bfgs", NULL, NULL, NULL, &mine.problem);
    ran += run("bfgs", "armijo", "derivatives", "fd", &mine.problem);
    mine.problem.gradient = booth_gradient;
    ran += run(mb_solver_suggest(&mine.problem), NULL, NULL, NULL, &mine.problem);
    mine.problem.truth = &mine.truth;
    ran += run("hooke-jeeves", NULL, NULL, NULL, &mine.problem);

    mb_problem *named = mb_problem_open("mgh-21:4", NULL);
    mb_problem *typed = mb_problem_parse("(x-1)^2 + 10(y-x^2)^2", NULL);
    if (named && typed) {
        ran += run("lbfgs", NULL, "memory", "3", named);
        ran += run("two-stage", "golden", "stage2.step", "splitting", typed);
        memcpy(&mine.problem, typed, sizeof mine.problem);
        mine.problem.start = start;
        ran += run("newton", NULL, NULL, NULL, &mine.problem);
    }
    mb_problem_close(named);
    mb_problem_close(typed);
    return ran == 7 ? 0 : 1;
}
