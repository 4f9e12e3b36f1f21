#include "tests/problems/checks.h"

#include "problems/transform.h"

TestSuite(transform, .timeout = TEST_SECONDS);

static mb_problem *wrap(const mb_problem *inner, const char *name, uint64_t seed) {
    mb_error error;
    mb_problem *p = mb_transform(inner, name, seed, &error);
    cr_assert_not_null(p, "%s", error.message);
    return p;
}

Test(transform, changes_of_coordinates_keep_values_and_structure) {
    const char *problems[] = {"mgh-16", "maxquad", "cb2", "practicum-12"};
    const char *names[] = {"none", "rotation", "permutation", "scaling:8"};
    mb_pcg pcg = mb_pcg_seed(1, 1);
    for (size_t k = 0; k < 16; k++) {
        mb_problem *inner = must_open(problems[k / 4]), *p = wrap(inner, names[k % 4], k);
        double f0 = inner->value(inner->data, inner->start), x[LARGEST_N];
        expect_near(p->value(p->data, p->start), f0, k % 4 == 1 ? 1e-13 * f0 : 0);
        /* No permutation moves the start of maxquad, which is all ones. */
        cr_expect_eq(mb_equal(p->n, p->start, inner->start),
                     k % 4 == 0 || (k / 4 == 1 && k % 4 == 2));
        cr_expect(p->traits == inner->traits && p->pieces == inner->pieces);
        cr_expect(p->f_star == inner->f_star && !p->truth);
        draw_near_start(p, &pcg, x);
        expect_consistent(p, x);
        mb_problem_close(p);
        mb_problem_close(inner);
    }
}

/* The gradients of x, y and z are the rows of the matrix. */
static void rotation_matrix(uint64_t seed, double q[3][3]) {
    const char *rows[] = {"x + 0y + 0z", "0x + y + 0z", "0x + 0y + z"};
    for (size_t i = 0; i < 3; i++) {
        mb_problem *inner = must_open(rows[i]), *p = wrap(inner, "rotation", seed);
        p->gradient(p->data, p->start, q[i]);
        mb_problem_close(p);
        mb_problem_close(inner);
    }
}

Test(transform, rotations_are_proper_and_uniform) {
    enum { DRAWS = 600 };
    double mean[9] = {0}, mean_square[9] = {0}, q[3][3], worst = 0;
    for (uint64_t seed = 0; seed < DRAWS; seed++) {
        rotation_matrix(seed, q);
        for (size_t j = 0; j < 3; j++) {
            size_t a = (j + 1) % 3, b = (j + 2) % 3;
            worst = mb_max(fabs(q[0][a] * q[1][b] - q[0][b] * q[1][a] - q[2][j]), worst);
            worst = mb_max(fabs(mb_dot(3, q[j], q[a])) + fabs(mb_norm(3, q[j]) - 1), worst);
        }
        for (size_t k = 0; k < 9; k++) {
            mean[k] += q[k / 3][k % 3] / DRAWS;
            mean_square[k] += mb_square(q[k / 3][k % 3]) / DRAWS;
        }
    }
    expect_near(worst, 0, 1e-14);
    for (size_t k = 0; k < 9; k++) {
        expect_near(mean[k], 0, 0.09);
        expect_near(mean_square[k], 1.0 / 3, 0.05);
    }
}

Test(transform, scaling_moves_an_interval_with_it) {
    mb_problem *inner = must_open("danilin-example-4"), *p = wrap(inner, "scaling:1e6", 1);
    cr_expect_neq(p->lower, 60);
    cr_expect_eq(p->value(p->data, &p->lower), 1600);
    cr_expect_eq(p->value(p->data, &p->upper), 2500);
    mb_error error;
    cr_expect_null(mb_transform(inner, "rotation", 1, &error));
    cr_expect_eq(error.code, MB_ERR_UNSUPPORTED);
    mb_problem_close(p);
    mb_problem_close(inner);
}

Test(transform, noise_has_its_level_and_restarts) {
    enum { DRAWS = 4000 };
    mb_problem *inner = must_open("x"), *p = wrap(inner, "noise:0.01", 1);
    for (size_t k = 0; k < 2; k++) {
        double x = k ? -500 : 0.001, mean = 0, variance = 0;
        for (int i = 0; i < DRAWS; i++) {
            double z = (p->value(p->data, &x) - x) / (k ? 5 : 0.01);
            mean += z / DRAWS, variance += z * z / DRAWS;
        }
        expect_near(mean, 0, 0.06);
        expect_near(variance, 1, 0.08);
    }
    double first[3];
    for (uint64_t k = 0; k < 3; k++) {
        p->reseed(p->data, k % 2);
        first[k] = p->value(p->data, p->start);
    }
    cr_expect(first[0] == first[2] && first[0] != first[1]);
    mb_problem_close(p);
    mb_problem_close(inner);
}

Test(transform, digits_are_significant_ones) {
    mb_problem *inner = must_open("x"), *p = wrap(inner, "digits:3", 1);
    cr_expect_eq(p->value(p->data, MB_POINT(-12351)), -12400);
    cr_expect_eq(p->value(p->data, MB_POINT(9.996e-300)), 1e-299);
    cr_expect_eq(p->value(p->data, MB_POINT(INFINITY)), INFINITY);
    mb_problem_close(p);
    mb_problem_close(inner);
}

Test(transform, nan_strikes_its_share_but_never_the_first_call) {
    mb_problem *inner = must_open("x"), *p = wrap(inner, "nan:0.25", 1);
    int first = 0, second = 0;
    for (uint64_t seed = 0; seed < 4000; seed++) {
        p->reseed(p->data, seed);
        first += p->value(p->data, p->start) != 0;
        second += isnan(p->value(p->data, p->start)) != 0;
    }
    cr_expect_eq(first, 0);
    expect_near(second, 1000, 100);
    mb_problem_close(p);
    mb_problem_close(inner);
}

Test(transform, spoilt_values_give_nothing_else_away) {
    const char *names[] = {"noise", "digits", "nan"};
    mb_problem *inner = must_open("maxquad");
    for (size_t k = 0; k < 3; k++) {
        mb_problem *p = wrap(inner, names[k], 1);
        cr_expect(p->truth == inner && p->traits == MB_NONSMOOTH);
        cr_expect(!p->gradient && !p->hessian && !p->hessian_product && !p->pieces &&
                  !p->piece_values);
        mb_problem_close(p);
    }
    mb_problem_close(inner);
}

Test(transform, negation_drops_what_no_longer_holds) {
    mb_problem *inner = must_open("dem"), *p = mb_negate(inner, NULL);
    cr_expect_eq(p->value(p->data, p->start), -6);
    cr_expect(p->traits == MB_NONSMOOTH && p->pieces == 0 && p->minimum == MB_MINIMUM_UNKNOWN);
    expect_consistent(p, MB_POINT(3, 7));
    mb_problem_close(p);
    mb_problem_close(inner);
}

Test(transform, names_are_checked) {
    mb_list names = {0};
    mb_error error;
    cr_expect(mb_transforms_select("Noise:1E-2", &names, &error));
    cr_expect(mb_transforms_select("all", &names, &error));
    cr_expect(mb_transforms_select("rotation", &names, &error));
    cr_expect_eq(names.count, 13);
    cr_expect_str_eq(names.items[0], "noise:0.01");
    cr_expect_not(mb_transforms_select("rotaton", &names, &error));
    expect_contains(error.message, "the nearest is 'rotation'");
    cr_expect_not(mb_transforms_select("nan:5", &names, &error));
    expect_contains(error.message, "5 is outside [0, 1]");
    mb_list_free(&names);
}
