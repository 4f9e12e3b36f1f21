/* `minimum` needs positive evidence: first a minimum y is shown to exist, then x to be near it. A
   negative verdict needs a way down. docs/counting.md gives the rules. */
#include "verdict/search.h"

#include "text/number.h"
#include <inttypes.h>

enum { MOST_MOVES = 4, MOST_FROZEN = 2 * MB_JUDGE_PAIRS };

/* Where the descents of the attraction test start, in finest radii; the second, if they stop in a
   higher well. */
static const double FAR_START = 0.9, NEAR_START = 0.01;

/* Multiples of the noise: a fall that a descent aims for; a rise that suffices for any test. */
static const double CLEAR = 16, AMPLE = 1e4;

/* A share of the greatest curvature that no error explains. */
static const double CURVES_DOWN = -0.1;

/* A variable is undetermined if it has this share in a flat direction. */
static const double LEAST_SHARE = 1e-4;

static const char
    CONSTANT[] = "f is constant around x, as it also is where it has underflowed or levelled off.",
    LEVELS_OFF[] =
        "f is constant along a valley here but not all the way, as when a parameter goes "
        "off to infinity.",
    HIDDEN[] = "f seems constant along a valley here, but its rounding could hide a slope.",
    NO_WAY_DOWN[] = "No minimum was found near x, and no decrease that exceeds the noise.",
    NO_RETURN[] = "Local searches from near x neither returned to it nor decreased f.";

static bool is_drowned(const mb_neighbourhood *near) {
    return near->rise < AMPLE * near->noise &&
           (near->noisy || near->noise < fabs(near->fy) / AMPLE);
}

/* The noise is the reason wherever it drowns the rise of f. */
mb_verdict mb_inconclusive(mb_judging *j, const char *reason) {
    const mb_neighbourhood *near = &j->near;
    char *note = j->out->note, place[64] = "near";
    double blur = sqrt(near->noise * mb_max_norm(j->n, near->compliance));
    if (isfinite(blur))
        mb_format(place, sizeof place, "within about %.1g of", blur);
    if (near->constant && near->rise == 0)
        mb_format(note, sizeof j->out->note, "%s", CONSTANT);
    else if (is_drowned(near))
        mb_format(note, sizeof j->out->note,
                  "f has noise or rounding of about %.1g, which hides its shape %s x.",
                  near->noise / 3, place);
    else
        mb_format(note, sizeof j->out->note, "%s", reason);
    return MB_VERDICT_INCONCLUSIVE;
}

static void move_to_z(mb_judging *j) {
    mb_copy(j->n, j->z, j->near.y);
    j->near.fy = mb_value_at(&j->near, j->z);
}

mb_verdict mb_negative_verdict(mb_judging *j, mb_verdict kind) {
    j->out->lower_x = j->answer->lower_x;
    if (j->answer->lower_x)
        mb_copy(j->n, j->near.y, j->answer->lower_x);
    j->out->lower_f = j->near.fy;
    return j->near.fy == -INFINITY ? MB_VERDICT_UNBOUNDED : kind;
}

mb_verdict mb_accept_minimum(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    mb_move(j->n, near->y, -1, j->answer->x, j->z);
    j->out->distance = mb_max_norm(j->n, j->z);
    bool on_saddle = j->stationary >= MB_REGULAR_SADDLE;
    if (!on_saddle && mb_is_near_minimum(near))
        return MB_VERDICT_MINIMUM;
    mb_calibrate(near, near->y, near->fy, 1);
    return mb_is_way_down(near, near->y, near->fy)
               ? mb_negative_verdict(j, on_saddle ? mb_kind_of_non_minimum(near, j->stationary)
                                                  : MB_VERDICT_NOT_STATIONARY)
               : mb_inconclusive(j, NO_WAY_DOWN);
}

/* A descent cannot start on a saddle itself. The step is a width, or as much more as the rounding
   of f asks for, up to the radius. */
static void step_off_saddle(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    const double *down = near->frame.rows;
    double first = 1 / mb_gap(j->n, down, NULL, near->width);
    double last = near->radius / mb_scaled_gap(near, down, NULL, near->y);
    for (int k = 0; k == 0 || ldexp(first, k) <= last; k += 2)
        for (int side = 1; side >= -1; side -= 2)
            if (mb_value_on_ray(near, near->y, side * ldexp(first, k), down, j->z) < near->fy) {
                move_to_z(j);
                return;
            }
}

static void note_stationary(mb_judging *j, mb_stationary_kind kind, double f) {
    if (!j->stationary && kind && mb_radii_from_x(&j->near, j->z) <= 1 &&
        mb_is_at_tip(&j->near, j->z, f, false))
        j->stationary = kind;
}

/* As try_hessian, for a large problem. */
static bool try_products(mb_judging *j) {
    const mb_problem *problem = &j->near.problem;
    if (!problem->gradient || (problem->traits & MB_NONSMOOTH))
        return false;
    mb_stationary_kind kind = mb_find_stationary_by_products(&j->near, j->z);
    if (kind == MB_REGULAR_MINIMUM) {
        move_to_z(j);
    } else if (kind) {
        note_stationary(j, kind, mb_value_at(&j->near, j->z));
        step_off_saddle(j);
    }
    return kind == MB_REGULAR_MINIMUM;
}

/* The evidence from the Hessian. Returns whether y has become a minimum. Of a function with kinks
   it can only show a smooth one. */
static bool try_hessian(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    bool kinked = near->problem.traits & MB_NONSMOOTH;
    if (j->n > MB_JUDGE_DENSE)
        return try_products(j);
    if (kinked && !near->problem.gradient)
        return false;
    mb_stationary_kind kind = mb_find_stationary(near, j->z);
    j->regular = kind == MB_REGULAR_MINIMUM;
    if (j->regular)
        move_to_z(j);
    if (j->regular || kinked)
        return j->regular;
    double f = mb_value_at(near, j->z);
    note_stationary(j, kind, f);
    /* Any of these shows that the start is no strict minimum. */
    bool undercuts = j->answer->x0 && f <= j->answer->f0 && !mb_equal(j->n, j->z, j->answer->x0);
    bool curves_down = kind && near->frame.curvature[0] < CURVES_DOWN;
    if (undercuts || curves_down)
        mb_narrow_scales(near);
    mb_calibrate(near, near->y, near->fy, 1);
    if (kind >= MB_REGULAR_SADDLE || curves_down)
        step_off_saddle(j);
    else if (j->floor != MB_UNEVEN_FLOOR)
        j->floor = mb_test_smooth_floor(near);
    return j->floor == MB_LEVEL_FLOOR;
}

/* Moves y downhill, and returns whether that is a way down. A variable that slides out of the
   neighbourhood to no gain is held, and the descent begins again. */
static bool descends(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    const mb_answer *answer = j->answer;
    double *unit = mb_take_vector(near);
    for (size_t i = 0; i < j->n; i++)
        unit[i] = near->radius * mb_scale_at(near, answer->x, i);
    mb_limits limits = {answer->x, unit, 0, 2, answer->f - CLEAR * near->noise, false};
    bool down = false, stayed = false;
    for (int k = 0; k < MOST_MOVES && !down && !stayed; k++) {
        mb_copy(j->n, near->y, j->z);
        mb_descended end = mb_descend_locally(near, j->z, limits);
        down = end.f == -INFINITY || (end.left && mb_is_way_down(near, j->z, end.f));
        stayed = !end.left;
        mb_freeze(near, j->z, answer->x, unit);
    }
    mb_fill(j->n, 0, near->frozen);
    near->unused = unit;
    if (down || stayed)
        move_to_z(j);
    return down;
}

/* From y to z, without the descent's error, which would lead a long walk off the floor. */
static void take_flat_direction(const mb_judging *j, double *direction) {
    const double *width = j->near.width;
    mb_move(j->n, j->z, -1, j->near.y, direction);
    double least = LEAST_SHARE * mb_gap(j->n, direction, NULL, width);
    for (size_t i = 0; i < j->n; i++)
        direction[i] = fabs(direction[i]) < least * width[i] ? 0 : direction[i];
}

/* Each descent that ends level shows a flat direction. With those frozen, y must attract. */
static mb_attraction examine(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    mb_attraction found = MB_LEVEL;
    for (near->flat_count = 0; near->flat_count < MOST_FROZEN; near->flat_count++) {
        found = mb_test_attraction(near, FAR_START, j->z);
        if (found == MB_UNCLEAR)
            found = mb_test_attraction(near, NEAR_START, j->z);
        if (found != MB_LEVEL)
            break;
        take_flat_direction(j, near->flat + near->flat_count * j->n);
        mb_freeze(near, j->z, near->y, near->width);
    }
    if (found == MB_ATTRACTS && near->flat_count > 0) {
        mb_floor floor = mb_test_frozen_floor(near);
        j->floor = floor == MB_NO_FLOOR ? j->floor : floor;
        found = floor == MB_LEVEL_FLOOR ? MB_ATTRACTS : MB_UNCLEAR;
    }
    mb_fill(j->n, 0, near->frozen);
    near->flat_count = found == MB_ATTRACTS ? near->flat_count : 0;
    return found;
}

static void prepare(mb_judging *j) {
    if (j->answer->x0 && j->near.fy < j->answer->f0)
        mb_narrow_scales(&j->near);
    if (!j->near.noisy && fabs(j->near.fy) < fabs(j->answer->f) / AMPLE)
        mb_measure_noise(&j->near);
    mb_calibrate(&j->near, j->near.y, j->near.fy, 1);
}

/* The cheapest evidence comes first: the Hessian, unless f plainly slopes; a descent; and descents
   from all around. */
mb_verdict mb_search_around(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    bool sloping = !near->problem.gradient && mb_calibrate(near, near->y, near->fy, 1);
    if (!sloping && try_hessian(j))
        return mb_accept_minimum(j);
    for (int moves = 0; moves <= MOST_MOVES; moves++) {
        prepare(j);
        if (descends(j))
            return mb_negative_verdict(j, mb_kind_of_non_minimum(near, j->stationary));
        if (mb_radii_from_x(near, near->y) > 2 || (near->noisy && near->rise < CLEAR * near->noise))
            return mb_inconclusive(j, NO_WAY_DOWN);
        prepare(j);
        if (try_hessian(j))
            return mb_accept_minimum(j);
        mb_attraction found = j->floor == MB_UNEVEN_FLOOR ? MB_UNCLEAR : examine(j);
        if (found == MB_ATTRACTS)
            return mb_accept_minimum(j);
        if (found != MB_LOWER)
            break;
        move_to_z(j);
    }
    return mb_inconclusive(j, j->floor == MB_UNEVEN_FLOOR   ? LEVELS_OFF
                              : j->floor == MB_HIDDEN_FLOOR ? HIDDEN
                                                            : NO_RETURN);
}

void mb_describe_minimum(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    mb_interval *enclosure = j->answer->enclosure;
    j->out->flat_directions = near->flat_count;
    j->out->undetermined = near->flat_count > 0 ? j->answer->undetermined : NULL;
    for (size_t i = 0; j->answer->undetermined && i < j->n; i++)
        j->answer->undetermined[i] = false;
    for (size_t k = 0; j->answer->undetermined && k < near->flat_count * j->n; k++)
        j->answer->undetermined[k % j->n] |=
            fabs(near->flat[k]) > LEAST_SHARE * mb_scale_at(near, near->y, k % j->n);
    if (!enclosure || near->flat_count > 0 || !mb_prove_minimum(near, enclosure))
        return;
    j->out->proved = true;
    j->out->enclosure = enclosure;
}

mb_verdict mb_out_of_budget(mb_judging *j) {
    if (j->near.noisy && is_drowned(&j->near))
        return mb_inconclusive(j, NO_WAY_DOWN);
    mb_format(j->out->note, sizeof j->out->note,
              "The verdict's budget of %" PRId64 " ran out; a larger --verdict-budget "
              "(verdict_budget in Python and C) lets it go on.",
              j->near.budget);
    return MB_VERDICT_INCONCLUSIVE;
}
