/* BFGS with the weak Wolfe conditions, which converges at kinks and at singular minima as well as
   at regular ones (Lewis and Overton 2013). Where rounding hides a change in f, slopes measure it.
 */
#include "verdict/descent.h"

#include "numerics/matrix.h"
#include <float.h>

enum { DETOUR = 500, MOST_TRIALS = 70, MOST_SHORT_STEPS = 20, MOST_RESTARTS = 4 };

/* Wolfe's conditions: the share of the slope that f must fall by, and that which may remain. */
static const double DECREASE = 1e-4, CURVATURE = 0.7;

/* In widths. A thorough descent squares them, and one in many variables is coarser. */
static const double NO_STEP = 1e-14, SHORT_STEP = 1e-10, COARSER = 1e4;

/* The most that a descent may end above the floor, as a share of the rise. */
static const double EXCESS = 1e-8, EXCESS_BY_VALUES = 1e-6;

typedef struct descent {
    mb_neighbourhood *near;
    size_t n;
    mb_limits limits;
    double *z, f, *g;
    double *first; /* the diagonal of the first estimate of the inverse Hessian */
    double *h;     /* the direction */
    double *s, *y; /* a trial point and its gradient; after a step, the changes in z and g */
    size_t updates;
} descent;

static double *pair_at(const descent *d, size_t age) {
    return d->near->inverse + 2 * ((d->updates - 1 - age) % MB_JUDGE_PAIRS) * d->n;
}

/* No variable moves by more than its width in the first step, however flat f is along it. */
static void restart(descent *d) {
    const mb_neighbourhood *near = d->near;
    d->updates = 0;
    for (size_t i = 0; i < d->n; i++) {
        double first = mb_min(near->compliance[i], near->width[i] / fabs(d->g[i]));
        d->first[i] = isfinite(first) ? first : 0;
    }
    for (size_t i = 0; i < d->n && d->n <= MB_JUDGE_DENSE; i++) {
        mb_fill(d->n, 0, near->inverse + i * d->n);
        near->inverse[i * d->n + i] = d->first[i];
    }
}

static void update(descent *d) {
    size_t n = d->n;
    double sy = mb_dot(n, d->s, d->y);
    if (!(sy > 0))
        return;
    d->updates++;
    if (n > MB_JUDGE_DENSE) {
        mb_copy(n, d->s, pair_at(d, 0));
        mb_copy(n, d->y, pair_at(d, 0) + n);
        mb_fill(n, sy / mb_dot(n, d->y, d->y), d->first);
        return;
    }
    mb_scale(n, 1 / sy, d->y, d->y);
    mb_multiply(n, n, d->near->inverse, d->y, d->h);
    double half = (1 / sy + mb_dot(n, d->y, d->h)) / 2;
    for (size_t i = 0; i < n; i++)
        d->h[i] = half * d->s[i] - d->h[i];
    mb_add_rank_two(n, d->s, d->h, d->near->inverse);
}

static void apply_pairs(const descent *d) {
    size_t n = d->n, count = d->updates < MB_JUDGE_PAIRS ? d->updates : MB_JUDGE_PAIRS;
    double weights[MB_JUDGE_PAIRS], products[MB_JUDGE_PAIRS];
    mb_copy(n, d->g, d->h);
    for (size_t k = 0; k < count; k++) {
        const double *s = pair_at(d, k), *y = s + n;
        products[k] = mb_dot(n, s, y);
        weights[k] = mb_dot(n, s, d->h) / products[k];
        mb_move(n, d->h, -weights[k], y, d->h);
    }
    for (size_t i = 0; i < n; i++)
        d->h[i] *= d->first[i];
    for (size_t k = count; k-- > 0;) {
        const double *s = pair_at(d, k), *y = s + n;
        mb_move(n, d->h, weights[k] - mb_dot(n, y, d->h) / products[k], s, d->h);
    }
}

static void choose_direction(const descent *d) {
    if (d->n > MB_JUDGE_DENSE)
        apply_pairs(d);
    else
        mb_multiply(d->n, d->n, d->near->inverse, d->g, d->h);
    mb_scale(d->n, -1, d->h, d->h);
}

static double units_from_centre(const descent *d, const double *point) {
    if (!mb_is_boxed(&d->near->problem))
        return mb_gap(d->n, point, d->limits.centre, d->limits.unit);
    double *image = mb_take_vector(d->near);
    mb_copy(d->n, point, image);
    mb_reflect(d->near, image);
    d->near->unused = image;
    return mb_gap(d->n, image, d->limits.centre, d->limits.unit);
}

static bool has_left(const descent *d, const double *point, double f) {
    return units_from_centre(d, point) > d->limits.outer * (f <= d->limits.below ? 1 : DETOUR);
}

/* A point of the line, with the change in f up to there as the slopes give it. */
typedef struct sample {
    double t, f, slope, change;
} sample;

/* Whether f falls enough at trial->t; if so, the rest of the sample is filled in. `low` is the
   furthest sample at which f was still falling steeply. */
static bool falls(const descent *d, double slope0, sample low, sample *trial) {
    mb_neighbourhood *near = d->near;
    trial->f = mb_mirrored_value(near, d->s);
    double change = trial->f - d->f, wanted = DECREASE * trial->t * slope0;
    bool hidden = near->problem.gradient && fabs(change) <= near->noise;
    if (!hidden && !(change < 0 && change <= wanted))
        return false;
    /* At the tip of a cone there is no gradient, and nowhere further to go. */
    if (!mb_mirrored_gradient(near, d->s, trial->f, d->y))
        mb_fill(d->n, 0, d->y);
    trial->slope = mb_dot(d->n, d->y, d->h);
    /* A slope that has turned uphill may have done so at a kink, right after `low`. */
    double mean_slope =
        trial->slope > -slope0 / 100 ? trial->slope : (low.slope + trial->slope) / 2;
    trial->change = low.change + (trial->t - low.t) * mean_slope;
    return !hidden || trial->change <= wanted;
}

/* Whether a move is lost in the rounding of z, or is a negligible share of the widths. */
static bool negligible(const descent *d, size_t i, double move, double share) {
    share = d->limits.thorough ? share * share : d->n > MB_JUDGE_DENSE ? COARSER * share : share;
    return fabs(move) <= 4 * DBL_EPSILON * fabs(d->z[i]) + share * d->near->width[i];
}

/* Returns whether it differs from z. */
static bool place_trial(const descent *d, double t) {
    mb_move(d->n, d->z, t, d->h, d->s);
    if (mb_on_interval(&d->near->problem))
        mb_box_project(d->near->box, d->s);
    for (size_t i = 0; i < d->n; i++)
        if (d->s[i] != d->z[i] &&
            (d->n <= MB_JUDGE_DENSE || !negligible(d, i, d->s[i] - d->z[i], NO_STEP)))
            return true;
    return false;
}

/* Leaves the new point and its gradient in s and y. Returns its value, or NaN for no step. */
static double search_line(const descent *d) {
    double slope0 = mb_dot(d->n, d->g, d->h), high = INFINITY;
    sample low = {.slope = slope0};
    sample trial = {.t = mb_min(1, d->limits.outer / 2 / mb_gap(d->n, d->h, NULL, d->limits.unit))};
    for (int k = 0; k < MOST_TRIALS && slope0 < 0 && high - low.t > 1e-9 * low.t; k++) {
        bool moves = place_trial(d, trial.t);
        if (!moves && !isinf(high))
            break;
        if (moves && !falls(d, slope0, low, &trial))
            high = trial.t;
        else if (moves && (trial.slope >= CURVATURE * slope0 || has_left(d, d->s, trial.f)))
            return trial.f;
        else if (moves)
            low = trial;
        trial.t = isinf(high) ? 3 * trial.t : low.t > 0 ? (low.t + high) / 2 : trial.t / 3;
    }
    place_trial(d, low.t);
    trial = low;
    return low.t > 0 && falls(d, slope0, low, &trial) ? trial.f : NAN;
}

static bool gradient_vanishes(const descent *d) {
    for (size_t i = 0; i < d->n; i++)
        if (d->g[i] != 0 && !negligible(d, i, d->g[i] * d->near->compliance[i], NO_STEP))
            return false;
    return true;
}

/* Returns whether the step was negligible. */
static bool advance(descent *d, double f) {
    bool short_step = true;
    mb_swap(d->n, d->z, d->s);
    mb_swap(d->n, d->g, d->y);
    for (size_t i = 0; i < d->n; i++) {
        d->s[i] = d->z[i] - d->s[i];
        d->y[i] = d->g[i] - d->y[i];
        short_step &= negligible(d, i, d->s[i], SHORT_STEP);
    }
    d->f = f;
    update(d);
    return short_step;
}

static void iterate(descent *d) {
    size_t most = d->n > MB_JUDGE_DENSE ? 3000 : 200 + 30 * d->n;
    size_t short_steps = 0, restarts = 0;
    restart(d);
    for (size_t k = 0; k < most && short_steps < MOST_SHORT_STEPS && !gradient_vanishes(d); k++) {
        choose_direction(d);
        double f = search_line(d);
        if (isnan(f) && (d->updates == 0 || restarts++ == MOST_RESTARTS))
            return;
        if (isnan(f)) {
            restart(d);
            continue;
        }
        short_steps = advance(d, f) ? short_steps + 1 : 0;
        if (units_from_centre(d, d->z) < d->limits.inner || has_left(d, d->z, d->f) ||
            d->f == -INFINITY)
            return;
    }
}

/* At a kink the gradient never gets small, and the steps' own resolution bounds what is left. */
static double excess_of(const descent *d) {
    double promised = 0;
    for (size_t i = 0; i < d->n; i++)
        promised += d->g[i] == 0 ? 0 : d->g[i] * d->near->compliance[i] * d->g[i];
    return mb_min(100 * promised,
                  (d->near->problem.gradient ? EXCESS : EXCESS_BY_VALUES) * d->near->rise);
}

mb_descended mb_descend_locally(mb_neighbourhood *near, double *z, mb_limits limits) {
    double *mark = near->unused;
    mb_reflect(near, z);
    descent d = {.near = near, .n = near->n, .limits = limits, .z = z, .f = mb_value_at(near, z)};
    double **vectors[] = {&d.g, &d.first, &d.h, &d.s, &d.y};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = mb_take_vector(near);
    bool can_begin = isfinite(d.f) && mb_mirrored_gradient(near, z, d.f, d.g);
    if (can_begin)
        iterate(&d);
    mb_reflect(near, z);
    near->unused = mark;
    return (mb_descended){d.f, can_begin ? excess_of(&d) : 0,
                          units_from_centre(&d, z) > limits.outer};
}

size_t mb_freeze(mb_neighbourhood *near, const double *a, const double *b, const double *unit) {
    size_t pivot = 0;
    for (size_t i = 1; i < near->n; i++)
        if (fabs(a[i] - b[i]) / unit[i] > fabs(a[pivot] - b[pivot]) / unit[pivot])
            pivot = i;
    near->frozen[pivot] = 1;
    return pivot;
}

mb_descended mb_descend_within(mb_neighbourhood *near, double *point, double reach) {
    double *centre = mb_take_vector(near), *unit = mb_take_vector(near);
    mb_copy(near->n, point, centre);
    for (size_t i = 0; i < near->n; i++)
        unit[i] = mb_scale_at(near, point, i);
    mb_descended end =
        mb_descend_locally(near, point, (mb_limits){centre, unit, 0, reach, INFINITY, false});
    near->unused = centre;
    return end;
}
