/* A trust region on a model of each residual, from their values alone. The step minimises the sum
   of the models' squares. docs/trust-model.md has the whole idea. */
#include "numerics/matrix.h"
#include "solvers/trust/composite.h"

static double value(size_t count, const double *r) {
    return mb_dot(count, r, r);
}

static double fall(const mb_outputs *outputs) {
    return -2 * mb_dot(outputs->count, outputs->centre, outputs->rise) -
           mb_dot(outputs->count, outputs->rise, outputs->rise);
}

/* The Gauss-Newton quadratic. A little more on its diagonal outweighs its rounding, which would
   pass for negative curvature where there are fewer residuals than variables. */
static void pose(const mb_outputs *outputs, mb_ball_qp *qp) {
    size_t n = outputs->n;
    for (size_t i = 0; i < n; i++) {
        const double *row = mb_row_of(outputs->jacobian, i);
        *mb_row_of(qp->a, i) = 2 * (mb_dot(outputs->count, row, outputs->centre) +
                                    mb_dot(outputs->count, row, outputs->rise));
        for (size_t j = 0; j <= i; j++) {
            double product = mb_dot(outputs->count, row, mb_row_of(outputs->jacobian, j));
            qp->hessian[i * n + j] += (i == j ? 2 + 1e-13 : 2) * product;
            qp->hessian[j * n + i] = qp->hessian[i * n + j];
        }
    }
}

/* The residuals that the linear model leaves, which unlike the present ones are small if the least
   are. So the step is a Gauss-Newton step then, and otherwise a Newton step. */
static void weigh(const mb_outputs *outputs, const mb_ball_qp *qp, const double *move,
                  double *weight) {
    (void)qp;
    mb_multiply_transposed(outputs->n, outputs->count, outputs->jacobian.at, move, weight);
    for (size_t j = 0; j < outputs->count; j++)
        weight[j] = 2 * (weight[j] + outputs->centre[j] + outputs->rise[j]);
}

static mb_status solve(mb_run *run, double *x) {
    static const mb_outer_function squares = {
        MB_OF_RESIDUALS, .degree = 2, .gauss_newton = true, value, fall, pose, weigh};
    return mb_composite_solve(run, x, &squares);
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
    .source = "after Powell 2006",
    .params = mb_composite_params,
    .needs = MB_NEEDS_RESIDUALS,
    .keeps_bounds = true,
    .solve = solve,
    .refuses = mb_trust_refuses,
    .description = &description,
    .first_step = "radius",
};
