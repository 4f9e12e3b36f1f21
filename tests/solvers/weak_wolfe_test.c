#include "tests/support/watch.h"

TestSuite(weak_wolfe, .timeout = TEST_SECONDS);

Test(weak_wolfe, with_it_bfgs_solves_both_maxquads) {
    expect_near(watch_run((trial){"maxquad", "bfgs", .step = "weak-wolfe"})->result.f,
                -0.8414083345964, 1e-9);
    expect_near(watch_run((trial){"maxquad-polyakova", "bfgs", .step = "weak-wolfe"})->result.f,
                -0.7257566245503, 1e-9);
}

/* From 1 the trials are 0.9, 0.8, 0.6, 0.2 and -0.6, the first where the slope has risen. */
Test(weak_wolfe, the_step_doubles_until_it_passes_a_kink) {
    const watched *w = watch_run((trial){"abs(x)", "gradient", "weak-wolfe", .x0 = POINT(1)});
    expect_near(w->iterate[0][0], -0.6, 1e-15);
}
