#include "numerics/matrix.h"
#include "numerics/vector.h"
#include "problems/registry.h"
#include "tests/solvers/quadratics.h"
#include "tests/support/support.h"
#include "text/number.h"

TestSuite(silin, .timeout = TEST_SECONDS);

static quadratics f;

static const char *const iterative[] = {"silin-2", "silin-3"};

/* The worst entry's error, against the product of its two standard deviations. */
static double matrix_error(const mb_result *r, const double *hessian) {
    static double l[MOST_VARIABLES * MOST_VARIABLES], truth[MOST_VARIABLES * MOST_VARIABLES];
    size_t n = r->n;
    mb_scale(n * n, 0.5, hessian, l);
    if (!r->error_matrix || !mb_cholesky(n, l, 0))
        return INFINITY;
    mb_identity(n, truth);
    for (size_t i = 0; i < n; i++)
        mb_cholesky_solve(n, l, truth + i * n);
    double worst = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            worst = mb_max(worst, fabs(r->error_matrix[i * n + j] - truth[i * n + j]) /
                                      sqrt(truth[i * n + i] * truth[j * n + j]));
    return worst;
}

Test(silin, algorithm_1_takes_as_many_values_as_a_quadratic_has_coefficients) {
    mb_pcg pcg = mb_pcg_seed(1, 0);
    for (int round = 0; round < 300; round++) {
        size_t m = 1 + (size_t)round % 30;
        draw_quadratics(&f, &pcg, m, 1, 1, 1, 10);
        const mb_result *r = run_method("silin-1", NULL, &f.problem, NULL);
        cr_assert(r->status == MB_CONVERGED && r->cost == (int64_t)((m + 1) * (m + 2) / 2));
        expect_near(mb_distance(m, r->x, f.centre), 0, 1e-5);
        expect_near(matrix_error(r, f.a), 0, 1e-5);
    }
}

Test(silin, algorithm_1_notices_indefinite_quadratics) {
    mb_pcg pcg = mb_pcg_seed(2, 0);
    for (int round = 0; round < 300; round++) {
        draw_quadratics(&f, &pcg, 1 + (size_t)round % 30, 1, 1, -mb_pcg_uniform(&pcg, 0.01, 2), 10);
        const mb_result *r = run_method("silin-1", NULL, &f.problem, NULL);
        cr_assert(r->status == MB_NO_MINIMUM && !r->error_matrix, "round %d", round);
    }
}

typedef struct nth_iterate {
    size_t left;
    double miss;
} nth_iterate;

static void watch(void *observer, const double *x, double value) {
    nth_iterate *nth = observer;
    (void)value;
    if (nth->left-- == 1)
        nth->miss = mb_distance(f.problem.n, x, f.centre);
}

/* Coordinate descent and the gradient method are far from there after n lines. In 40 variables
   rounding spoils the first start-up, and later cycles mend it. */
Test(silin, the_start_up_ends_at_the_minimum_of_a_quadratic) {
    static const size_t sizes[] = {1, 2, 8, 40};
    mb_pcg pcg = mb_pcg_seed(3, 0);
    for (size_t k = 0; k < 8; k++) {
        nth_iterate nth = {sizes[k / 2], INFINITY};
        mb_options options = MB_OPTIONS_INIT;
        options.observer = &nth;
        options.on_iterate = watch;
        options.judge = false;
        draw_quadratics(&f, &pcg, nth.left, 1, 1, 1, 10);
        const mb_result *r = run_method(iterative[k % 2], NULL, &f.problem, &options);
        cr_expect(r->status == MB_CONVERGED && (r->g_evals > 0) == (k % 2));
        expect_near(r->n < 40 ? nth.miss : mb_distance(r->n, r->x, f.centre), 0, 1e-5);
        expect_near(matrix_error(r, f.a), 0, 1e-3);
    }
}

Test(silin, error_matrices_of_the_classical_functions) {
    static const char *const names[] = {"rosenbrock", "eason-fenton", "mgh-14"};
    mb_pcg pcg = mb_pcg_seed(4, 0);
    for (size_t p = 0; p < 3; p++) {
        mb_error error;
        mb_problem *problem = mb_problem_open(names[p], &error);
        cr_assert(problem, "%s", error.message);
        for (size_t round = 0; round < 80; round++) {
            double x0[4], hessian[16];
            for (size_t i = 0; i < problem->n; i++)
                x0[i] = problem->start[i] + (round < 4 ? 0 : mb_pcg_uniform(&pcg, -0.1, 0.1));
            const mb_result *r =
                run_on_text(iterative[round % 2], round & 2U ? SETTINGS("restart", "always") : NULL,
                            names[p], x0, 1e-8);
            problem->hessian(problem->data, r->x, hessian);
            cr_expect(r->status == MB_CONVERGED && r->f < problem->f_star + 1e-10 &&
                          matrix_error(r, hessian) < 0.01,
                      "%s, round %zu: f = %g, matrix %g", names[p], round, r->f,
                      matrix_error(r, hessian));
        }
        mb_problem_close(problem);
    }
}

/* -2 ln L of a Cauchy law of width 1/2, far from the origin: the variance is 1/8. */
Test(silin, a_narrow_symmetric_likelihood_gets_its_error) {
    for (size_t m = 0; m < 2; m++) {
        const mb_result *r =
            run_on_text(iterative[m], NULL, "2log(1 + 4(x - 1000)^2) + 50", (double[]){990}, 1e-8);
        cr_assert(r->error_matrix);
        expect_near(r->error_matrix[0], 0.125, 0.00125);
    }
}

Test(silin, the_units_of_x_and_f_do_not_matter_and_a_tolerance_of_zero_stalls) {
    static const double units[] = {1e-10, 1, 1e10};
    for (size_t k = 0; k < 18; k++) {
        double u = units[k / 6], v = units[k / 2 % 3];
        char text[256];
        cr_assert(mb_format(text, sizeof text, "%g*(100(y/%g - (x/%g)^2)^2 + (1 - x/%g)^2 + 1)", v,
                            u, u, u));
        const mb_result *r = run_on_text(iterative[k % 2], NULL, text, (double[]){-1.2 * u, u}, 0);
        cr_expect(r->status == MB_STALLED && r->cost < 5000 &&
                      mb_distance(2, r->x, (double[]){u, u}) < 1e-6 * u,
                  "%s on %s: %s", iterative[k % 2], text, mb_status_name(r->status));
    }
}

Test(silin, hostile_functions) {
    for (size_t m = 0; m < 2; m++) {
        const mb_result *r = run_on_text(iterative[m], NULL, "10x - log(x) - y - log(-y)/100",
                                         (double[]){5, -0.001}, 1e-8);
        expect_near(mb_distance(2, r->x, (double[]){0.1, -0.01}), 0, 1e-6);
        r = run_on_text(iterative[m], NULL, "sqrt(x) + y^2", (double[]){-1, 0}, 1e-8);
        cr_expect_eq(r->status, MB_BAD_START);
        r = run_on_text(iterative[m], NULL, "x*y", (double[]){0, 0}, 1e-8);
        cr_expect_eq(r->status, MB_UNBOUNDED);
        r = run_on_text(iterative[m], NULL, "cos(x) + cos(y)", (double[]){0, 0}, 1e-8);
        expect_near(r->f, -2, 1e-12);
        r = run_on_text(iterative[m], NULL, "x^2 + y^4", (double[]){1, 1}, 1e-8);
        cr_expect(r->f < 1e-16 && !r->error_matrix);
        r = run_on_text(iterative[m], NULL, "0x + 0y", (double[]){1, 1}, 1e-8);
        cr_expect(r->cost < 1000 && !r->error_matrix);
    }
}
