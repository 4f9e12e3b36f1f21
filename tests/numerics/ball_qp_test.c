/* Solutions are held against a fine grid, and against the conditions of Karush, Kuhn and Tucker. */
#include "numerics/ball_qp.h"
#include "numerics/matrix.h"
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "tests/support/support.h"
#include <stdlib.h>

TestSuite(ball_qp, .timeout = TEST_SECONDS);

enum { MOST = 8 };
typedef enum shape { LINEAR, CONVEX, INDEFINITE } shape;

/* Small whole numbers make ties, repeats and dependent gradients common. */
static double draw(mb_pcg *pcg, bool whole) {
    return whole ? (double)mb_pcg_below(pcg, 3) - 1 : mb_pcg_normal(pcg);
}

static void pose(mb_ball_qp *qp, mb_pcg *pcg, shape kind, bool whole) {
    size_t n = qp->n;
    for (size_t j = 0; j < qp->count; j++) {
        qp->value[j] = -fabs(draw(pcg, whole)) / 2;
        for (size_t i = 0; i < n; i++)
            mb_row_of(qp->a, i)[j] = draw(pcg, whole) + (j < qp->pieces);
    }
    mb_fill(n * n, 0, qp->hessian);
    for (size_t k = 0; k < n && kind != LINEAR; k++) {
        double u[MOST], v[MOST];
        for (size_t i = 0; i < n; i++)
            u[i] = draw(pcg, whole);
        mb_scale(n, kind == INDEFINITE && k % 2 == 0 ? -0.5 : 0.5, u, v);
        mb_add_rank_two(n, u, v, qp->hessian);
    }
}

static double value_at(const mb_ball_qp *qp, size_t j, const double *s) {
    double value = qp->value[j];
    for (size_t i = 0; i < qp->n; i++)
        value += mb_row_of(qp->a, i)[j] * s[i];
    return value;
}

static double greatest(const mb_ball_qp *qp, size_t from, size_t to, const double *s) {
    double most = -INFINITY;
    for (size_t j = from; j < to; j++)
        most = mb_max(value_at(qp, j, s), most);
    return most;
}

/* Infinite outside the ball and the constraints. */
static double objective(const mb_ball_qp *qp, const double *s) {
    if (mb_norm(qp->n, s) > 1 + 1e-9 || greatest(qp, qp->pieces, qp->count, s) > 1e-12)
        return INFINITY;
    return greatest(qp, 0, qp->pieces, s) + mb_quadratic_form(qp->n, qp->hessian, s) / 2;
}

static double least_on_grid(const mb_ball_qp *qp) {
    double least = INFINITY;
    for (int i = -20; i <= 20; i++)
        for (int j = -20; j <= 20; j++)
            least = mb_min(objective(qp, (double[]){i / 20.0, j / 20.0}), least);
    return least;
}

/* The greatest violation of the conditions, which make a point the least if H is convex. */
static double violation(const mb_ball_qp *qp, const double *s) {
    double gradient[MOST], pull[MOST], sum = 0, top = greatest(qp, 0, qp->pieces, s);
    mb_multiply(qp->n, qp->n, qp->hessian, s, gradient);
    mb_move(qp->n, gradient, qp->ball_multiplier, s, gradient);
    mb_multiply(qp->n, qp->count, qp->a.at, qp->multiplier, pull);
    mb_move(qp->n, gradient, 1, pull, gradient);
    double worst = mb_max(mb_norm(qp->n, gradient), qp->ball_multiplier * (1 - mb_norm(qp->n, s)));
    for (size_t j = 0; j < qp->count; j++) {
        double slack = (j < qp->pieces ? top : 0) - value_at(qp, j, s);
        worst = mb_max(worst, mb_max(-qp->multiplier[j], qp->multiplier[j] * slack));
        sum += j < qp->pieces ? qp->multiplier[j] : 0;
    }
    return mb_max(worst, fabs(sum - 1));
}

/* Each problem starts from the active set of the one before, which is a wrong guess. The ball's
   radius is met to a thousandth, which sets the tolerances. */
static void solve_many(size_t n, size_t pieces, size_t constraints, shape kind) {
    void *space = calloc(mb_ball_qp_space(n, pieces + constraints), 1);
    mb_ball_qp qp = mb_ball_qp_new(n, pieces, pieces + constraints, space);
    mb_pcg pcg = mb_pcg_seed(n, pieces + constraints);
    int above_grid = 0;
    for (int k = 0; k < 250; k++) {
        double s[MOST] = {0};
        pose(&qp, &pcg, kind, k % 2);
        double first = objective(&qp, s);
        double fall = mb_ball_qp_solve(&qp, s);
        expect_near(first - objective(&qp, s), fall, 1e-12);
        above_grid += n == 2 && objective(&qp, s) > least_on_grid(&qp) + 1e-5;
        if (kind != INDEFINITE && fall > 1e-12)
            expect_near(violation(&qp, s), 0, 0.02);
        if (fall == 0 && k % 2 == 0) { /* without ties, 0 is no stationary point */
            qp.active_count = 0;       /* the guess must not be to blame */
            expect_near(mb_ball_qp_solve(&qp, s), 0, 1e-12);
        }
    }
    cr_expect_leq(above_grid, kind == INDEFINITE ? 37 : 0, "%d of 250", above_grid);
    free(space);
}

Test(ball_qp, a_convex_quadratic_within_constraints) {
    for (size_t n = 1; n <= MOST; n++)
        solve_many(n, 1, 2 * n, CONVEX);
}

Test(ball_qp, a_maximum_of_pieces_with_and_without_curvature_and_constraints) {
    for (size_t n = 1; n <= MOST; n++) {
        solve_many(n, 5 * n, 0, LINEAR);
        solve_many(n, 3 * n, 0, CONVEX);
        solve_many(n, n + 1, n, CONVEX);
    }
}

Test(ball_qp, with_negative_curvature_it_never_rises_and_mostly_finds_the_least) {
    solve_many(2, 1, 4, INDEFINITE);
    solve_many(2, 4, 2, INDEFINITE);
    solve_many(MOST, 10, 10, INDEFINITE);
}
