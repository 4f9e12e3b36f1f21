/* A set of minima. Across its flat directions f has a strict minimum, and the floor that these
   minima form is level. A valley that only levels off, as when a parameter runs away, is level near
   y too. But its floor rises on the way back to the start, or, if the run began on the level part,
   on the way to the origin or away from it. */
#include "text/array.h"
#include "verdict/walk.h"

/* In scales: how far out a walk goes, and how far when nothing gives a scale. */
static const double OUTWARDS = 100, FAR = 1e12;

/* The noise, and the slope along the floor, may be at most these shares of the rise over the
 * widths. */
static const double MOST_NOISE = 1e-3, MOST_SLOPE = 1e-7;

/* More noise than this hides changes in f that matter by any ordinary measure. */
static const double GREATEST_NOISE = 1e-9;

static bool is_level_nearby(mb_walk *w) {
    mb_neighbourhood *near = w->near;
    double *way = mb_take_vector(near);
    mb_fill(w->n, 0, way);
    for (size_t k = 0; k < near->flat_count; k++)
        mb_move(w->n, way, mb_pcg_uniform(&near->pcg, 0.3, 1), near->flat + k * w->n, way);
    bool level = fabs(mb_dot(w->n, w->g, way)) <= MOST_SLOPE * near->rise, moved = false;
    for (int side = -1; level && side <= 1; side += 2) {
        mb_move(w->n, near->y, side * MB_WALK_FIRST / mb_scaled_gap(near, way, NULL, near->y), way,
                w->goal);
        level = mb_walk_to_goal(w, MB_WALK_LONGEST) == MB_LEVEL_FLOOR;
        moved |= !mb_equal(w->n, w->at, near->y);
    }
    near->unused = way;
    return level && (moved || !mb_is_boxed(&near->problem));
}

/* Whether the run began with this variable at 0, and got no lower. */
static bool stayed_at_zero(const mb_walk *w, size_t i) {
    const mb_answer *answer = w->near->answer;
    return answer->x0 ? answer->x0[i] == 0 && answer->f >= answer->f0 - w->noise
                      : answer->x[i] == 0;
}

/* Nothing gives the scale of such a variable, or of one that hardly matters. */
static bool lacks_scale(const mb_walk *w, size_t i) {
    const mb_neighbourhood *near = w->near;
    double share = 0;
    for (size_t k = 0; k < near->flat_count; k++)
        share += mb_square(near->flat[k * w->n + i] / mb_scale_at(near, near->y, i));
    return share > 1 - MB_FINEST_RADIUS || stayed_at_zero(w, i);
}

/* All but the first walk may end early, where the set does or becomes singular. With no scale in
   any variable, though, an early end may be no way at all. */
static bool is_level_further_on(mb_walk *w) {
    mb_neighbourhood *near = w->near;
    mb_copy(w->n, near->answer->x0 ? near->answer->x0 : near->y, w->goal);
    bool level = mb_walk_to_goal(w, MB_WALK_LONGEST) == MB_LEVEL_FLOOR;
    w->scaled = false; /* in the scales the nearest point may be hardly a step away */
    level = level && mb_walk_to_goal(w, INFINITY) != MB_UNEVEN_FLOOR;
    mb_fill(w->n, 0, w->goal);
    level = level && mb_walk_to_goal(w, MB_WALK_LONGEST) != MB_UNEVEN_FLOOR;
    bool has_scale = false;
    for (size_t i = 0; i < w->n; i++)
        has_scale |= !stayed_at_zero(w, i);
    for (int side = -1; level && side <= 1; side += 2) {
        mb_scale(w->n, side, w->outwards, w->goal);
        mb_floor found = mb_walk_to_goal(w, INFINITY);
        level = has_scale ? found != MB_UNEVEN_FLOOR : found == MB_LEVEL_FLOOR;
    }
    w->scaled = true;
    return level;
}

static mb_floor test_floor(mb_walk *w, double excess) {
    mb_neighbourhood *near = w->near;
    const mb_problem *problem = &near->problem;
    bool is_constant = near->rise == 0 && (problem->traits & MB_QUADRATIC);
    if (!is_constant && !(near->noise < mb_min(MOST_NOISE * near->rise, GREATEST_NOISE)))
        return MB_HIDDEN_FLOOR;
    w->low = -INFINITY, w->high = INFINITY;
    mb_is_level(w, near->y, near->fy, excess);
    mb_copy(w->n, near->y, w->at);
    mb_copy(w->n, near->y, w->goal);
    mb_aim_walk(w);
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
    mb_walk_to_goal(w, MB_WALK_LONGEST);
    mb_copy(w->n, w->at, near->y);
    mb_aim_walk(w);
    return MB_LEVEL_FLOOR;
}

/* From y onto the floor, if there is one near. */
static double find_smooth_floor(const mb_walk *w) {
    mb_neighbourhood *near = w->near;
    mb_copy(w->n, near->y, w->next);
    if (!mb_split_hessian(w, w->next, near->fy, true))
        return NAN;
    double excess = mb_settle_by_newton(w, w->next, near->radius, true);
    double f = isnan(excess) || near->flat_count == 0 ? NAN : mb_value_at(near, w->next);
    if (!(f <= near->fy + MB_LEVEL_NOISES * near->noise) ||
        !mb_values_agree(near, w->next, f, near->flat_count))
        return NAN;
    mb_copy(w->n, w->next, near->y);
    near->fy = f;
    return excess;
}

static mb_floor test(mb_neighbourhood *near, bool smooth) {
    mb_walk w = {
        .near = near, .n = near->n, .smooth = smooth, .scaled = true, .noise = near->noise};
    double **vectors[] = {&w.at, &w.next, &w.goal, &w.outwards, &w.direction, &w.last, &w.g, &w.u};
    for (size_t k = 0; k < MB_COUNT(vectors); k++)
        *vectors[k] = mb_take_vector(near);

    double excess = smooth ? find_smooth_floor(&w) : mb_settle_on_floor(&w, near->y, near->radius);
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
