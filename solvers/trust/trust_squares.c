/* A trust region on a model of each residual, from their values alone. The step minimises the sum
   of the models' squares. docs/trust-model.md has the whole idea. */
#include "numerics/matrix.h"
#include "solvers/trust/driver.h"
#include "solvers/trust/outputs.h"

static double value(size_t count, const double *r) {
    return mb_dot(count, r, r);
}

static double fall(size_t count, const double *r, const double *rise) {
    return -2 * mb_dot(count, r, rise) - mb_dot(count, rise, rise);
}

/* Gauss and Newton's quadratic. A little more on its diagonal outweighs its rounding, which would
   pass for negative curvature where there are fewer residuals than variables. */
static void pose(const mb_linearisation *at, mb_ball_qp *qp) {
    size_t n = at->n;
    for (size_t i = 0; i < n; i++) {
        const double *row = mb_row_of(at->jacobian, i);
        *mb_row_of(qp->a, i) =
            2 * (mb_dot(at->count, row, at->centre) + mb_dot(at->count, row, at->rise));
        for (size_t j = 0; j <= i; j++) {
            double product = mb_dot(at->count, row, mb_row_of(at->jacobian, j));
            qp->hessian[i * n + j] += (i == j ? 2 + 1e-13 : 2) * product;
            qp->hessian[j * n + i] = qp->hessian[i * n + j];
        }
    }
}

/* The residuals that the linear model leaves, which unlike the present ones are small if the least
   are. So the step is Gauss and Newton's then, and otherwise Newton's. */
static void weigh(const mb_linearisation *at, const mb_ball_qp *qp, const double *move) {
    (void)qp;
    mb_multiply_transposed(at->n, at->count, at->jacobian.at, move, at->weight);
    for (size_t j = 0; j < at->count; j++)
        at->weight[j] = 2 * (at->weight[j] + at->centre[j] + at->rise[j]);
}

static mb_status solve(mb_run *run, double *x) {
    static const mb_outer_function squares = {MB_OF_RESIDUALS, 2, value, fall, pose, weigh};
    return mb_trust_outputs_solve(run, x, &squares);
}

static const mb_description description = {
    .title = {"A trust region on models of the residuals",
              "Метод доверительной области с моделями невязок"},
    .text = {"Each residual is modelled from the values already computed, with nearer points "
             "weighing more; no derivatives are used. The next point makes the sum of the models' "
             "squares least within a radius of trust, which grows after a good prediction and "
             "shrinks after a poor one. When a step fails, a point is added where the models are "
             "least sure. The run ends when the steps are as fine as the accuracy asks.",
             "По уже вычисленным значениям строится модель каждой невязки, причём близкие точки "
             "имеют больший вес; производные не нужны. Новая точка минимизирует сумму квадратов "
             "моделей в доверительной области, радиус которой растёт после удачного прогноза и "
             "уменьшается после неудачного. При неудаче добавляется точка там, где модели наименее "
             "надёжны. Счёт заканчивается, когда шаги достигают требуемой точности."},
};

const mb_method mb_method_trust_squares = {
    .name = "trust-squares",
    .summary = "a trust region on a statistical model of each residual",
    .source = "after Zhang, Conn and Scheinberg 2010",
    .params = mb_trust_outputs_params,
    .needs = MB_NEEDS_RESIDUALS,
    .keeps_bounds = true,
    .solve = solve,
    .refuses = mb_trust_refuses,
    .description = &description,
    .first_step = "radius",
};
