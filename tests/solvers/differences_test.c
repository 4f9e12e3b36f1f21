#include "numerics/vector.h"
#include "tests/support/watch.h"

TestSuite(differences, .timeout = TEST_SECONDS);

Test(differences, a_forward_gradient_costs_n_values) {
    trial t = {"(x-1)^2 + 2y^2 + 3z^2",
               "gradient",
               "constant",
               "derivatives=forward step.alpha=0.1",
               POINT(2, 1, 1),
               .budget = 1 + 3 + 1 + 3};
    const watched *w = watch_run(t);
    cr_expect(w->iterates == 1 && w->g_calls == 0);
    cr_expect_lt(mb_distance(3, w->iterate[0], POINT(1.8, 0.6, 0.4)), 1e-7);
}

/* A forward difference is off by 1e-5 at this minimum, which alone would leave x off by as much. */
Test(differences, forward_differences_give_way_to_central_ones) {
    for (int k = 0; k < 2; k++) {
        trial t = {"rosenbrock", k ? "newton" : "bfgs", .settings = "derivatives=forward",
                   .budget = 5000};
        const watched *w = watch_run(t);
        expect_of(t, mb_distance(2, w->x, POINT(1, 1)) < 1e-6 && w->result.status != MB_BUDGET);
    }
}

Test(differences, a_forward_difference_turns_round_at_the_edge_of_the_domain) {
    trial t = {"(x + 1)^2 + 0*sqrt(1 - x)", "bfgs", .settings = "derivatives=forward",
               .x0 = POINT(1)};
    expect_near(watch_run(t)->x[0], -1, 1e-7);
}

/* The least value is 1, at (1, 1e-5). A step of 8e-6 in y would all but reach the pole. */
Test(differences, scaled_ones_follow_a_small_variable) {
    trial t = {"(x - 1)^2 + ln(1e5y) + 1e-5/y", "newton", .settings = "derivatives=scaled",
               .x0 = POINT(2, 2e-5)};
    expect_near(watch_run(t)->x[1], 1e-5, 1e-9);
}

Test(differences, scaled_ones_still_see_a_variable_that_starts_next_to_0) {
    trial t = {"1 + (x - 1)^2 + (y - 1)^2", "bfgs", .settings = "derivatives=scaled",
               .x0 = POINT(1, 1e-14)};
    expect_near(watch_run(t)->x[1], 1, 1e-6);
}

Test(differences, a_run_that_only_creeps_by_last_bits_has_stalled) {
    double origin[40] = {0};
    trial t = {"chained-rosenbrock:40", "bfgs", .settings = "derivatives=scaled", .x0 = origin};
    const watched *w = watch_run(t);
    expect_of(t, w->result.status != MB_BUDGET && w->result.f < 1e-14);
}
