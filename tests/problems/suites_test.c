/* The minimax and generated problems. */
#include "tests/problems/checks.h"

#include "numerics/matrix.h"

TestSuite(suites, .timeout = TEST_SECONDS);

Test(suites, minimax_matches_luksan_and_vlcek) {
    const unsigned convex = MB_MAX_OF_QUADRATICS | MB_CONVEX_PIECES;
    const struct {
        const char *name;
        size_t pieces;
        unsigned traits;
        double f0, f_star;
    } cases[] = {{"cb2", 3, 0, 5.41, 1.9522245},
                 {"cb3", 3, 0, 20, 2},
                 {"dem", 3, convex, 6, -3},
                 {"ql", 3, convex, 56, 7.2},
                 {"lq", 2, convex, 1, -1.4142136},
                 {"mifflin-1", 2, convex, -0.8, -1},
                 {"crescent", 2, MB_MAX_OF_QUADRATICS, 4.25, 0},
                 {"rosen-suzuki", 4, convex, 0, -44},
                 {"shor", 10, convex, 80, 22.600162},
                 {"maxq", 20, convex, 400, 0}};
    for (size_t k = 0; k < MB_COUNT(cases); k++) {
        mb_problem *p = must_open(cases[k].name);
        cr_expect_eq(p->pieces, cases[k].pieces, "%s", p->name);
        cr_expect_eq(p->traits, MB_NONSMOOTH | cases[k].traits, "%s", p->name);
        expect_near(p->value(p->data, p->start), cases[k].f0, 1e-12);
        expect_near(p->f_star, cases[k].f_star, 3e-8 * fabs(cases[k].f_star));
        mb_problem_close(p);
    }
}

Test(suites, minimax_solutions_meet_the_optimality_condition) {
    mb_list names = must_select("minimax");
    for (size_t k = 0; k < names.count; k++) {
        mb_problem *p = must_open(names.items[k]);
        double x[LARGEST_N], f = 0;
        const char *kind = NULL;
        size_t active = 0;
        cr_assert(mb_problem_stationary(p, 0, x, &f, &kind));
        expect_near(p->value(p->data, x), p->f_star, 1e-13);
        cr_expect_lt(optimality_gap(p, x, 1e-12, &active), 1e-10, "%s", p->name);
        mb_problem_close(p);
    }
    mb_list_free(&names);
}

Test(suites, a_generated_maximum_has_its_kink_at_the_stated_point) {
    const char *names[] = {"max-quadratic:1:2", "max-quadratic:6:3:2", "max-quadratic:6:20:9"};
    const size_t expected[] = {2, 3, 4};
    const double *x = MB_POINT(1, -1.0 / 2, 1.0 / 3, -1.0 / 4, 1.0 / 5, -1.0 / 6);
    for (size_t k = 0; k < MB_COUNT(names); k++) {
        mb_problem *p = must_open(names[k]);
        size_t active = 0;
        expect_near(p->value(p->data, x), 0, 1e-14);
        expect_near(optimality_gap(p, x, 1e-12, &active), 0, 1e-12);
        cr_expect_eq(active, expected[k]);
        double h[LARGEST_N * 36];
        p->piece_hessians(p->data, x, h);
        for (size_t i = 0; i < p->pieces; i++)
            cr_expect(mb_cholesky(p->n, h + i * p->n * p->n, 0));
        mb_problem_close(p);
    }
}

Test(suites, a_generated_quadratic_has_the_chosen_spectrum) {
    mb_problem *p = must_open("quadratic:5:1e4:7");
    double h[25], values[5], work[5];
    p->hessian(p->data, p->start, h);
    cr_expect_gt(fabs(h[1]), 1); /* its axes are not the coordinates' */
    cr_assert(mb_eigen(5, h, values, work));
    expect_near(mb_distance(5, values, MB_POINT(1, 10, 100, 1e3, 1e4)), 0, 1e-10);
    mb_problem_close(p);
}

Test(suites, the_seed_decides_a_generated_problem) {
    const double *x = MB_POINT(3, 2, 1);
    cr_expect_eq(value_of("quadratic:3:100:1", x), value_of("quadratic:3", x));
    cr_expect_neq(value_of("quadratic:3:100:2", x), value_of("quadratic:3", x));
    cr_expect_neq(value_of("max-quadratic:3:10:2", x), value_of("max-quadratic:3", x));
}

Test(suites, chained_rosenbrock_sums_its_links) {
    cr_expect_eq(value_of("chained-rosenbrock:3", MB_POINT(2, 3, 5)), 101 + 1604);
}
