/* The practicum's assignment (section 4): the gradient method to the square root of the tolerance,
   then Newton's method to the tolerance itself. */
#include "solvers/descent/newton.h"
#include "solvers/registry.h"

static mb_status run_stages(mb_run *run, double *x, bool differenced) {
    /* stop=machine has no tolerance to take the root of, and is meant for the last stage. */
    mb_stop_rule rule = run->stop.rule == MB_STOP_MACHINE ? MB_STOP_ABSOLUTE : run->stop.rule;
    mb_stop coarse = {rule, sqrt(run->stop.tol), sqrt(run->stop.rtol)};
    mb_descent descent;
    mb_descent_open(&descent, run, x);
    mb_status status = mb_descend(&descent, (mb_direction){.choose = mb_antigradient},
                                  &run->setup->rule[0], coarse);
    mb_end_first_stage(run);
    if (status == MB_DIVERGED)
        return status;
    return mb_descend(&descent, mb_newton_direction(run, differenced), &run->setup->rule[1],
                      run->stop);
}

static mb_status solve(mb_run *run, double *x) {
    return run_stages(run, x, false);
}

static mb_status solve_differenced(mb_run *run, double *x) {
    return run_stages(run, x, true);
}

static const mb_description description = {
    .title = {"Two stages", "Двухэтапная схема"},
    .text = {"The gradient method is cheap and tolerates a poor start, but is slow near the "
             "minimum; with Newton's method it is the other way round. So stage 1 is the gradient "
             "method with $\\delta = \\sqrt{\\varepsilon}$, and stage 2 goes on from its last "
             "point by Newton's method with $\\delta = \\varepsilon$.",
             "Градиентный метод дёшев и нетребователен к начальному приближению, но вблизи "
             "минимума сходится медленно; у метода Ньютона свойства противоположные. Поэтому на "
             "первом этапе работает градиентный метод с $\\delta = \\sqrt{\\varepsilon}$, а на "
             "втором его последняя точка уточняется методом Ньютона с $\\delta = \\varepsilon$."},
    .family = &mb_descent_description,
};

const mb_method mb_method_two_stage = {
    .name = "two-stage",
    .summary = "gradient descent to sqrt(tol), then newton",
    .source = "practicum 4",
    .params = mb_newton_params,
    .needs = MB_NEWTON_NEEDS | MB_NEEDS_HESSIAN,
    .default_step = "splitting",
    .keeps_bounds = true,
    .staged = true,
    .solve = solve,
    .description = &description,
    .remedy = {.key = "safeguard", .value = "modify"},
    .parts = {&mb_method_gradient, &mb_method_newton},
};

const mb_method mb_method_two_stage_fd = {
    .name = "two-stage-fd",
    .summary = "gradient descent to sqrt(tol), then newton-fd",
    .source = "practicum 4",
    .params = mb_newton_params,
    .needs = MB_NEWTON_NEEDS,
    .default_step = "splitting",
    .keeps_bounds = true,
    .staged = true,
    .solve = solve_differenced,
    .description = &description,
    .remedy = {.key = "safeguard", .value = "modify"},
    .parts = {&mb_method_gradient, &mb_method_newton_fd},
};
