/* A set of minima. Across its flat directions f has a strict minimum, and the floor that these
   minima form is level. A valley that only levels off, as when a parameter runs away, is level near
   y too. But its floor rises on the way back to the start, or, if the run began on the level part,
   on the way to the origin or away from it. */
#include "numerics/elementary.h"
#include "numerics/matrix.h"
#include "text/array.h"
#include "verdict/evidence.h"
#include "verdict/hessian.h"

enum { MOST_STEPS = 80, MOST_LOSSES = 8, MOST_RISES = 3, MOST_CORRECTIONS = 30 };

/* In scales: the steps of a walk; a correction that has converged; and how far a walk goes when
   both the start and y are the origin, so that nothing gives a scale. */
static const double FIRST_STEP = 0.02, LONGEST_STEP = 0.5, SETTLED = 1e-6, OUTWARDS = 100,
                    FAR = 1e12;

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

/* Two heights are level within so many times their noise. The noise, and the slope along the floor,
   may be at most these shares of the rise over the widths. */
static const double NOISES = 8, MOST_NOISE = 1e-3, MOST_SLOPE = 1e-7;

/* More noise than this hides changes in f that matter by any ordinary measure. And the noise on a
   steep wall must not excuse its height. */
static const double GREATEST_NOISE = 1e-9, GREATEST_ERROR = 1e-4;

typedef struct walk {
    mb_neighbourhood *near;
    size_t n;
    bool smooth;
    bool straight;    /* the last step needed no correction, between steady walls */
    bool scaled;      /* the goal's distance is measured in the scales */
    double noise;     /* around y */
    double low, high; /* the floor's height lies between these, by all that has been seen */
    double *at, *next, *goal, *outwards, *direction, *last, *g, *u;
} walk;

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

/* The frame, whose first rows are the flat directions; with `count` their number is found anew. A
   variable that hardly matters must not be magnified into one that does. */
static bool split_hessian(const walk *w, const double *point, double f, bool count) {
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

/* Newton's method across the flat directions, with a new Hessian when the old one is too slow.
   Returns how far f may still be above the floor, or NaN. */
static double settle_by_newton(const walk *w, double *point, double reach, bool count) {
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
        if (slow && !split_hessian(w, point, mb_value_at(near, point), count))
            break;
        if (!slow)
            mb_move(n, point, -1, w->g, point);
        mb_box_project(near->box, point);
        last = slow ? INFINITY : excess;
        age = slow ? 0 : age + 1;
    }
    return NAN;
}

static double settle(const walk *w, double *point, double reach) {
    if (w->smooth)
        return settle_by_newton(w, point, reach, false);
    mb_descended end = mb_descend_within(w->near, point, reach);
    return end.left ? NAN : end.excess;
}

/* Narrows the floor's height by that at a point of it. False if they differ. */
static bool is_level(walk *w, const double *point, double f, double excess) {
    mb_neighbourhood *near = w->near;
    bool exact = w->smooth && near->problem.gradient;
    double noise = exact || near->noisy
                       ? mb_noise_right_at(near, point)
                       : INEXACT * mb_noise_at(near, point, near->spacing / INEXACT);
    double error = mb_min(NOISES * (noise + excess), GREATEST_ERROR);
    if (f - error > w->high || f + error < w->low)
        return false;
    w->low = mb_max(f - error, w->low);
    w->high = mb_min(f + error, w->high);
    return true;
}

/* Projects u on the flat directions, and adds that to the direction. */
static void add_flat_part(const walk *w, const double *at) {
    size_t n = w->n;
    for (const double *row = w->near->flat; row < w->near->flat + w->near->flat_count * n; row += n)
        mb_move(n, w->direction, dot_at(w->near, w->u, row, at), row, w->direction);
}

/* How far variable i may go along the direction, in scales. */
static double room_for(const walk *w, size_t i) {
    mb_interval side = mb_box_side(w->near->box, i);
    double wall = w->direction[i] < 0 ? side.low : side.high;
    return fabs(wall - w->at[i]) / mb_scale_at(w->near, w->at, i);
}

/* Takes out of the direction what leads through a face of the box, so that the walk slides along
   that face, or ends there. Alternating projections do it. */
static void slide_along_faces(const walk *w, const double *at) {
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
static double share_within_box(const walk *w) {
    double share = 1;
    for (size_t i = 0; i < w->n; i++)
        if (room_for(w, i) > AT_FACE)
            share = mb_min(share, (room_for(w, i) - AT_FACE / 2) * mb_scale_at(w->near, w->at, i) /
                                      fabs(w->direction[i]));
    return share;
}

/* Projects the way to the goal on the flat directions. */
static void aim(const walk *w) {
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
static double correction(const walk *w, double t) {
    mb_move(w->n, w->at, t, w->direction, w->u);
    return mb_scaled_gap(w->near, w->u, w->next, w->at);
}

static mb_floor take_step(walk *w, double t, double length) {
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
    double excess = settle(w, w->next, mb_max(length, SETTLED));
    f = isnan(excess) ? NAN : mb_value_at(near, w->next);
    if (!isfinite(f))
        return walled ? MB_UNEVEN_FLOOR : MB_NO_FLOOR;
    if (is_level(w, w->next, f, excess))
        return MB_LEVEL_FLOOR;
    /* Past the end of a set, a long correction may lead to another that is lower. */
    bool may_have_ended = mb_scaled_gap(near, w->at, near->y, near->y) > LONGEST_STEP;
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

static bool look_around(const walk *w) {
    double f = mb_value_at(w->near, w->at);
    mb_calibrate(w->near, w->at, f, 1);
    return !w->smooth || split_hessian(w, w->at, f, false);
}

/* Along the floor from y to the point of it that is nearest the goal. A step that misses is tried
   again shorter, since it may only have lost the floor. Steps also shorten where the walls change,
   lest they leap over the end of a valley. */
static mb_floor walk_to_goal(walk *w, double longest) {
    mb_neighbourhood *near = w->near;
    double length = FIRST_STEP;
    bool turned = true; /* the flat directions may have, since the last Hessian */
    int misses[MB_HIDDEN_FLOOR + 1] = {0};
    mb_copy(w->n, near->y, w->at);
    mb_fill(w->n, 0, w->last);
    near->noise = w->noise;
    w->straight = false;
    for (int k = 0; k < MOST_STEPS; k++) {
        if (turned && !look_around(w))
            return misses[MB_UNEVEN_FLOOR] ? MB_UNEVEN_FLOOR : MB_NO_FLOOR;
        aim(w);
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
        if (length == left && (!turned || left <= FIRST_STEP))
            return MB_LEVEL_FLOOR;
        double change = fabs(steepness(near) - before);
        w->straight = !turned && change <= STEADY;
        length *= change > 1 / GROWTH ? mb_max(1 / change, LONGEST_STEP) : GROWTH;
        length = mb_min(length, turned ? LONGEST_STEP : longest);
    }
    return MB_HIDDEN_FLOOR;
}

static bool is_level_nearby(walk *w) {
    mb_neighbourhood *near = w->near;
    double *way = mb_take_vector(near);
    mb_fill(w->n, 0, way);
    for (size_t k = 0; k < near->flat_count; k++)
        mb_move(w->n, way, mb_pcg_uniform(&near->pcg, 0.3, 1), near->flat + k * w->n, way);
    bool level = fabs(mb_dot(w->n, w->g, way)) <= MOST_SLOPE * near->rise, moved = false;
    for (int side = -1; level && side <= 1; side += 2) {
        mb_move(w->n, near->y, side * FIRST_STEP / mb_scaled_gap(near, way, NULL, near->y), way,
                w->goal);
        level = walk_to_goal(w, LONGEST_STEP) == MB_LEVEL_FLOOR;
        moved |= !mb_equal(w->n, w->at, near->y);
    }
    near->unused = way;
    return level && (moved || !mb_is_boxed(&near->problem));
}

/* Whether the run began with this variable at 0, and got no lower. */
static bool stayed_at_zero(const walk *w, size_t i) {
    const mb_answer *answer = w->near->answer;
    return answer->x0 ? answer->x0[i] == 0 && answer->f >= answer->f0 - w->noise
                      : answer->x[i] == 0;
}

/* Nothing gives the scale of such a variable, or of one that hardly matters. */
static bool lacks_scale(const walk *w, size_t i) {
    const mb_neighbourhood *near = w->near;
    double share = 0;
    for (size_t k = 0; k < near->flat_count; k++)
        share += mb_square(near->flat[k * w->n + i] / mb_scale_at(near, near->y, i));
    return share > 1 - MB_FINEST_RADIUS || stayed_at_zero(w, i);
}

/* All but the first walk may end early, where the set does or becomes singular. With no scale in
   any variable, though, an early end may be no way at all. */
static bool is_level_further_on(walk *w) {
    mb_neighbourhood *near = w->near;
    mb_copy(w->n, near->answer->x0 ? near->answer->x0 : near->y, w->goal);
    bool level = walk_to_goal(w, LONGEST_STEP) == MB_LEVEL_FLOOR;
    w->scaled = false; /* in the scales the nearest point may be hardly a step away */
    level = level && walk_to_goal(w, INFINITY) != MB_UNEVEN_FLOOR;
    mb_fill(w->n, 0, w->goal);
    level = level && walk_to_goal(w, LONGEST_STEP) != MB_UNEVEN_FLOOR;
    bool has_scale = false;
    for (size_t i = 0; i < w->n; i++)
        has_scale |= !stayed_at_zero(w, i);
    for (int side = -1; level && side <= 1; side += 2) {
        mb_scale(w->n, side, w->outwards, w->goal);
        mb_floor found = walk_to_goal(w, INFINITY);
        level = has_scale ? found != MB_UNEVEN_FLOOR : found == MB_LEVEL_FLOOR;
    }
    w->scaled = true;
    return level;
}

static mb_floor test_floor(walk *w, double excess) {
    mb_neighbourhood *near = w->near;
    const mb_problem *problem = &near->problem;
    bool is_constant = near->rise == 0 && (problem->traits & MB_QUADRATIC);
    if (!is_constant && !(near->noise < mb_min(MOST_NOISE * near->rise, GREATEST_NOISE)))
        return MB_HIDDEN_FLOOR;
    w->low = -INFINITY, w->high = INFINITY;
    is_level(w, near->y, near->fy, excess);
    mb_copy(w->n, near->y, w->at);
    mb_copy(w->n, near->y, w->goal);
    aim(w);
    for (size_t i = 0; i < w->n; i++)
        w->outwards[i] =
            (lacks_scale(w, i) ? FAR * mb_scale_at(near, near->y, i) : OUTWARDS * near->y[i]) *
            mb_pcg_uniform(&near->pcg, 0.5, 1);
    mb_fill(w->n, 0, w->g);
    if (problem->gradient && !(problem->traits & MB_NONSMOOTH)) {
        mb_pay(near, 0, 1, 0);
        problem->gradient(problem->data, near->y, w->g);
    }
    if (!is_level_nearby(w))
        return MB_NO_FLOOR;
    if ((problem->levels_off && problem->levels_off(problem->data, near->y)) ||
        !is_level_further_on(w))
        return MB_UNEVEN_FLOOR;
    mb_copy(w->n, near->answer->x, w->goal);
    walk_to_goal(w, LONGEST_STEP);
    mb_copy(w->n, w->at, near->y);
    aim(w);
    return MB_LEVEL_FLOOR;
}

/* From y onto the floor, if there is one near. */
static double find_smooth_floor(const walk *w) {
    mb_neighbourhood *near = w->near;
    mb_copy(w->n, near->y, w->next);
    if (!split_hessian(w, w->next, near->fy, true))
        return NAN;
    double excess = settle_by_newton(w, w->next, near->radius, true);
    double f = isnan(excess) || near->flat_count == 0 ? NAN : mb_value_at(near, w->next);
    if (!(f <= near->fy + NOISES * near->noise) ||
        !mb_values_agree(near, w->next, f, near->flat_count))
        return NAN;
    mb_copy(w->n, w->next, near->y);
    near->fy = f;
    return excess;
}

static mb_floor test(mb_neighbourhood *near, bool smooth) {
    walk w = {.near = near, .n = near->n, .smooth = smooth, .scaled = true, .noise = near->noise};
    double **vectors[] = {&w.at, &w.next, &w.goal, &w.outwards, &w.direction, &w.last, &w.g, &w.u};
    for (size_t k = 0; k < MB_COUNT(vectors); k++)
        *vectors[k] = mb_take_vector(near);

    double excess = smooth ? find_smooth_floor(&w) : settle(&w, near->y, near->radius);
    near->fy = smooth ? near->fy : mb_value_at(near, near->y);
    mb_floor found = isnan(excess) ? MB_NO_FLOOR : test_floor(&w, excess);
    near->refuted = smooth && !isnan(excess) ? near->flat_count : near->refuted;
    near->flat_count = found == MB_LEVEL_FLOOR ? near->flat_count : 0;
    near->noise = w.noise;
    near->spread = 0;
    near->unused = w.at;
    return found;
}

mb_floor mb_test_smooth_floor(mb_neighbourhood *near) {
    return test(near, true);
}

/* This coarser test must not confirm what the other has refused. */
mb_floor mb_test_frozen_floor(mb_neighbourhood *near) {
    return near->refuted > 0 && near->flat_count >= near->refuted ? MB_NO_FLOOR : test(near, false);
}
