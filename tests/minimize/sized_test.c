/* Structs that are shorter or longer than today's, as other releases have them. */
#include "tests/support/support.h"
#include <minbench/minbench.h>
#include <string.h>

TestSuite(sized, .timeout = TEST_SECONDS);

static double parabola(void *data, const double *x) {
    (void)data;
    return (x[0] - 3) * (x[0] - 3);
}

Test(sized, only_the_stated_size_is_read) {
    struct {
        mb_problem problem;
        char later[64];
    } mine;
    mb_options options;
    memset(&mine, 0x55, sizeof mine);
    memset(&options, 0x55, sizeof options);
    mb_problem given = {
        .size = offsetof(mb_problem, gradient), .n = 1, .start = (double[]){1}, .value = parabola};
    memcpy(&mine.problem, &given, given.size);
    options.size = offsetof(mb_options, tau);
    options.tol = 1e-9;
    mb_solver *solver = mb_solver_new(mb_solver_suggest(&mine.problem), NULL, NULL);
    mb_result *result = mb_result_new();
    cr_assert(mb_minimize(solver, &mine.problem, &options, result, NULL));
    expect_near(result->x[0], 3, 1e-8);
    cr_expect_eq(result->verdict, MB_VERDICT_MINIMUM);

    mine.problem = given;
    mine.problem.size = sizeof mine;
    cr_expect(mb_minimize(solver, &mine.problem, &options, result, NULL));
    mine.problem.size = 0;
    mb_error error = {0};
    cr_expect_not(mb_minimize(solver, &mine.problem, &options, result, &error));
    expect_contains(error.message, "size field");
    mb_result_free(result);
    mb_solver_free(solver);
}

static double shifted(void *data, const double *x) {
    return (x[0] - *(const double *)data) * (x[0] - *(const double *)data);
}

Test(sized, an_open_problem_with_another_function_loses_its_later_fields) {
    mb_problem *typed = mb_problem_parse("(x-1)^2", NULL), copy = *typed;
    mb_solver *solver = mb_solver_new("levenberg-marquardt", NULL, NULL);
    cr_expect(mb_solver_accepts(solver, typed, NULL));
    cr_expect_not(mb_solver_accepts(solver, &copy, NULL));
    copy.size = sizeof copy;
    cr_expect(mb_solver_accepts(solver, &copy, NULL));
    typed->value = shifted;
    cr_expect_not(mb_solver_accepts(solver, typed, NULL));
    mb_solver_free(solver);
    mb_problem_close(typed);
}
