/* Minimises a function of one's own with libminbench. */
#include <minbench/minbench.h>
#include <stdio.h>

static double booth(void *data, const double *x) {
    (void)data;
    double u = x[0] + 2 * x[1] - 7;
    double v = 2 * x[0] + x[1] - 5;
    return u * u + v * v;
}

int main(void) {
    const double start[] = {0, 0};
    mb_problem problem = {.size = sizeof problem, .n = 2, .start = start, .value = booth};
    mb_options options = MB_OPTIONS_INIT;
    mb_error error = {MB_ERR_MEMORY, "out of memory"};

    mb_solver *solver = mb_solver_new("bfgs", NULL, &error);
    mb_result *result = mb_result_new();
    bool ran = solver && result && mb_solver_set(solver, "derivatives", "fd", &error) &&
               mb_minimize(solver, &problem, &options, result, &error);
    if (ran)
        printf("%s at (%.4f, %.4f) after %lld evaluations\n", mb_verdict_name(result->verdict),
               result->x[0], result->x[1], (long long)result->cost);
    else
        printf("error: %s\n", error.message);

    mb_result_free(result);
    mb_solver_free(solver);
    return ran ? 0 : 1;
}
