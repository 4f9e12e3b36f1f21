/* The evidence for a minimum that the Hessian cannot give: at a kink, or at a singular point.
   Descents start on all sides of y, and every one must come back. A descent that gets stuck does
   not come back, so a weak search costs a confirmation and never makes a false one. */
#include "verdict/evidence.h"
#include "verdict/hessian.h"

/* In widths from y: a descent has come back; need not go on; has gone away. And a random nudge. */
static const double BACK = 0.5, HOME = 1.0 / 64, AWAY = 4, NUDGE = 1e-2;

/* Heights differ if they do so by this many times the noise. */
static const double NOISES = 4;

/* With so few variables each axis gets its own starts, and more random ones are cheap. */
enum { FEW = 6, MOST_TRIES = 20, SOFT_PAIRS = 3 };

typedef struct test {
    mb_neighbourhood *near;
    size_t n;
    double *z;
    double *direction;  /* of the next pair of starts */
    double *slowest;    /* from y to the end that stayed furthest from it */
    double lag, spread; /* the length of that in widths; and the greatest so far */
    double excess;      /* of f at y */
    bool by_chance;     /* some point around y was not clearly uphill */
} test;

static double jitter(mb_neighbourhood *near, size_t i, double widths) {
    return near->frozen[i] != 0 ? 0 : near->width[i] * mb_pcg_uniform(&near->pcg, -widths, widths);
}

/* Rounding alone can make a descent drift back. So the start z must be clearly uphill: by its
   value, or by a slope that stays the same at points close by. */
static bool is_uphill(const test *t, double side, double f) {
    mb_neighbourhood *near = t->near;
    if (f > near->fy + NOISES * NOISES * near->noise || !near->problem.gradient)
        return f > near->fy + NOISES * NOISES * near->noise;
    double *point = mb_take_vector(near), *g = mb_take_vector(near), least = INFINITY, most = 0;
    for (int k = 0; k < FEW; k++) {
        mb_move(t->n, near->y, side * (1 - 1e-3 * k), t->direction, point);
        double slope =
            mb_mirrored_gradient(near, point, NAN, g) ? side * mb_dot(t->n, g, t->direction) : 0;
        least = mb_min(slope, least);
        most = mb_max(slope, most);
    }
    near->unused = point;
    return least > 0.9 * most;
}

/* A descent that is stuck above y, as happens on a kink, gets a nudge and tries again. */
static mb_attraction come_down(test *t, double home, mb_descended *end) {
    mb_neighbourhood *near = t->near;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        for (size_t i = 0; tries > 0 && i < t->n; i++)
            t->z[i] += jitter(near, i, NUDGE);
        *end = mb_descend_locally(
            near, t->z,
            (mb_limits){near->y, near->width, home, AWAY, near->fy + near->noise, home == 0});
        if (!isfinite(end->f))
            return end->f < 0 ? MB_LOWER : MB_UNCLEAR;
        if (mb_gap(t->n, t->z, near->y, near->width) <= BACK)
            return MB_ATTRACTS;
        double margin = NOISES * (near->noise + mb_noise_right_at(near, t->z)) + t->excess;
        if (end->f < near->fy - margin - end->excess)
            return MB_LOWER;
        if (end->f <= near->fy + margin + (tries + 1 == MOST_TRIES ? end->excess : 0))
            return MB_LEVEL;
    }
    return MB_UNCLEAR;
}

/* f at y + side way, which is left in `point`. */
static double value_around(mb_neighbourhood *near, double side, const double *way, double *point) {
    mb_move(near->n, near->y, side, way, point);
    mb_reflect(near, point);
    mb_box_project(near->box, point);
    return mb_value_at(near, point);
}

static mb_attraction descend_from(test *t, double side, double home) {
    mb_neighbourhood *near = t->near;
    double f = value_around(near, side, t->direction, t->z);
    if (t->n == 1 && (f == INFINITY || *t->z == *near->y)) /* an edge: the other side decides */
        return value_around(near, -side, t->direction, t->z) < INFINITY ? MB_ATTRACTS : MB_UNCLEAR;
    mb_descended end;
    mb_attraction found = come_down(t, home, &end);
    if (found != MB_ATTRACTS)
        return found;
    double gap = mb_gap(t->n, t->z, near->y, near->width);
    t->by_chance = t->by_chance || !is_uphill(t, side, f);
    if (gap > t->lag) {
        t->lag = gap;
        mb_move(t->n, t->z, -1, near->y, t->slowest);
    }
    if (end.f < near->fy - NOISES * near->noise) {
        mb_copy(t->n, t->z, near->y);
        near->fy = end.f;
    }
    t->spread = mb_max(gap, t->spread);
    return MB_ATTRACTS;
}

/* A little is added at random, since a start exactly on a kink has no gradient to go by. */
static mb_attraction descend_from_both_sides(test *t, double home) {
    double length = mb_gap(t->n, t->direction, NULL, t->near->width);
    for (size_t i = 0; i < t->n && length > 0; i++)
        t->direction[i] = t->direction[i] / length + jitter(t->near, i, NUDGE);
    mb_attraction one = length > 0 ? descend_from(t, 1, home) : MB_ATTRACTS;
    return length > 0 && one == MB_ATTRACTS ? descend_from(t, -1, home) : one;
}

/* On a bound the tests of the Hessian have no room, and f may fall only in a wedge too narrow for a
   descent. The Hessian a little further in shows where to look. z is then the lower point. */
static bool falls_in_wedge(test *t) {
    mb_neighbourhood *near = t->near;
    if (!mb_is_boxed(&near->problem) || t->n > MB_JUDGE_DENSE)
        return false;
    for (size_t i = 0; i < t->n; i++) {
        mb_interval side = mb_box_side(near->box, i);
        double room = 2 * mb_max(near->second_step[i], near->width[i]);
        t->z[i] = mb_clamp(near->y[i], side.low + room, side.high - room);
    }
    if (mb_equal(t->n, t->z, near->y) ||
        !mb_frame_at(near, t->z, mb_value_at(near, t->z), t->direction))
        return false;
    for (size_t k = 0; k < 2 * near->frame.negatives; k++) {
        const double *down = near->frame.rows + k / 2 * t->n;
        double length =
            (k % 2 ? -1 : 1) * MB_FINEST_RADIUS / mb_scaled_gap(near, down, NULL, near->y);
        double rise = mb_value_on_ray(near, near->y, length, down, t->z) - near->fy;
        double hidden = NOISES * NOISES * near->noise;
        if (rise < -hidden)
            return true;
        bool moved = mb_scaled_gap(near, t->z, near->y, near->y) > BACK * MB_FINEST_RADIUS;
        t->by_chance |= moved && rise <= hidden && near->flat_count == 0;
    }
    return false;
}

/* The first pair runs to the end, lest it pass over a feature far narrower than the widths. A
   random start has only a small part along a valley. That part is what remains after its descent,
   so starting again from the remainder finds the valley, as the power method would. */
static mb_attraction try_around(test *t) {
    size_t axes = t->n > 1 && t->n <= FEW ? t->n : 0;
    size_t pairs = t->n == 1 ? 1 : t->n <= FEW ? FEW + axes : 2;
    mb_attraction found = falls_in_wedge(t) ? MB_LOWER : MB_ATTRACTS;
    for (size_t k = 0; k < pairs && found == MB_ATTRACTS; k++) {
        for (size_t i = 0; i < t->n; i++)
            t->direction[i] = k + axes < pairs || pairs - 1 - k == i ? jitter(t->near, i, 1) : 0;
        found = descend_from_both_sides(t, k == 0 && t->n <= MB_JUDGE_DENSE ? 0 : HOME);
    }
    for (int k = 0; k < SOFT_PAIRS && t->n > 1 && t->lag > 0 && found == MB_ATTRACTS; k++) {
        mb_copy(t->n, t->slowest, t->direction);
        t->lag = 0;
        found = descend_from_both_sides(t, HOME);
    }
    return found;
}

/* The rise of f from y, summed over two opposite points, each coordinate moved by `share` of its
   width or by enough to get past its rounding. */
static double rise_around(mb_neighbourhood *near, double share, double ulps, double *point) {
    double rise = 0;
    for (int side = -1; side <= 1; side += 2) {
        for (size_t i = 0; i < near->n; i++)
            point[i] = mb_max(share * near->width[i], ulps * DBL_EPSILON * fabs(near->y[i]));
        double f = value_around(near, side, point, point);
        rise += isfinite(f) ? f - near->fy : 0;
    }
    return rise;
}

/* A pole attracts too. But the closer to a minimum, the less f rises, and it does not fall. A pole
   also looks like noise, so that is measured again a radius away. */
static bool is_continuous(mb_neighbourhood *near) {
    double *point = mb_take_vector(near);
    double close = rise_around(near, 1e-6, 64, point), far = fabs(rise_around(near, 1, 64, point));
    double between = rise_around(near, 1e-3, 6400, point);
    for (size_t i = 0; i < near->n; i++)
        point[i] = near->y[i] + MB_FINEST_RADIUS * mb_scale_at(near, near->y, i);
    double margin = NOISES * mb_min(mb_noise_at(near, point, near->spacing), near->noise);
    margin = mb_max(margin, NOISES * DBL_EPSILON * fabs(near->fy));
    near->unused = point;
    bool fades =
        close <= mb_min(far / 10, fabs(between) / 2) + margin && between <= far / 4 + margin;
    return isfinite(close) && fades && mb_min(close, between) >= -1e-9 * far - NOISES * margin;
}

mb_attraction mb_test_attraction(mb_neighbourhood *near, double share, double *z) {
    test t = {.near = near, .n = near->n, .z = z, .direction = mb_take_vector(near)};
    t.slowest = mb_take_vector(near);
    mb_calibrate(near, near->y, near->fy, share);
    mb_copy(t.n, near->y, z);
    t.excess = mb_descend_locally(
                   near, z, (mb_limits){near->y, near->width, INFINITY, AWAY, INFINITY, false})
                   .excess;
    double f_before = near->fy;
    mb_attraction found = try_around(&t);
    if (found == MB_ATTRACTS &&
        f_before - near->fy > 1e-3 * near->rise + NOISES * NOISES * near->noise) {
        mb_copy(t.n, near->y, z); /* y was far from the bottom, and may be still */
        found = MB_LOWER;
    }
    if (found == MB_ATTRACTS && (t.by_chance || !is_continuous(near)))
        found = MB_UNCLEAR;
    near->spread = t.spread * share * MB_FINEST_RADIUS / near->radius;
    near->unused = t.direction;
    return found;
}
