#include "tests/support/support.h"

SCRATCH_SUITE(dimensions);

#define RUN "minbench run --solvers bfgs --problems rosenbrock,mgh-21:4,mgh-21:100 --dry-run "

Test(dimensions, a_range_keeps_the_problems_within_it) {
    static const char *const cases[][2] = {
        {"4", "1 run:"}, {"..4", "2 runs"}, {"2-100", "3 runs"}, {"5..", "1 run:"}};
    for (size_t k = 0; k < 4; k++)
        expect_contains(shell(RUN "--dimensions %s", cases[k][0]).out, cases[k][1]);
    write_text("e.ini", "dimensions = 3 .. 99\n");
    expect_contains(shell(RUN "e.ini").err, "left out 2 of 3 problems");
}

Test(dimensions, a_wrong_range_is_explained) {
    expect_contains(shell(RUN "--dimensions 101..").err, "no problem of the sweep");
    expect_contains(shell(RUN "--dimensions 9..2").err, "backwards");
    expect_contains(shell(RUN "--dimensions 2,9").err, "not a range");
}

Test(dimensions, a_name_with_its_size_may_continue_a_list) {
    write_text("e.ini", "solvers = bfgs\nproblems = rosenbrock,\n  quadratic:n=3\n");
    cr_expect_null(strstr(shell("minbench run e.ini --dry-run").err, "unknown key"));
}
