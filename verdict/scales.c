#include "verdict/scales.h"

#include "numerics/elementary.h"

enum { MOST_SHRINKS = 7 };

/* Each axis is probed at its width and at this share of it. */
static const double INNER = 1.0 / 16;
static const double POWER_ERROR = 0.4;

/* Multiples of the noise: a visible rise, and those over the steps of first and second differences.
 */
static const double VISIBLE = 16, FIRST_RISE = 1e6, SECOND_RISE = 1e8;

/* The widths are balanced until no axis rises by more than this factor above another. */
static const double IMBALANCE = 30;

/* The least length that rounding leaves six digits of, as a share of a variable's magnitude. */
static const double FINEST_LENGTH = 1e-9;

typedef struct axis {
    double rise, power; /* the rise goes as the distance to this power */
    bool falls;
} axis;

/* How far f at a distance to both sides lies above the point, in sum. At an edge one side has to
   do. Where a large constant hides the rise, the slopes give it. */
static double rise_over(mb_neighbourhood *near, double *point, double f, size_t i, double distance,
                        bool *falls) {
    double ahead = mb_value_along(near, point, i, distance) - f;
    double behind = mb_value_along(near, point, i, -distance) - f;
    double hidden = VISIBLE * near->noise, rise = ahead + behind;
    *falls = mb_min(ahead, behind) < -fabs(rise) - hidden;
    mb_interval side = mb_box_side(near->box, i);
    bool at_bound = point[i] - distance < side.low || point[i] + distance > side.high;
    if ((near->n == 1 || at_bound) && isinf(ahead) != isinf(behind))
        rise = fabs(isinf(ahead) ? behind : ahead);
    if (!(fabs(rise) <= hidden))
        return rise;
    double *g = mb_take_vector(near), kept = point[i], change = 0;
    for (int way = -1; way <= 1 && near->problem.gradient; way += 2) {
        point[i] = kept + way * distance;
        change += mb_mirrored_gradient(near, point, NAN, g) ? way * g[i] : 0;
    }
    point[i] = kept;
    near->unused = g;
    return mb_clamp(change * distance / 2, -hidden, hidden);
}

static double power_between(double rise, double inner) {
    return inner == 0 ? 2 : mb_log(inner / rise) / mb_log(INNER);
}

/* The width shrinks until f is defined there and rises as a parabola does; or, as at a kink, by a
   lower power that is no higher further in. */
static axis measure_axis(mb_neighbourhood *near, double *point, double f, size_t i) {
    bool falls = false, unused = false;
    double rise = rise_over(near, point, f, i, near->width[i], &falls), power = 2;
    double inner = rise_over(near, point, f, i, INNER * near->width[i], &unused);
    for (int k = 0; k < MOST_SHRINKS; k++) {
        power = power_between(rise, inner);
        if (isfinite(rise) && (power > 2 - POWER_ERROR || fabs(rise) <= VISIBLE * near->noise))
            break;
        double core = rise_over(near, point, f, i, INNER * INNER * near->width[i], &unused);
        if (power > POWER_ERROR && (core == 0 || power_between(inner, core) < power + POWER_ERROR))
            break;
        near->width[i] *= INNER;
        rise = inner, inner = core;
    }
    return (axis){isfinite(rise) ? fabs(rise) : 0, power > 1 ? power : 1, falls};
}

/* The length at which f has risen by so much, within limits in widths. */
static double length_for(const mb_neighbourhood *near, size_t i, axis a, double rise, double least,
                         double most) {
    return mb_clamp(mb_pow(rise / a.rise, 1 / a.power), least, most) * near->width[i];
}

static void set_lengths(mb_neighbourhood *near, const double *point, size_t i, axis a,
                        double least_rise) {
    double finest = FINEST_LENGTH * fabs(point[i]);
    double width = length_for(near, i, a, IMBALANCE * least_rise, 1e-12, 1);
    width = mb_min(mb_max(width, finest), near->width[i]);
    double rise = a.rise * mb_pow(width / near->width[i], a.power);
    a.power = mb_min(a.power, 2);
    near->step[i] = mb_max(length_for(near, i, a, FIRST_RISE * near->noise, 1e-9, 0.25),
                           64 * DBL_EPSILON * fabs(point[i]));
    near->second_step[i] =
        mb_max(length_for(near, i, a, SECOND_RISE * near->noise, 1e-6, 8), finest);
    near->width[i] = width;
    near->compliance[i] = width / (rise / width);
    near->rise += rise;
}

/* Probing every axis would take too long, so one secant serves for all. */
static void calibrate_at_once(mb_neighbourhood *near, const double *point, double f,
                              double *moved) {
    double rise = mb_value_on_ray(near, point, 1, near->width, moved) - f;
    rise += mb_value_on_ray(near, point, -1, near->width, moved) - f;
    near->rise = isfinite(rise) ? fabs(rise) : 0;
    mb_fill(near->n, mb_dot(near->n, near->width, near->width) / near->rise, near->compliance);
    mb_scale(near->n, 1e-2, near->width, near->step);
}

bool mb_calibrate(mb_neighbourhood *near, const double *point, double f, double share) {
    size_t n = near->n;
    double *copy = mb_take_vector(near), least = INFINITY;
    axis axes[MB_JUDGE_DENSE];
    bool falls = false;
    for (size_t i = 0; i < n; i++)
        near->width[i] = share * MB_FINEST_RADIUS * mb_scale_at(near, point, i);
    near->rise = 0;
    mb_copy(n, point, copy);
    if (n > MB_JUDGE_DENSE)
        calibrate_at_once(near, point, f, copy);
    for (size_t i = 0; i < n && n <= MB_JUDGE_DENSE; i++) {
        axes[i] = measure_axis(near, copy, f, i);
        falls |= axes[i].falls;
        least = axes[i].rise > 0 ? mb_min(axes[i].rise, least) : least;
    }
    least = mb_max(least, near->problem.gradient ? 0 : FIRST_RISE * near->noise);
    for (size_t i = 0; i < n && n <= MB_JUDGE_DENSE; i++)
        set_lengths(near, point, i, axes[i], least);
    near->unused = copy;
    return falls;
}
