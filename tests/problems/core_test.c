#include "tests/problems/checks.h"

TestSuite(core_problems, .timeout = TEST_SECONDS);

/* At the start, by SymPy. */
static const struct {
    const char *name;
    mb_minimum minimum;
    size_t stationary_points;
    double f, g[3], h[9];
} SMOOTH[] = {
    {"practicum-01", MB_MINIMUM_NONE, 1, 6.75, {6, -3}, {2, 0, 0, -2}},
    {"practicum-02", MB_MINIMUM_GLOBAL, 1, 14.0625, {6, 13.5}, {2, 0, 0, 27}},
    {"practicum-03", MB_MINIMUM_GLOBAL, 1, 10.25, {4, 5}, {2, 0, 0, 2}},
    {"practicum-04", MB_MINIMUM_LOCAL, 2, 2.375, {7.5, 0.75}, {12, -3, -3, 9}},
    {"practicum-05", MB_MINIMUM_GLOBAL, 1, 2.25, {2.5, 1}, {2, -1, -1, 2}},
    {"practicum-06", MB_MINIMUM_NONE, 1, 3.75, {2, 3}, {2, 0, 0, -2}},
    {"practicum-07", MB_MINIMUM_GLOBAL, 1, 24.75, {13.5, 6}, {4, 1, 1, 2}},
    {"practicum-08", MB_MINIMUM_GLOBAL, 1, 6.776, {-25.52, -8.8}, {134.8, 48, 48, 20}},
    {"practicum-09", MB_MINIMUM_GLOBAL, 1, 5.0336, {-6.512, -0.88}, {15.28, 4.8, 4.8, 2}},
    {"practicum-10", MB_MINIMUM_NONE, 4, 0.84, {-0.49, 0.15}, {-1.4, -1.4, -1.4, -3}},
    {"practicum-11", MB_MINIMUM_NONE, 1, 5.25, {16, 3}, {6, 4, 4, 2}},
    {"practicum-12", MB_MINIMUM_GLOBAL, 1, 32.25, {10, 25, -3}, {2, 4, -2, 4, 10, -2, -2, -2, 6}},
    {"practicum-13", MB_MINIMUM_LOCAL, 2, -5, {3, -2}, {6, -1, -1, 2}},
    {"practicum-14", MB_MINIMUM_NONE, 1, -8.75, {-5.5, 0, 0}, {-2, 1, 0, 1, -2, 0, 0, 0, -2}},
    {"practicum-15", MB_MINIMUM_LOCAL, 2, -1, {9, 5, 1}, {12, 0, 0, 0, 2, 1, 0, 1, 2}},
    {"practicum-16", MB_MINIMUM_GLOBAL, 3, 9.8125, {27, -4.5}, {46, -2, -2, 1}},
    {"practicum-17", MB_MINIMUM_GLOBAL, 1, 40.25, {9, 12, 3.5}, {2, 2, 0, 2, 6, -3, 0, -3, 8}},
    {"practicum-18",
     MB_MINIMUM_LOCAL,
     0,
     3.375,
     {7.5, -6, 0.75},
     {12, -4.5, -3, -4.5, 6, -6, -3, -6, 9}},
    {"rosenbrock", MB_MINIMUM_GLOBAL, 1, 24.2, {-215.6, -88}, {1330, 480, 480, 200}},
    {"eason-fenton",
     MB_MINIMUM_GLOBAL,
     4,
     2563.325,
     {-20488.3, -20486},
     {204850.6, 163864, 163864, 204839.2}},
};

Test(core_problems, match_symbolic_derivatives_at_the_start) {
    for (size_t k = 0; k < MB_COUNT(SMOOTH); k++) {
        mb_problem *p = must_open(SMOOTH[k].name);
        double g[3], h[9], f = 0;
        expect_near(p->value(p->data, p->start), SMOOTH[k].f, 1e-14 * fabs(SMOOTH[k].f));
        p->gradient(p->data, p->start, g);
        p->hessian(p->data, p->start, h);
        expect_near(mb_distance(p->n, g, SMOOTH[k].g), 0, 1e-14 * mb_norm(p->n, g));
        expect_near(mb_distance(p->n * p->n, h, SMOOTH[k].h), 0, 1e-14 * mb_norm(p->n * p->n, h));
        cr_expect_eq(p->minimum, SMOOTH[k].minimum, "%s", p->name);
        size_t count = 0;
        const char *kind = NULL;
        while (mb_problem_stationary(p, count, g, &f, &kind))
            count++;
        cr_expect_eq(count, SMOOTH[k].stationary_points, "%s", p->name);
        mb_problem_close(p);
    }
}

Test(core_problems, maxquads_match_at_the_start) {
    const char *names[] = {"maxquad", "maxquad-polyakova"};
    const double f0[] = {5337.066429311362, 163.90039787215423};
    for (size_t k = 0; k < 2; k++) {
        mb_problem *p = must_open(names[k]);
        expect_near(p->value(p->data, p->start), f0[k], 1e-11);
        cr_expect_eq(p->pieces, 5);
        cr_expect_eq(p->traits, MB_NONSMOOTH | MB_MAX_OF_QUADRATICS | MB_CONVEX_PIECES);
        mb_problem_close(p);
    }
}

Test(core_problems, quadratics_are_marked) {
    const char *quadratic = "x-x-xxx---xx-x--x-"; /* by the practicum's numbers */
    mb_list names = must_select("practicum");
    for (size_t k = 0; k < names.count; k++) {
        mb_problem *p = must_open(names.items[k]);
        cr_expect_eq(p->traits, quadratic[k] == 'x' ? MB_QUADRATIC : 0, "%s", p->name);
        mb_problem_close(p);
    }
    mb_list_free(&names);
}
