/* The gradient method: h = -f'(x) (practicum 2.6, the lecture notes). */
#include "solvers/descent/driver.h"

static mb_status solve(mb_run *run, double *x) {
    return mb_descend_from(run, x, (mb_direction){.choose = mb_antigradient});
}

const mb_method mb_method_gradient = {
    .name = "gradient",
    .summary = "steps along the antigradient",
    .source = "practicum 2.6, the lecture notes",
    .needs = MB_NEEDS_GRADIENT,
    .default_step = "splitting",
    .solve = solve,
};
