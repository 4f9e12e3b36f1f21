#include "minimize/solver.h"
#include "tests/support/support.h"

SCRATCH_SUITE(start);

Test(start, every_start_but_the_first_is_jittered_to_both_sides) {
    mb_problem *problem = mb_problem_parse("x^2", NULL);
    double x = NAN, least = 0, most = 0;
    for (int64_t index = 0; index < 200; index++) {
        mb_sweep_start(problem, "p", 1, index, 0.5, &x);
        cr_expect_eq(x == 0, index == 0);
        least = fmin(least, x);
        most = fmax(most, x);
    }
    expect_near(least, -0.475, 0.025);
    expect_near(most, 0.475, 0.025);
    mb_problem_close(problem);
}
