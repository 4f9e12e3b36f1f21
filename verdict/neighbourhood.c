#include "verdict/neighbourhood.h"

#include <float.h>
#include <stdlib.h>

/* In radii. A search may overshoot a minimum near the rim, so it is given room. */
static const double GONE = 3, WALL = 4;

double *mb_neighbourhood_numbers(mb_neighbourhood *near, size_t count) {
    double *numbers = calloc(count, sizeof *numbers);
    near->out_of_memory |= !numbers;
    return numbers;
}

double mb_neighbourhood_peek(mb_neighbourhood *near, const double *point) {
    const mb_problem *problem = near->problem;
    if ((problem->traits & MB_ON_INTERVAL) &&
        (point[0] < problem->lower || point[0] > problem->upper))
        return INFINITY;
    double f = problem->value(problem->data, point);
    near->undefined |= !(f < INFINITY);
    return f < INFINITY ? f : INFINITY;
}

double mb_neighbourhood_distance(const mb_neighbourhood *near, const double *point) {
    double most = 0;
    for (size_t i = 0; i < near->n; i++) {
        double apart = fabs(point[i] - near->x[i]);
        most = isnan(apart) ? INFINITY : mb_max(apart, most);
    }
    return most;
}

double mb_neighbourhood_visit(mb_neighbourhood *near, const double *point) {
    if (mb_neighbourhood_distance(near, point) > WALL * near->radius)
        return INFINITY;
    double f = mb_neighbourhood_peek(near, point);
    near->bottomless |= f == -INFINITY;
    if (f < near->fy - near->noise) {
        near->fy = f;
        mb_copy(near->n, point, near->y);
    }
    return f;
}

bool mb_neighbourhood_left(const mb_neighbourhood *near) {
    return near->bottomless || near->out_of_memory ||
           mb_neighbourhood_distance(near, near->y) > GONE * near->radius;
}

void mb_neighbourhood_direction(mb_neighbourhood *near, double *u) {
    for (size_t i = 0; i < near->n; i++) {
        double draw = mb_pcg_uniform(&near->pcg, -0.5, 0.5);
        u[i] = draw + copysign(0.5, draw);
    }
}

/* Over so short a line the fourth differences are rounding, however great the curvature. The four
   that may straddle a kink are passed over, with one to spare. */
void mb_neighbourhood_measure_noise(mb_neighbourhood *near, double *u) {
    enum { SAMPLES = 21, PASSED_OVER = 5 };
    double f[SAMPLES];
    double rough[SAMPLES];
    size_t count = 0;
    bool undefined = near->undefined;
    mb_neighbourhood_direction(near, u);
    for (int k = 0; k < SAMPLES; k++) {
        mb_move(near->n, near->x, (k - 10) * 1e-11 * near->scale, u, near->point);
        f[k] = mb_neighbourhood_peek(near, near->point) - near->f;
        double fourth =
            k < 4 ? NAN : fabs(f[k] - 4 * f[k - 1] + 6 * f[k - 2] - 4 * f[k - 3] + f[k - 4]);
        if (!isfinite(fourth))
            continue;
        size_t at = count++;
        for (; at > 0 && rough[at - 1] < fourth; at--)
            rough[at] = rough[at - 1];
        rough[at] = fourth;
    }
    near->undefined = undefined;
    near->noise =
        mb_max(count > PASSED_OVER ? 3 * rough[PASSED_OVER] : 0, 4 * DBL_EPSILON * fabs(near->f));
}

bool mb_neighbourhood_has_hessian(const mb_neighbourhood *near, size_t most_variables) {
    const mb_problem *problem = near->problem;
    return problem->gradient && problem->hessian && near->n <= most_variables &&
           !(problem->traits & (MB_NONSMOOTH | MB_ON_INTERVAL));
}
