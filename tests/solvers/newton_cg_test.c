/* Truncated Newton, and the products that it works with. */
#include "minimize/solver.h"
#include "numerics/pcg.h"
#include "solvers/product.h"
#include "tests/support/box_quadratic.h"
#include "tests/support/support.h"

TestSuite(newton_cg, .timeout = TEST_SECONDS);

/* Returns the gradients that the product took. */
static int64_t product_by_differences(const mb_problem *problem, const double *v, double *hv) {
    mb_problem plain = *problem;
    plain.hessian_product = NULL;
    mb_solver *solver = mb_solver_new("newton-cg", NULL, NULL);
    mb_options options = MB_OPTIONS_INIT;
    double best[BOX_N], g[BOX_N], work[2 * BOX_N];
    mb_run run;
    mb_run_prepare(&run, &solver->setup, &plain, &options, plain.start, best);
    plain.gradient(plain.data, plain.start, g);
    mb_hessian_product(&run, plain.start, g, v, hv, work);
    mb_run_release(&run);
    mb_solver_free(solver);
    return run.evaluator.g_evals;
}

Test(newton_cg, a_differenced_product_is_right_on_any_face_and_stays_inside) {
    mb_pcg random = mb_pcg_seed(1, 1);
    int64_t two_sided = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        box_quadratic q;
        make_box_quadratic(&q, 4, seed);
        if (seed % 2) { /* narrower than the usual step */
            q.lower[0] = q.start[0];
            q.upper[0] = q.start[0] + 4e-9;
        }
        double v[4], exact[4], hv[4];
        for (size_t i = 0; i < 4; i++)
            v[i] = 1e5 * mb_pcg_normal(&random);
        q.problem.hessian_product(&q, q.start, v, exact);
        int64_t gradients = product_by_differences(&q.problem, v, hv);
        cr_expect(mb_distance(4, hv, exact) < 1e-4 * mb_norm(4, exact) && q.outside == 0);
        bool has_room = mb_box_longest_step(mb_box_of(&q.problem), q.start, v) > 1e-10;
        mb_scale(4, -1, v, v);
        has_room |= mb_box_longest_step(mb_box_of(&q.problem), q.start, v) > 1e-10;
        cr_expect(gradients == 1 || (gradients == 2 && !has_room));
        two_sided += gradients == 2;
    }
    cr_expect_gt(two_sided, 10);
}

static int64_t products;
static const mb_problem *inner;

static void counted_product(void *data, const double *x, const double *v, double *hv) {
    products++;
    inner->hessian_product(data, x, v, hv);
}

static int64_t cost_to_solve(const mb_problem *problem, const char *memory) {
    mb_solver *solver = mb_solver_new("newton-cg", NULL, NULL);
    mb_result *r = mb_result_new();
    mb_options options = MB_OPTIONS_INIT;
    options.budget = 1000 * (int64_t)problem->n;
    options.judge = false;
    cr_assert(mb_solver_set(solver, "memory", memory, NULL) &&
              mb_minimize(solver, problem, &options, r, NULL));
    cr_expect(r->status == MB_CONVERGED && r->f < 1e-15 && r->h_evals == 0, "%g", r->f);
    int64_t cost = r->cost;
    mb_result_free(r);
    mb_solver_free(solver);
    return cost;
}

Test(newton_cg, takes_the_problems_own_products_or_does_without_them) {
    mb_problem *opened = mb_problem_open("mgh-21:3000", NULL), problem = *opened;
    inner = opened;
    problem.size = sizeof problem;
    problem.hessian_product = counted_product;
    int64_t cost = cost_to_solve(&problem, "5");
    cr_expect_gt(products, 10);
    cost_to_solve(&problem, "0");
    problem.hessian_product = NULL;
    cr_expect_lt(cost_to_solve(&problem, "5"), 2 * cost);
    mb_problem_close(opened);
}

/* The curvature is negative over the first steps, where Newton's own step leads to the maximum. */
Test(newton_cg, descends_where_the_curvature_is_negative) {
    mb_problem *opened = mb_problem_parse("log(1 + x^2 + 30y^2)", NULL), problem = *opened;
    problem.size = sizeof problem;
    problem.start = (const double[]){40, 3};
    cost_to_solve(&problem, "5");
    cost_to_solve(&problem, "0");
    mb_problem_close(opened);
}
