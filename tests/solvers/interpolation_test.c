/* The step rule `interpolation`. */
#include "solvers/interpolation.h"
#include "tests/support/watch.h"
#include "text/array.h"

TestSuite(interpolation, .timeout = TEST_SECONDS);

/* t^3 - 3t has its minimum at 1, and -t^3 - t has none. */
Test(interpolation, the_cubic_is_exact_on_a_cubic) {
    mb_sample left = {-0.5, 1.375, -2.25};
    expect_near(mb_tangent_cubic_minimum(left, (mb_sample){2, 2, NAN}, (mb_sample){3, 18, NAN}), 1,
                1e-14);
    cr_expect(isnan(mb_tangent_cubic_minimum((mb_sample){0, 0, -1}, (mb_sample){1, -2, NAN},
                                             (mb_sample){2, -10, NAN})));
}

/* The first trial moves x by a tenth of itself: far too little, about right, and far too much. */
Test(interpolation, finds_the_vertex_of_a_parabola_from_any_first_trial) {
    const double starts[] = {1, 900, 999.9};
    for (size_t k = 0; k < MB_COUNT(starts); k++) {
        trial t = {"(x - 1000)^2", "gradient", "interpolation", "step.tol=0.01", .x0 = &starts[k]};
        const watched *w = watch_run(t);
        expect_of(t, fabs(w->iterate[0][0] - 1000) <= 0.01 * (1000 - starts[k]));
    }
}

Test(interpolation, pays_for_one_gradient_an_iteration_and_less_than_wolfe_in_all) {
    const char *const solvers[] = {"bfgs", "lbfgs", "cg"};
    for (size_t k = 0; k < MB_COUNT(solvers); k++) {
        trial t = {"mgh-21:20", solvers[k], "wolfe", .tol = 1e-6};
        int64_t wolfe = watch_run(t)->result.cost;
        t.step = "interpolation";
        const watched *w = watch_run(t);
        expect_of(t, w->result.f < 1e-10 && w->g_calls <= w->result.iterations + 2);
        expect_of(t, w->result.cost < wolfe);
    }
}

Test(interpolation, backs_away_from_where_f_is_undefined) {
    trial t = {"x - log(x - 100)/100", "gradient", "interpolation", .x0 = POINT(101)};
    expect_of(t, fabs(watch_run(t)->x[0] - 100.01) < 1e-7);
}
