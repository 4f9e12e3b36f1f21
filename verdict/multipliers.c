/* A bound binds if f rises into the box from it, with a slope, its multiplier, that is steady all
   around the point. A minimum of the face where such bounds hold is a minimum in the box. A zero
   multiplier is not steady, and nor is the slope of a variable that takes part in a kink. */
#include "text/array.h"
#include "verdict/evidence.h"

/* In scales: how far off the slopes are sampled, from a gradient, from values, and under noise. */
static const double BY_GRADIENT = 1e-7, BY_VALUES = 1e-5, UNDER_NOISE = 1e-3;

/* Steps for a difference, as shares of that, and the multiple of the noise that it must rise by.
   The shorter is less likely to cross a kink. */
static const double STEPS[] = {1e-4, 1.0 / 16}, NOISES = 16;

/* The slopes may differ by this factor; and the samples reach so many times the spread. */
static const double STEADY = 1.5, SPREADS = 4;

enum { RANDOM_PAIRS = 2, MOST_PASSES = 3 };

typedef struct survey {
    mb_neighbourhood *near;
    size_t n;
    const double *centre, *bound;
    double distance;
    double *way, *point, *g;
    double *least, *most; /* of the slopes; only those off the bound count for the most */
} survey;

static double inward(const survey *s, size_t i) {
    return s->bound[i] == s->near->box.lower[i] ? 1 : -1;
}

static double slope_by_values(const survey *s, size_t i, double f) {
    double x = s->point[i], distance = s->distance * mb_scale_at(s->near, s->centre, i);
    for (size_t k = 0; k < MB_COUNT(STEPS); k++) {
        double step = (x + inward(s, i) * STEPS[k] * distance) - x;
        double rise = mb_value_along(s->near, s->point, i, step) - f;
        if (isfinite(rise) && fabs(rise) > NOISES * s->near->noise)
            return rise / fabs(step);
    }
    return 0;
}

/* A held variable moves only where its way leads inwards. On the bound a slope may be infinite, as
   that of sqrt x is. */
static void sample_slopes(const survey *s, double side) {
    mb_neighbourhood *near = s->near;
    for (size_t i = 0; i < s->n; i++)
        s->g[i] = !isnan(s->bound[i]) && side * s->way[i] * inward(s, i) < 0 ? 0 : s->way[i];
    double f = mb_value_on_ray(near, s->centre, side, s->g, s->point);
    if (near->problem.gradient)
        mb_gradient_at(near, s->point, f, s->g);
    for (size_t i = 0; i < s->n; i++) {
        if (isnan(s->bound[i]))
            continue;
        double slope = near->problem.gradient ? inward(s, i) * s->g[i] : slope_by_values(s, i, f);
        bool moved = s->point[i] != s->centre[i];
        s->least[i] = mb_min(isnan(slope) ? 0 : slope, s->least[i]);
        s->most[i] = moved ? mb_max(slope, s->most[i]) : s->most[i];
    }
}

/* The first pairs follow the bits of the index, so any two variables move apart in one of them. */
static void sample_pairs(const survey *s) {
    mb_neighbourhood *near = s->near;
    size_t bits = 0;
    while ((s->n - 1) >> bits)
        bits++;
    for (size_t k = 0; k < bits + RANDOM_PAIRS; k++) {
        for (size_t i = 0; i < s->n; i++) {
            bool back = k < bits ? (i >> k) & 1U : mb_pcg_below(&near->pcg, 2);
            s->way[i] = (back ? -1 : 1) * (isnan(s->bound[i]) ? 1 : inward(s, i)) * s->distance *
                        mb_scale_at(near, s->centre, i) * mb_pcg_uniform(&near->pcg, 0.5, 1);
        }
        sample_slopes(s, 1);
        sample_slopes(s, -1);
    }
}

size_t mb_release_unsteady(mb_neighbourhood *near, const double *centre, double spread,
                           double *bound) {
    double distance = near->problem.gradient ? BY_GRADIENT : near->noisy ? UNDER_NOISE : BY_VALUES;
    survey s = {near, near->n, centre, bound,
                .distance = mb_max(distance, SPREADS * spread * near->radius)};
    s.way = mb_take_vector(near), s.point = mb_take_vector(near), s.g = mb_take_vector(near);
    s.least = mb_take_vector(near), s.most = mb_take_vector(near);
    mb_fill(s.n, INFINITY, s.least);
    mb_fill(s.n, 0, s.most);
    sample_pairs(&s);
    size_t released = 0;
    for (size_t i = 0; i < s.n; i++)
        if (!isnan(bound[i]) && !(s.least[i] > 0 && s.most[i] <= STEADY * s.least[i])) {
            bound[i] = NAN;
            released++;
        }
    near->unused = s.way;
    return released;
}

size_t mb_move_to_bounds(const mb_neighbourhood *near, const double *bound, double *point) {
    size_t count = 0;
    for (size_t i = 0; i < near->n; i++) {
        point[i] = isnan(bound[i]) ? near->answer->x[i] : bound[i];
        count += isnan(bound[i]) ? 0 : 1;
    }
    return count;
}

/* The slopes at x itself come first: a variable that is moved to a bound in vain upsets those of
   the others. */
void mb_find_binding(mb_neighbourhood *near, double *bound, double *point) {
    const double *x = near->answer->x;
    for (size_t i = 0; i < near->n; i++) {
        mb_interval side = mb_box_side(near->box, i);
        double nearer = x[i] - side.low <= side.high - x[i] ? side.low : side.high;
        bound[i] = fabs(x[i] - nearer) <= near->radius * mb_scale_at(near, x, i) ? nearer : NAN;
    }
    for (int k = 0; k < MOST_PASSES && mb_move_to_bounds(near, bound, point) > 0; k++) {
        if (k > 0 && mb_equal(near->n, point, x))
            return;
        if (mb_release_unsteady(near, k == 0 ? x : point, 0, bound) == 0 && k > 0)
            return;
    }
}
