/* A trust region on a model of each piece of a maximum, from their values alone. The step minimises
   the greatest of the models. docs/trust-model.md has the whole idea. */
#include "solvers/trust/composite.h"

static double value(size_t count, const double *pieces) {
    double greatest = pieces[0];
    for (size_t j = 1; j < count; j++)
        greatest = mb_max(pieces[j], greatest);
    return greatest;
}

static double fall(const mb_outputs *outputs) {
    double f = value(outputs->count, outputs->centre), least = INFINITY;
    for (size_t j = 0; j < outputs->count; j++)
        least = mb_min(least, f - outputs->centre[j] - outputs->rise[j]);
    return least;
}

static void pose(const mb_outputs *outputs, mb_ball_qp *qp) {
    double f = value(outputs->count, outputs->centre);
    for (size_t i = 0; i < outputs->n; i++)
        mb_copy(outputs->count, mb_row_of(outputs->jacobian, i), mb_row_of(qp->a, i));
    for (size_t j = 0; j < outputs->count; j++)
        qp->value[j] = outputs->centre[j] - f + outputs->rise[j];
}

static void weigh(const mb_outputs *outputs, const mb_ball_qp *qp, const double *move,
                  double *weight) {
    (void)move;
    for (size_t j = 0; j < outputs->count; j++)
        weight[j] = mb_clamp(qp->multiplier[j], 0, 1);
}

static mb_status solve(mb_run *run, double *x) {
    static const mb_outer_function maximum = {
        MB_OF_PIECES, .degree = 1, .gauss_newton = false, value, fall, pose, weigh};
    return mb_composite_solve(run, x, &maximum);
}

static const mb_description description = {
    .title = {"A trust region on models of the pieces",
              "Метод доверительной области с моделями функций под знаком максимума"},
    .text = {"Each piece of the maximum is modelled from the values already computed, with nearer "
             "points weighing more; no derivatives are used. The next point makes the greatest of "
             "the models least within a radius of trust, which grows after a good prediction and "
             "shrinks after a poor one. When a step fails, a point is added where the models are "
             "least sure. The run ends when the steps are as fine as the accuracy asks.",
             "По уже вычисленным значениям строится модель каждой функции под знаком максимума, "
             "причём близкие точки имеют больший вес; производные не нужны. Новая точка "
             "минимизирует наибольшую из моделей в доверительной области, радиус которой растёт "
             "после удачного прогноза и уменьшается после неудачного. При неудаче добавляется "
             "точка там, где модели наименее надёжны. Счёт заканчивается, когда шаги достигают "
             "требуемой точности."},
};

const mb_method mb_method_trust_max = {
    .name = "trust-max",
    .summary = "a trust region on a statistical model of each piece of a maximum",
    .source = "after Powell 2006",
    .params = mb_composite_params,
    .needs = MB_NEEDS_PIECES,
    .keeps_bounds = true,
    .solve = solve,
    .refuses = mb_trust_refuses,
    .description = &description,
    .first_step = "radius",
};
