/* Conjugate lines from values alone (Silin, algorithm 2).

   x is a minimum along all the known directions. Step aside by force and minimise along them again:
   the line from x to the point so found is conjugate to them, and x moves to its minimum. Once
   there are n directions, the oldest is dropped each time and serves for the next forced step. */
#include "solvers/registry.h"
#include "solvers/silin/directions.h"
#include "solvers/silin/lines.h"

static bool conjugate(mb_lines *s, double *step) {
    if (s->known == 0)
        return true;
    double *point = s->aside;
    mb_move(s->n, s->x, 1, step, point);
    double f = mb_f(s->run, point);
    if (!isfinite(f))
        return false;
    for (size_t k = 0; k < s->known; k++)
        f = mb_lines_auxiliary(s, k, point, f);
    mb_move(s->n, point, -1, s->x, step);
    return true;
}

static void lower_indices(mb_lines *s) {
    s->known--;
    mb_copy(s->known * s->n, s->r + s->n, s->r);
    mb_copy(s->known, s->radius + 1, s->radius);
}

static void cycle(mb_lines *s) {
    for (size_t k = 0; k < s->n; k++) {
        double h = mb_lines_radius(s);
        mb_scale(s->n, mb_lines_multiple(s, 0, h), s->r, s->steps);
        lower_indices(s);
        mb_lines_advance(s, s->steps, h);
    }
}

static mb_status solve(mb_run *run, double *x) {
    static const mb_lines_algorithm algorithm = {&mb_method_brent, conjugate, cycle};
    return mb_lines_solve(run, x, &algorithm);
}

static const mb_description description = {
    .title = {"Silin's second algorithm", "Второй алгоритм Силина"},
    .text =
        {"A forced step aside is followed by minimising along the known directions. The line "
         "from the old point to the new one replaces the oldest direction, and the method "
         "moves to its minimum. It is derivative-free, and stops when a whole cycle changes the "
         "point and $f$ by at most $\\varepsilon$.",
         "Делается принудительный шаг в сторону, после чего функция минимизируется вдоль "
         "известных направлений. Прямая через старую и новую точки заменяет самое давнее "
         "направление, и метод переходит в минимум на ней. Нужны только значения функции. Счёт "
         "заканчивается, когда за цикл точка и $f$ меняются не более чем на $\\varepsilon$."},
    .family = &mb_silin_description,
};

const mb_method mb_method_silin_2 = {
    .name = "silin-2",
    .summary = "derivative-free conjugate lines, with an error matrix",
    .source = "Silin, algorithm 2",
    .params = mb_lines_params,
    .needs = MB_NEEDS_SMOOTH | MB_NEEDS_MATRIX,
    .solve = solve,
    .description = &description,
    .first_step = "h",
};
