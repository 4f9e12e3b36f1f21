#include "minimize/settings.h"
#include "tests/support/support.h"
#include "text/array.h"

TestSuite(settings, .timeout = TEST_SECONDS);

static void expect_params(const mb_solver *solver, const char *expected) {
    mb_buffer text = {0};
    mb_solver_put_params(solver, &text);
    cr_expect_str_eq(mb_buffer_text(&text), expected);
    mb_buffer_free(&text);
}

Test(settings, every_order_gives_the_same_solver) {
    const mb_setting all[] = {{"stage1.step.tol", "0.25"},
                              {"stage1.step", "golden"},
                              {"step.tol", "0.5"},
                              {"stage2.step", "brent"}};
    const char *const rules[] = {"splitting", "dichotomy"};
    for (unsigned code = 0; code < 512; code++) {
        unsigned order[] = {code & 3U, code >> 2U & 3U, code >> 4U & 3U, code >> 6U & 3U};
        if ((1U << order[0] | 1U << order[1] | 1U << order[2] | 1U << order[3]) != 15)
            continue;
        mb_solver *solver = mb_solver_new("two-stage", rules[code >> 8U], NULL);
        for (size_t k = 0; k < MB_COUNT(all); k++)
            cr_expect(mb_solver_set(solver, all[order[k]].key, all[order[k]].value, NULL));
        expect_params(
            solver,
            "stage1.step=golden stage1.step.tol=0.25 stage2.step=brent stage2.step.tol=0.5");
        cr_expect_eq(solver->pending.code, MB_OK);
        mb_solver_free(solver);
    }
}

Test(settings, none_is_dropped_in_silence) {
    mb_error error = {0};
    mb_problem *problem = mb_problem_open("rosenbrock", NULL);
    mb_solver *solver = mb_solver_new("two-stage", NULL, NULL);
    cr_expect_not(mb_solver_set(solver, "stage1.step.toll", "0.1", &error));
    cr_expect_not(mb_solver_set(solver, "stage1.step.tol", "2", &error));
    cr_expect(mb_solver_set(solver, "stage1.step.tol", "0.1", &error));
    cr_expect_not(mb_solver_accepts(solver, problem, &error));
    expect_contains(error.message, "unknown parameter 'stage1.step.tol'");
    cr_expect_not(mb_solver_set(solver, "stage1.step", "armijo", &error));
    cr_expect(mb_solver_set(solver, "stage1.step", "golden", &error));
    cr_expect(mb_solver_accepts(solver, problem, &error));
    expect_params(solver, "stage1.step=golden stage1.step.tol=0.1");
    mb_solver_free(solver);
    mb_problem_close(problem);
}
