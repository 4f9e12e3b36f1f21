#include "verdict/site.h"

#include <float.h>
#include <stdlib.h>

/* In radii. A search may overshoot a minimum near the rim, so it is given room. */
static const double GONE = 3, WALL = 4;

double *mb_site_numbers(mb_site *site, size_t count) {
    double *numbers = calloc(count, sizeof *numbers);
    site->out_of_memory |= !numbers;
    return numbers;
}

double mb_site_peek(mb_site *site, const double *point) {
    const mb_problem *problem = site->problem;
    if ((problem->traits & MB_ON_INTERVAL) &&
        (point[0] < problem->lower || point[0] > problem->upper))
        return INFINITY;
    double f = problem->value(problem->data, point);
    site->undefined |= !(f < INFINITY);
    return f < INFINITY ? f : INFINITY;
}

double mb_site_distance(const mb_site *site, const double *point) {
    double most = 0;
    for (size_t i = 0; i < site->n; i++) {
        double apart = fabs(point[i] - site->x[i]);
        most = isnan(apart) ? INFINITY : mb_max(apart, most);
    }
    return most;
}

double mb_site_visit(mb_site *site, const double *point) {
    if (mb_site_distance(site, point) > WALL * site->radius)
        return INFINITY;
    double f = mb_site_peek(site, point);
    site->bottomless |= f == -INFINITY;
    if (f < site->fy - site->noise) {
        site->fy = f;
        mb_copy(site->n, point, site->y);
    }
    return f;
}

bool mb_site_left(const mb_site *site) {
    return site->bottomless || site->out_of_memory ||
           mb_site_distance(site, site->y) > GONE * site->radius;
}

void mb_site_direction(mb_site *site, double *u) {
    for (size_t i = 0; i < site->n; i++) {
        double draw = mb_pcg_uniform(&site->pcg, -0.5, 0.5);
        u[i] = draw + copysign(0.5, draw);
    }
}

/* Over so short a line the fourth differences are rounding, however great the curvature. The four
   that may straddle a kink are passed over, with one to spare. */
void mb_site_measure_noise(mb_site *site, double *u) {
    enum { SAMPLES = 21, PASSED_OVER = 5 };
    double f[SAMPLES];
    double rough[SAMPLES];
    size_t count = 0;
    bool undefined = site->undefined;
    mb_site_direction(site, u);
    for (int k = 0; k < SAMPLES; k++) {
        mb_move(site->n, site->x, (k - 10) * 1e-11 * site->scale, u, site->point);
        f[k] = mb_site_peek(site, site->point) - site->f;
        double fourth =
            k < 4 ? NAN : fabs(f[k] - 4 * f[k - 1] + 6 * f[k - 2] - 4 * f[k - 3] + f[k - 4]);
        if (!isfinite(fourth))
            continue;
        size_t at = count++;
        for (; at > 0 && rough[at - 1] < fourth; at--)
            rough[at] = rough[at - 1];
        rough[at] = fourth;
    }
    site->undefined = undefined;
    site->noise =
        mb_max(count > PASSED_OVER ? 3 * rough[PASSED_OVER] : 0, 4 * DBL_EPSILON * fabs(site->f));
}

bool mb_site_has_hessian(const mb_site *site, size_t most_variables) {
    const mb_problem *problem = site->problem;
    return problem->gradient && problem->hessian && site->n <= most_variables &&
           !(problem->traits & (MB_NONSMOOTH | MB_ON_INTERVAL));
}
