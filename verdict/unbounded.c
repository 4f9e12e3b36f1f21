/* A run that went far may only have been on its way to a far minimum. So the judge goes on the same
   way in ever longer strides, and f must fall by no less in each: as it does for -log x, and not
   for 1/x. */
#include "verdict/evidence.h"

static const double GROWTH = 8, FAR_ENOUGH = 1e60;

/* Variables that stayed behind would only add their own rise. */
static void keep_main_part(size_t n, double *stride) {
    double least = 1e-9 * mb_max_norm(n, stride);
    for (size_t i = 0; i < n; i++)
        stride[i] = fabs(stride[i]) < least ? 0 : stride[i];
}

/* A stride may end on the side of a valley. */
static double regain_floor(mb_neighbourhood *near, double *point, double f) {
    double *mark = near->unused, *centre = mb_take_vector(near), *scale = mb_take_vector(near);
    mb_copy(near->n, point, centre);
    mb_fill(near->n, mb_max_norm(near->n, point), scale);
    mb_calibrate(near, point, f, 1);
    f = mb_descend_locally(near, point, (mb_limits){centre, scale, 0, 0.5, INFINITY, false}).f;
    near->unused = mark;
    return f;
}

static bool keeps_falling(mb_neighbourhood *near, double *at, double *stride, double *next) {
    size_t n = near->n;
    double f = near->answer->f, fall = 0;
    for (int k = 0; k < 200 && !near->bottomless; k++) {
        if (mb_max_norm(n, at) > FAR_ENOUGH && k > 2)
            return true;
        keep_main_part(n, stride);
        mb_step_from(near, at, GROWTH, stride, next);
        double lower = mb_value_at(near, next);
        if (isfinite(lower) && !(f - lower > 0.9 * fall))
            lower = regain_floor(near, next, lower);
        /* Rounding or overflow may end the chase, but only one that has gone a long way down. */
        if (!(f - lower > 0.9 * fall))
            return f < -1e6 * fabs(near->answer->f) && (isinf(lower) || 16 * near->noise > fall);
        fall = f - lower;
        f = lower;
        mb_move(n, next, -1, at, stride);
        mb_copy(n, next, at);
    }
    return near->bottomless;
}

bool mb_falls_without_limit(mb_neighbourhood *near) {
    const mb_answer *answer = near->answer;
    if (answer->bottom && mb_value_at(near, answer->bottom) == -INFINITY)
        return true;
    double *mark = near->unused, *at = mb_take_vector(near), *stride = mb_take_vector(near);
    mb_copy(near->n, answer->x, at);
    mb_move(near->n, answer->x, -1, answer->x0, stride);
    bool falls = keeps_falling(near, at, stride, mb_take_vector(near));
    near->unused = mark;
    return falls;
}
