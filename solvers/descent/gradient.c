/* The gradient method: h = -f'(x) (practicum 2.6, the lecture notes). */
#include "solvers/descent/driver.h"

static mb_status solve(mb_run *run, double *x) {
    return mb_descend_from(run, x, (mb_direction){.choose = mb_antigradient});
}

static const mb_description description = {
    .title = {"The gradient method", "Градиентный метод"},
    .text = {"The direction is that of steepest descent, $" MB_HK " = -f'(" MB_XK
             ")$. Near a minimum with a positive definite Hessian the method converges linearly, "
             "and the more slowly the more the contours are stretched.",
             "Направлением служит антиградиент $" MB_HK " = -f'(" MB_XK ")$, вдоль которого "
             "функция убывает быстрее всего. Вблизи минимума с положительно определённой матрицей "
             "Гессе метод сходится линейно, причём тем медленнее, чем сильнее вытянуты линии "
             "уровня."},
    .family = &mb_descent_description,
};

const mb_method mb_method_gradient = {
    .name = "gradient",
    .summary = "steepest descent",
    .source = "practicum 2.6, the lecture notes",
    .needs = MB_NEEDS_GRADIENT,
    .default_step = "splitting",
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
};
