/* The direct searches. Counts and points are Danilin's, or from a separate recomputation. */
#include "numerics/vector.h"
#include "tests/support/watch.h"

TestSuite(direct, .timeout = TEST_SECONDS);

static void expect_at(const double *actual, double x, double y, double tolerance) {
    expect_near(actual[0], x, tolerance);
    expect_near(actual[1], y, tolerance);
}

static int64_t hooke_jeeves_count(const char *problem, const char *settings) {
    return watch_run((trial){problem, "hooke-jeeves", .settings = settings, .tol = 1e-4})->f_calls;
}

Test(direct, hooke_jeeves_and_its_variants_take_their_known_counts) {
    cr_expect_eq(hooke_jeeves_count("rosenbrock", NULL), 166);
    cr_expect_eq(hooke_jeeves_count("eason-fenton", NULL), 138);
    cr_expect_eq(hooke_jeeves_count("rosenbrock", "pattern=fixed-base"), 303);
    cr_expect_eq(hooke_jeeves_count("rosenbrock", "explore=repeat"), 225);
}

Test(direct, hooke_jeeves_visits_the_bases_of_example_8) {
    const watched *w =
        watch_run((trial){"-1/((x+1)^2 + y^2)", "hooke-jeeves", .settings = "delta=0.6,0.84",
                          .x0 = POINT(2, 2.8), .budget = 30});
    expect_at(w->iterate[0], 1.4, 1.96, 1e-12);
    expect_at(w->iterate[1], 0.2, 0.28, 1e-12);
    expect_at(w->iterate[2], -1, -0.56, 1e-12);
}

Test(direct, exponential_reduction_is_formula_24) {
    const watched *w = watch_run(
        (trial){"x^2", "hooke-jeeves", .settings = "reduction=exponential", .x0 = POINT(0)});
    expect_near(w->at[3][0], 0.8 * 0.8 * exp(-1), 1e-15);
    expect_near(w->at[5][0], 0.8 * 0.8 * 0.8 * exp(-3), 1e-15);
}

/* On x^2 + xy + y^2 a cycle sets x = -y/2, then y = -x/2. */
Test(direct, coordinate_descent_is_gauss_seidel) {
    const watched *w =
        watch_run((trial){"x^2 + x*y + y^2", "coordinate", "parabolic", .x0 = POINT(3, 4)});
    expect_at(w->iterate[0], -2, 1, 1e-9);
    expect_at(w->iterate[1], -0.5, 0.25, 1e-9);
    w = watch_run((trial){"x^2 + x*y + y^2", "coordinate", "exact", .x0 = POINT(3, 4)});
    expect_at(w->iterate[1], -0.5, 0.25, 1e-14);
}

Test(direct, the_rigid_simplex_keeps_its_edge_while_it_rolls) {
    const watched *w =
        watch_run((trial){"(x-9)^2 + (y-7)^2", "simplex", .settings = "size=1", .x0 = POINT(0, 0)});
    expect_at(w->at[1], 0.9659, 0.2588, 1e-4);
    expect_at(w->at[2], 0.2588, 0.9659, 1e-4);
    for (size_t k = 3; k < 15; k++)
        expect_near(mb_distance(2, w->at[k], w->at[k - 1]), 1, 1e-12);
    expect_at(w->x, 9, 7, 1e-7);
}

Test(direct, nelder_mead_follows_example_9) {
    const watched *w =
        watch_run((trial){"4(x-5)^2 + (y-6)^2", "nelder-mead",
                          .settings = "variant=danilin simplex=8,9/10,11/8,11", .tol = 1e-6});
    expect_at(w->at[3], 6, 9, 0);
    expect_at(w->at[4], 4, 8, 0);
    expect_at(w->at[5], 8, 10, 0);
    cr_expect(w->result.iterations == 28 && w->f_calls == 86, "%d", (int)w->f_calls);
}

Test(direct, nelder_mead_adapts_its_expansion_to_n) {
    const char *axes = "simplex=0,0,0,0/1,0,0,0/0,1,0,0/0,0,1,0/0,0,0,1";
    const watched *w =
        watch_run((trial){"-x1 - x2 - x3 - x4", "nelder-mead", .settings = axes, .budget = 7});
    expect_near(w->at[5][0], 0.5, 0);
    expect_near(w->at[6][0], 0.25 + 1.5 * 0.25, 0);
}

Test(direct, test_30_fires_on_tied_values_and_the_default_does_not) {
    trial t = {"(x^2-1)^2", "nelder-mead", .settings = "simplex=-1.5/1.5", .judge = true};
    cr_expect_eq(watch_run(t)->result.verdict, MB_VERDICT_MINIMUM);
    t = (trial){"1e-9((x-5)^2 + y^2)", "nelder-mead", .settings = "variant=danilin", .judge = true};
    cr_expect(watch_run(t)->result.iterations == 1 &&
              watch_run(t)->result.verdict == MB_VERDICT_NOT_STATIONARY);
    t.settings = NULL;
    cr_expect_eq(watch_run(t)->result.verdict, MB_VERDICT_MINIMUM);
}

/* From the worst vertex e4 towards the centroid (1/4, 1/4, 1/4, 0), by 3/4 - 1/8 of the way back.
 */
Test(direct, nelder_mead_adapts_its_contraction_to_n) {
    const char *axes = "simplex=0,0,0,0/1,0,0,0/0,1,0,0/0,0,1,0/0,0,0,1";
    trial t = {"x1^2 + x2^2 + x3^2 + 9x4^2", "nelder-mead", .settings = axes, .budget = 7};
    expect_near(watch_run(t)->at[6][3], 0.625, 0);
    t.settings = "contraction=0.25 simplex=0,0,0,0/1,0,0,0/0,1,0,0/0,0,1,0/0,0,0,1";
    expect_near(watch_run(t)->at[6][3], 0.25, 0);
}

/* McKinnon (1998): from this simplex the plain method contracts for ever onto the origin, where the
   slope in y is 1. The minimum is at (0, -1/2). */
Test(direct, nelder_mead_restarts_out_of_mckinnons_trap) {
    trial t = {"360min(x,0)^2 + 6max(x,0)^2 + y + y^2", "nelder-mead",
               .settings = "simplex=0,0/1,1/0.8430703308172536,-0.5930703308172536"};
    expect_at(watch_run(t)->x, 0, -0.5, 1e-6);
}

/* In one variable, from 0 and 1 on (x - 2.4)^2: the reflection 2 beats the expansion 3, which still
   beats the best vertex. */
Test(direct, nelder_mead_keeps_the_better_of_reflection_and_expansion) {
    trial t = {"(x-2.4)^2", "nelder-mead", .settings = "simplex=0/1", .budget = 5};
    expect_near(watch_run(t)->iterate[0][0], 2, 0);
    t.settings = "simplex=0/1 variant=danilin";
    expect_near(watch_run(t)->iterate[0][0], 3, 0);
}

/* f is low only at the vertices, so the reflection and the contraction both fail. */
Test(direct, nelder_mead_adapts_its_shrink_to_n) {
    trial t = {"x1 + 2x2 + 3x3 + 4x4 + 100(sin(pi*x1)^2 + sin(pi*x2)^2)", "nelder-mead",
               .settings = "simplex=0,0,0,0/1,0,0,0/0,1,0,0/0,0,1,0/0,0,0,1", .budget = 8};
    expect_near(watch_run(t)->at[7][0], 0.75, 0);
}
