/* The limit on all problems together, which bounds what a refusal can cost. */
#include "tests/support/support.h"

SCRATCH_SUITE(experiment_size);

static outcome plan_copies(int count, const char *formula) {
    mb_buffer text = {0};
    mb_put(&text, "[sweep]\nsolvers = hooke-jeeves\n");
    for (int i = 1; i <= count; i++)
        mb_putf(&text, "[problem p%d]\nformula = %s\n", i, formula);
    write_text("e.ini", mb_buffer_text(&text));
    mb_buffer_free(&text);
    return shell("minbench run e.ini --dry-run");
}

/* Each counts 10,150, and 492 of them are the most within 5 million. */
Test(experiment_size, stops_at_the_problem_that_passes_the_limit) {
    cr_expect_eq(plan_copies(492, "mgh-21:10000").status, 0);
    outcome result = plan_copies(20000, "mgh-21:10000");
    cr_expect_eq(result.status, 2);
    expect_contains(result.err, "with 'p493', number 493 of 20000");
}

Test(experiment_size, counts_a_sum_as_written_out) {
    expect_contains(plan_copies(100, "sum((x-i)^2,i=1..70000)").err, "limit of 5 million");
}
