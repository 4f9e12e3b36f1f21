#include "verdict/walk.h"

#include "numerics/elementary.h"
#include "numerics/matrix.h"
#include "verdict/hessian.h"

enum { MOST_STEPS = 80, MOST_LOSSES = 8, MOST_RISES = 3, MOST_CORRECTIONS = 30 };

static const double SETTLED = 1e-6; /* in scales: a correction that has converged */

/* A walk has met a bound this many scales away. A component of its direction below this share may
   be an error, and is merely clipped. */
static const double AT_FACE = 2e-3, GRAZING = 3e-2;

static const double GROWTH = 3; /* of the steps */

/* The floor is straight if a step's correction is less than this share of it; and the walls are
   steady if their curvature changes by less than this share. */
static const double STRAIGHT = 1e-4, STEADY = 1e-2;

/* Curvatures, as shares of the greatest: the most that a flat direction may have, the least that
   differences of values and of gradients resolve, and the least that sets a variable's unit. */
static const double MOST_FLAT = 1e-4, BY_VALUES = 1e-8, BY_GRADIENTS = 1e-11, LEAST_DIAGONAL = 1e-6;

/* Each correction must lower f's excess over the floor by this factor. */
static const double SPEED = 16;

/* Differences and descents find the floor less exactly than Newton's method with a gradient. */
static const double INEXACT = 30;

/* The noise on a steep wall must not excuse its height. */
static const double GREATEST_ERROR = 1e-4;

/* In the scales at a point; or if that is NULL, in the variables as they are. */
static double dot_at(const mb_neighbourhood *near, const double *a, const double *b,
                     const double *at) {
    double sum = 0;
    for (size_t i = 0; i < near->n; i++)
        sum += a[i] * b[i] / (at ? mb_square(mb_scale_at(near, at, i)) : 1);
    return sum;
}

/* Makes the flat rows orthonormal, and any others orthogonal to them. */
static void orthogonalise(const mb_neighbourhood *near, double *rows, size_t count,
                          const double *at) {
    size_t n = near->n;
    for (size_t k = 0; k < count; k++) {
        double *row = rows + k * n;
        for (size_t j = 0; j < k && j < near->flat_count; j++)
            mb_move(n, row, -dot_at(near, row, rows + j * n, at), rows + j * n, row);
        if (k < near->flat_count)
            mb_scale(n, 1 / sqrt(dot_at(near, row, row, at)), row, row);
    }
}

/* The flat directions end at the widest gap among the small curvatures. */
static size_t count_flat(const mb_neighbourhood *near, const double *curvature) {
    double resolved = near->problem.gradient ? BY_GRADIENTS : BY_VALUES, widest = 1;
    size_t count = 0;
    for (size_t k = 0; k + 1 < near->n && fabs(curvature[k]) <= MOST_FLAT * curvature[near->n - 1];
         k++) {
        double flattest = mb_max(mb_max_norm(k + 1, curvature), resolved * curvature[near->n - 1]);
        if (curvature[k + 1] > widest * flattest) {
            widest = curvature[k + 1] / flattest;
            count = k + 1;
        }
    }
    return count;
}

bool mb_split_hessian(const mb_walk *w, const double *point, double f, bool count) {
    mb_neighbourhood *near = w->near;
    size_t n = w->n;
    double *h = near->frame.rows, *curvature = near->frame.curvature, *unit = w->u, greatest = 0;
    if (!mb_derivatives_at(near, point, f, w->g))
        return false;
    for (size_t i = 0; i < n; i++)
        greatest = mb_max(fabs(h[i * n + i]) * mb_square(mb_scale_at(near, point, i)), greatest);
    for (size_t i = 0; i < n; i++)
        unit[i] = mb_min(1 / sqrt(fabs(h[i * n + i])),
                         mb_scale_at(near, point, i) / sqrt(LEAST_DIAGONAL * greatest));
    for (size_t k = 0; k < n * n; k++)
        h[k] = h[k] * unit[k / n] * unit[k % n];
    if (!mb_eigen(n, h, curvature, near->flat))
        return false;
    near->flat_count = count ? count_flat(near, curvature) : near->flat_count;
    for (size_t k = 0; k < n * n; k++)
        h[k] *= unit[k % n] / (k / n < near->flat_count ? 1 : sqrt(fabs(curvature[k / n])));
    orthogonalise(near, h, n, point);
    mb_copy(near->flat_count * n, h, near->flat);
    return curvature[near->flat_count] > fabs(curvature[0]) || (count && near->flat_count == 0);
}

double mb_settle_by_newton(const mb_walk *w, double *point, double reach, bool count) {
    mb_neighbourhood *near = w->near;
    size_t n = w->n;
    double last = INFINITY;
    for (int k = 0, age = 1; k < MOST_CORRECTIONS && mb_gradient_at(near, point, NAN, w->g); k++) {
        const double *curved = near->frame.rows + near->flat_count * n;
        mb_multiply(n - near->flat_count, n, curved, w->g, w->u);
        mb_multiply_transposed(n - near->flat_count, n, curved, w->u, w->g);
        double excess = mb_dot(n - near->flat_count, w->u, w->u);
        double size = mb_scaled_gap(near, w->g, NULL, point);
        bool slow = !(excess < last / SPEED);
        if (!(size <= reach) || (slow && age == 1 && k > 1) ||
            (!count && excess <= (w->high - w->low) / SPEED))
            return size <= SETTLED || (size <= reach && !slow) ? excess : NAN;
        if (slow && !mb_split_hessian(w, point, mb_value_at(near, point), count))
            break;
        if (!slow)
            mb_move(n, point, -1, w->g, point);
        mb_box_project(near->box, point);
        last = slow ? INFINITY : excess;
        age = slow ? 0 : age + 1;
    }
    return NAN;
}

double mb_settle_on_floor(const mb_walk *w, double *point, double reach) {
    if (w->smooth)
        return mb_settle_by_newton(w, point, reach, false);
    mb_descended end = mb_descend_within(w->near, point, reach);
    return end.left ? NAN : end.excess;
}

bool mb_is_level(mb_walk *w, const double *point, double f, double excess) {
    mb_neighbourhood *near = w->near;
    bool exact = w->smooth && near->problem.gradient;
    double noise = exact || near->noisy
                       ? mb_noise_right_at(near, point)
                       : INEXACT * mb_noise_at(near, point, near->spacing / INEXACT);
    double error = mb_min(MB_LEVEL_NOISES * (noise + excess), GREATEST_ERROR);
    if (f - error > w->high || f + error < w->low)
        return false;
    w->low = mb_max(f - error, w->low);
    w->high = mb_min(f + error, w->high);
    return true;
}

/* Projects u on the flat directions, and adds that to the direction. */
static void add_flat_part(const mb_walk *w, const double *at) {
    size_t n = w->n;
    for (const double *row = w->near->flat; row < w->near->flat + w->near->flat_count * n; row += n)
        mb_move(n, w->direction, dot_at(w->near, w->u, row, at), row, w->direction);
}

/* How far variable i may go along the direction, in scales. */
static double room_for(const mb_walk *w, size_t i) {
    mb_interval side = mb_box_side(w->near->box, i);
    double wall = w->direction[i] < 0 ? side.low : side.high;
    return fabs(wall - w->at[i]) / mb_scale_at(w->near, w->at, i);
}

/* Takes out of the direction what leads through a face of the box, so that the walk slides along
   that face, or ends there. Alternating projections do it. */
static void slide_along_faces(const mb_walk *w, const double *at) {
    const mb_neighbourhood *near = w->near;
    double least = GRAZING * mb_scaled_gap(near, w->direction, NULL, w->at);
    bool blocked = true;
    for (int k = 0; blocked && k < MOST_CORRECTIONS; k++) {
        blocked = false;
        for (size_t i = 0; i < w->n; i++) {
            double scale = mb_scale_at(near, w->at, i), share = 0;
            if (fabs(w->direction[i]) <= least * scale || room_for(w, i) > AT_FACE)
                continue;
            for (size_t j = 0; j < near->flat_count; j++)
                share += mb_square(near->flat[j * w->n + i] / (at ? scale : 1));
            mb_fill(w->n, 0, w->u);
            w->u[i] = -w->direction[i] / share;
            add_flat_part(w, at);
            blocked = true;
        }
    }
    if (blocked || mb_scaled_gap(near, w->direction, NULL, w->at) <= least)
        mb_fill(w->n, 0, w->direction);
}

/* The share of the direction that stays clear of the faces, where differences still have room. */
static double share_within_box(const mb_walk *w) {
    double share = 1;
    for (size_t i = 0; i < w->n; i++)
        if (room_for(w, i) > AT_FACE)
            share = mb_min(share, (room_for(w, i) - AT_FACE / 2) * mb_scale_at(w->near, w->at, i) /
                                      fabs(w->direction[i]));
    return share;
}

void mb_aim_walk(const mb_walk *w) {
    const double *at = w->scaled ? w->at : NULL;
    orthogonalise(w->near, w->near->flat, w->near->flat_count, at);
    mb_box_project(w->near->box, w->goal);
    mb_move(w->n, w->goal, -1, w->at, w->u);
    mb_fill(w->n, 0, w->direction);
    add_flat_part(w, at);
    if (mb_is_boxed(&w->near->problem)) {
        slide_along_faces(w, at);
        mb_scale(w->n, share_within_box(w), w->direction, w->direction);
    }
}

/* How far `next` is from the end of the straight step, in scales. */
static double correction(const mb_walk *w, double t) {
    mb_move(w->n, w->at, t, w->direction, w->u);
    return mb_scaled_gap(w->near, w->u, w->next, w->at);
}

static mb_floor take_step(mb_walk *w, double t, double length) {
    mb_neighbourhood *near = w->near;
    double f = mb_value_on_ray(near, w->at, t, w->direction, w->next);
    if (!isfinite(f))
        return MB_HIDDEN_FLOOR;
    /* In many variables a descent is too dear to spend on a point that is already level. */
    bool on_floor = w->n > MB_JUDGE_DENSE && f >= w->low && f <= w->high;
    if (!on_floor)
        near->noise = mb_noise_at(near, w->next, near->spacing);
    mb_calibrate(near, w->next, f, 1);
    if (on_floor)
        return MB_LEVEL_FLOOR;
    /* A step along a straight floor cannot have missed it, so a wall there is the floor rising. */
    bool walled = w->straight && f > w->high + GREATEST_ERROR;
    double excess = mb_settle_on_floor(w, w->next, mb_max(length, SETTLED));
    f = isnan(excess) ? NAN : mb_value_at(near, w->next);
    if (!isfinite(f))
        return walled ? MB_UNEVEN_FLOOR : MB_NO_FLOOR;
    if (mb_is_level(w, w->next, f, excess))
        return MB_LEVEL_FLOOR;
    /* Past the end of a set, a long correction may lead to another that is lower. */
    bool may_have_ended = mb_scaled_gap(near, w->at, near->y, near->y) > MB_WALK_LONGEST;
    return may_have_ended && f < w->low && correction(w, t) > length / SPEED ? MB_NO_FLOOR
                                                                             : MB_UNEVEN_FLOOR;
}

/* The logarithm of the walls' curvature, by the last calibration. */
static double steepness(const mb_neighbourhood *near) {
    double sum = 0;
    for (size_t i = 0; i < near->n; i++)
        sum += 1 / near->compliance[i];
    return mb_log(sum);
}

static bool look_around(const mb_walk *w) {
    double f = mb_value_at(w->near, w->at);
    mb_calibrate(w->near, w->at, f, 1);
    return !w->smooth || mb_split_hessian(w, w->at, f, false);
}

mb_floor mb_walk_to_goal(mb_walk *w, double longest) {
    mb_neighbourhood *near = w->near;
    double length = MB_WALK_FIRST;
    bool turned = true; /* the flat directions may have, since the last Hessian */
    int misses[MB_HIDDEN_FLOOR + 1] = {0};
    mb_copy(w->n, near->y, w->at);
    mb_fill(w->n, 0, w->last);
    near->noise = w->noise;
    w->straight = false;
    for (int k = 0; k < MOST_STEPS; k++) {
        if (turned && !look_around(w))
            return misses[MB_UNEVEN_FLOOR] ? MB_UNEVEN_FLOOR : MB_NO_FLOOR;
        mb_aim_walk(w);
        double left = mb_scaled_gap(near, w->direction, NULL, w->at), before = steepness(near);
        if (!(left > 0) || dot_at(near, w->direction, w->last, w->scaled ? w->at : NULL) < 0)
            return MB_LEVEL_FLOOR;
        length = mb_min(length, left);
        mb_floor found = take_step(w, length / left, length);
        turned = found == MB_NO_FLOOR || found == MB_UNEVEN_FLOOR ||
                 correction(w, length / left) > STRAIGHT * length;
        if (found != MB_LEVEL_FLOOR) {
            length /= 4;
            misses[found]++;
            if (misses[MB_NO_FLOOR] == MOST_LOSSES || misses[MB_UNEVEN_FLOOR] == MOST_RISES)
                return found;
            continue;
        }
        mb_copy(w->n, w->next, w->at);
        mb_copy(w->n, w->direction, w->last);
        if (length == left && (!turned || left <= MB_WALK_FIRST))
            return MB_LEVEL_FLOOR;
        double change = fabs(steepness(near) - before);
        w->straight = !turned && change <= STEADY;
        length *= change > 1 / GROWTH ? mb_max(1 / change, MB_WALK_LONGEST) : GROWTH;
        length = mb_min(length, turned ? MB_WALK_LONGEST : longest);
    }
    return MB_HIDDEN_FLOOR;
}
