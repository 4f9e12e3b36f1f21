/* Whether x is near a minimum: within the radius in each variable's scale, and at the bottom of a
   well that is narrower than that. */
#include "verdict/evidence.h"

/* The least scale; how many times the noise makes a height certain; and how many scales away a well
   may show its depth. */
static const double LEAST_SCALE = 1e-12, NOISES = 4, REACH = 4;

/* Where the start says nothing of a variable's scale, that is taken to be no more than `share` of
   the distance from y at which f is back at its starting value. */
static void narrow_scale(mb_neighbourhood *near, size_t i, double share) {
    const mb_answer *answer = near->answer;
    if (mb_start_gives_scale(near, i) || mb_on_interval(&near->problem))
        return;
    double ceiling = answer->x0 ? answer->f0 : answer->f, *scale = &near->least_scale[i];
    ceiling += NOISES * DBL_EPSILON * fabs(ceiling);
    while (*scale > mb_max(fabs(near->y[i]), LEAST_SCALE) &&
           mb_value_along(near, near->y, i, *scale / share) > ceiling &&
           mb_value_along(near, near->y, i, -*scale / share) > ceiling)
        *scale /= 2;
}

void mb_narrow_scales(mb_neighbourhood *near) {
    for (size_t i = 0; i < near->n && near->n <= MB_JUDGE_DENSE; i++)
        narrow_scale(near, i, 1);
}

/* The scale found from f is trusted in full only if the variable's minimum is at 0 as well. */
static bool is_within_radius(mb_neighbourhood *near) {
    const double *x = near->answer->x, *y = near->y;
    bool began_higher = near->answer->x0 && near->answer->f0 > near->fy + near->noise;
    for (size_t i = 0; i < near->n; i++) {
        double gap = fabs(x[i] - y[i]),
               error = near->spread * near->radius * mb_scale_at(near, y, i);
        bool at_zero = fabs(y[i]) <= gap / 10 + error;
        if (gap > near->radius * fabs(x[i]) && gap <= near->radius && (began_higher || !at_zero))
            narrow_scale(near, i, at_zero ? 1 : MB_FINEST_RADIUS);
    }
    return mb_radii_from_x(near, y) + near->spread <= 1;
}

/* On the line through the tip and x, f must change on both sides by 1/radius times the height of x.
 */
bool mb_is_at_tip(mb_neighbourhood *near, const double *tip, double f, bool of_well) {
    const mb_answer *answer = near->answer;
    double height = of_well ? answer->f - f : fabs(answer->f - f);
    if (height <= NOISES * near->noise || mb_equal(near->n, tip, answer->x))
        return true;
    double *way = mb_take_vector(near), *point = mb_take_vector(near);
    double reach = REACH / (near->radius * mb_radii_from_x(near, tip)),
           first = 1.1 / sqrt(near->radius);
    mb_move(near->n, answer->x, -1, tip, way);
    bool deep = true;
    for (int side = -1; deep && side <= 1; side += 2) {
        deep = false;
        for (int k = 0; !deep && ldexp(first, k) <= reach; k++) {
            mb_move(near->n, tip, side * ldexp(first, k), way, point);
            double change = mb_value_at(near, point) - f;
            deep = (of_well ? change : fabs(change)) >= height / near->radius;
        }
    }
    near->unused = way;
    return deep;
}

bool mb_is_near_minimum(mb_neighbourhood *near) {
    return is_within_radius(near) && mb_is_at_tip(near, near->y, near->fy, true);
}
