#include "numerics/vector.h"
#include "tests/solvers/quadratics.h"
#include "tests/support/support.h"
#include "text/number.h"

TestSuite(polyakova, .timeout = TEST_SECONDS);

static quadratics f;

static const char *const methods[] = {"polyakova", "polyakova-pair", "polyakova-plane"};

static void expect_centre(const char *method, const char *const *settings, int round) {
    const mb_result *r = run_method(method, settings, &f.problem, NULL);
    double miss = mb_distance(r->n, r->x, f.centre);
    /* Half of 1e-8 from the truth, so any two methods are within 1e-8 of each other. */
    cr_assert(r->status == MB_CONVERGED && miss < 5e-9 &&
                  fabs(f.problem.value(&f, r->x) - 1) < 5e-9,
              "%s, round %d: %s, %g away", method, round, mb_status_name(r->status), miss);
}

/* Overwrites the last piece. */
static void repeat_first_piece(void) {
    size_t n = f.problem.n, last = f.count - 1;
    mb_copy(n * n, f.a, f.a + last * n * n);
    mb_copy(n, f.b, f.b + last * n);
    f.c[last] = f.c[0];
}

Test(polyakova, all_three_find_a_planted_minimum_wherever_they_apply) {
    mb_pcg pcg = mb_pcg_seed(1, 0);
    for (int round = 0; round < 600; round++) {
        size_t n = round % 3 ? 2 : 1 + mb_pcg_below(&pcg, 12);
        size_t count = round % 2 ? 2 : 3 + mb_pcg_below(&pcg, 12);
        size_t active = 1 + mb_pcg_below(&pcg, count < 5 ? (uint32_t)count : 5);
        draw_quadratics(&f, &pcg, n, count, active, 1, 10);
        if (active < count && round % 5 == 0)
            repeat_first_piece();
        expect_centre("polyakova", NULL, round);
        expect_centre("polyakova", SETTINGS("adapt", "yes"), round);
        if (count == 2)
            expect_centre("polyakova-pair", NULL, round);
        if (n == 2)
            expect_centre("polyakova-plane", NULL, round);
    }
}

Test(polyakova, hundreds_of_pieces) {
    mb_pcg pcg = mb_pcg_seed(2, 0);
    draw_quadratics(&f, &pcg, 50, 200, 80, 1, 4);
    repeat_first_piece();
    expect_centre("polyakova", NULL, 0);
    draw_quadratics(&f, &pcg, 40, 200, 20, 1, 4);
    expect_centre("polyakova", SETTINGS("adapt", "yes"), 1);
    draw_quadratics(&f, &pcg, 40, 2, 2, 1, 100);
    expect_centre("polyakova-pair", NULL, 2);
    draw_quadratics(&f, &pcg, 2, 200, 3, 1, 4);
    expect_centre("polyakova-plane", NULL, 3);
    draw_quadratics(&f, &pcg, 2, 200, 200, 1, 4);
    expect_centre("polyakova-plane", NULL, 4);
}

/* The two share no algebra, and both minima are global. */
Test(polyakova, the_exact_methods_agree_when_one_piece_is_indefinite) {
    mb_pcg pcg = mb_pcg_seed(3, 0);
    for (int round = 0; round < 300; round++) {
        draw_quadratics(&f, &pcg, 2, 2, 2, 1, 10);
        f.a[4] -= mb_pcg_uniform(&pcg, 0, 20);
        f.a[7] -= mb_pcg_uniform(&pcg, 0, 20);
        double pair[2];
        mb_copy(2, run_method("polyakova-pair", NULL, &f.problem, NULL)->x, pair);
        expect_near(mb_distance(2, pair, run_method("polyakova-plane", NULL, &f.problem, NULL)->x),
                    0, 1e-8);
    }
}

Test(polyakova, the_maxquads) {
    const mb_result *r =
        run_on_text("polyakova", SETTINGS("M", "36.32"), "maxquad-polyakova", NULL, 1e-4);
    cr_expect(r->status == MB_CONVERGED && r->iterations == 24 && r->h_evals == 0);
    r = run_on_text("polyakova", NULL, "maxquad", NULL, 1e-8);
    cr_expect(r->status == MB_CONVERGED && r->verdict == MB_VERDICT_MINIMUM && r->h_evals == 1);
    expect_near(r->f, -0.8414083346, 5e-11);
    r = run_on_text("polyakova", SETTINGS("adapt", "yes"), "maxquad", NULL, 1e-8);
    cr_expect(r->status == MB_CONVERGED && r->h_evals == 0);
    expect_near(r->f, -0.8414083346, 5e-11);
    r = run_on_text("polyakova", SETTINGS("M", "9"), "maxquad-polyakova", NULL, 1e-4);
    cr_expect_eq(r->status, MB_DIVERGED);
}

/* With one active piece x^2, each step multiplies x by 1 - 2 / M: |w| = 2^(1 - k) at M = 4. */
Test(polyakova, the_step_is_one_over_M) {
    const mb_result *r =
        run_on_text("polyakova", SETTINGS("M", "4"), "max(x^2, -100)", (double[]){1}, 1e-3);
    cr_expect(r->iterations == 11 && r->x[0] == 1.0 / 2048);
}

Test(polyakova, the_exact_methods_pay_one_call_of_each_kind) {
    const char *three = "max((x-1)^2 + y^2, (x+1)^2 + y^2, x^2 + (y-2)^2)";
    const mb_result *r = run_on_text("polyakova-plane", NULL, three, NULL, 1e-8);
    cr_expect(r->f_evals == 1 && r->g_evals == 1 && r->h_evals == 1);
    expect_near(mb_distance(2, r->x, (double[]){0, 0.75}), 0, 1e-15); /* the circumcentre */
    r = run_on_text("polyakova-pair", NULL, "max(x^2+y^2+z^2, (x-2)^2+y^2+(z-4)^2)", NULL, 1e-8);
    cr_expect(r->f_evals == 1 && r->g_evals == 1 && r->h_evals == 1);
    expect_near(mb_distance(3, r->x, (double[]){1, 0, 2}), 0, 1e-14);
}

Test(polyakova, degenerate_pairs) {
    static const struct {
        const char *formula;
        double least;
    } cases[] = {
        {"max((x^2 + y^2)/2, -x^2 + 1.5y^2 + y + 2)", 19.0 / 30},          /* the hard case */
        {"max((x^2 + y^2)/2, -x^2 + 1e-14x + 1.5y^2 + y + 2)", 19.0 / 30}, /* and nearly */
        {"max((x-3)^2 + (y-1)^2, 2 - (x-3)^2 - (y-1)^2)", 1},              /* a circle of minima */
        {"max(x^2 + y^2, 2 - x)", 1},
        {"max(x^2 + y^2, (x-1)^2 + 5)", 5},
        {"max(x^2 + y^2, 7)", 7},
        {"max(x^2 + y^2 + 1, x^2 + y^2)", 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (size_t m = 1; m < 3; m++) {
            const mb_result *r = run_on_text(methods[m], NULL, cases[i].formula, NULL, 1e-8);
            cr_expect(r->status == MB_CONVERGED && fabs(r->f - cases[i].least) < 1e-12,
                      "%s on %s: %.17g", methods[m], cases[i].formula, r->f);
        }
    cr_expect_eq(run_on_text(methods[1], NULL, "max(x^2 - y^2, x)", NULL, 1e-8)->status,
                 MB_NO_MINIMUM);
}

/* Her example 1, whose minimum is at (1/2, 1/2). */
Test(polyakova, the_units_of_x_and_f_do_not_matter) {
    static const double units[] = {1e-10, 1, 1e10};
    for (size_t k = 0; k < 9; k++)
        for (size_t m = 0; m < 4; m++) {
            double u = units[k / 3], v = units[k % 3];
            char text[256];
            cr_assert(mb_format(text, sizeof text,
                                "max(%g*(x^2 + y^2), %g*(4x^2 + 6y^2) - %g*(6x + 8y) + %g)",
                                v / u / u, v / u / u, v / u, 5 * v));
            const mb_result *r =
                run_on_text(methods[m % 3], m == 3 ? SETTINGS("adapt", "yes") : NULL, text,
                            (double[]){2 * u, -u}, 0);
            cr_expect(r->status == (m % 3 ? MB_CONVERGED : MB_STALLED) && r->cost < 3000 &&
                          mb_distance(2, r->x, (double[]){u / 2, u / 2}) < 1e-7 * u,
                      "%s on %s: %s", methods[m % 3], text, mb_status_name(r->status));
        }
}

Test(polyakova, pieces_that_are_not_quadratic) {
    const mb_result *r = run_on_text(
        "polyakova", NULL, "max(x^4 + y^2, (2-x)^2 + (2-y)^2, 2exp(y-x))", (double[]){2, 2}, 1e-8);
    cr_expect_eq(r->status, MB_CONVERGED);
    expect_near(r->f, 2, 1e-8);
    r = run_on_text("polyakova", NULL, "max(10x - log(x), x)", (double[]){0.5}, 1e-8);
    expect_near(r->x[0], 0.1, 1e-8);
    r = run_on_text("polyakova", NULL, "max(sqrt(x), x)", (double[]){-1}, 1e-8);
    cr_expect_eq(r->status, MB_BAD_START);
    r = run_on_text("polyakova", NULL, "max(x + y, x - y)", NULL, 1e-8);
    cr_expect_eq(r->status, MB_UNBOUNDED);
}

Test(polyakova, differences_serve_for_derivatives) {
    mb_pcg pcg = mb_pcg_seed(4, 0);
    draw_quadratics(&f, &pcg, 3, 4, 2, 1, 4);
    f.problem.piece_gradients = NULL;
    expect_near(mb_distance(3, run_method("polyakova", NULL, &f.problem, NULL)->x, f.centre), 0,
                1e-6);
    for (size_t m = 0; m < 3; m++) {
        const mb_result *r = run_on_text(methods[m], SETTINGS("derivatives", "fd"),
                                         "max(x^2 + y^2, 4x^2 + 6y^2 - 6x - 8y + 5)", NULL, 1e-6);
        cr_expect(r->status == MB_CONVERGED && r->g_evals + r->h_evals == 0);
        expect_near(mb_distance(2, r->x, (double[]){0.5, 0.5}), 0, 1e-5);
    }
}
