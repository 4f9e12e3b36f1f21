/* At a kink no single gradient tells anything, and random probes miss a narrow ridge. The point of
   the hull of nearby gradients that is nearest to zero either is zero, or points down the ridge
   (Goldstein 1977). Each failed step along it adds the gradient that was missing. */
#include "numerics/simplex_qp.h"
#include "verdict/neighbourhood.h"
#include <stdlib.h>

enum { MOST_GRADIENTS = 210 };

typedef struct bundle {
    mb_neighbourhood *near;
    size_t n, count, capacity;
    double *z, f;            /* the search's point */
    double *nearest, *trial; /* the hull's point nearest to zero; the next point */
    double *weights, *gradients, *places;
    void *work;
} bundle;

static bool open_bundle(mb_neighbourhood *near, bundle *b) {
    size_t n = near->n;
    size_t capacity = 2 * n + 10 < MOST_GRADIENTS ? 2 * n + 10 : MOST_GRADIENTS;
    size_t own = 3 * n + capacity * (1 + 2 * n);
    double *z =
        mb_neighbourhood_numbers(near, own + mb_simplex_qp_space(capacity, n) / sizeof(double) + 1);
    if (!z)
        return false;
    double *gradients = z + 3 * n + capacity;
    *b = (bundle){near,
                  n,
                  0,
                  capacity,
                  z,
                  NAN,
                  z + n,
                  z + 2 * n,
                  z + 3 * n,
                  gradients,
                  gradients + capacity * n,
                  z + own};
    return true;
}

static void differentiate(mb_neighbourhood *near, double *at, double step, double *g) {
    for (size_t i = 0; i < near->n; i++) {
        double kept = at[i];
        double right = at[i] = kept + step;
        double ahead = mb_neighbourhood_peek(near, at);
        double left = at[i] = kept - step;
        g[i] = (ahead - mb_neighbourhood_peek(near, at)) / (right - left);
        at[i] = kept;
    }
}

/* Samples a little beside the point, which may lie on the kink itself. */
static bool add_gradient(bundle *b, const double *point, double radius) {
    const mb_problem *problem = b->near->problem;
    double *place = b->places + b->count * b->n;
    double *g = b->gradients + b->count * b->n;
    mb_neighbourhood_direction(b->near, place);
    mb_move(b->n, point, radius / 100 / (double)b->n, place, place);
    if (problem->gradient && !(problem->traits & MB_ON_INTERVAL))
        problem->gradient(problem->data, place, g);
    else
        differentiate(b->near, place, radius * 1e-4 / (double)b->n, g);
    b->weights[b->count++] = 1;
    return mb_all_finite(b->n, g);
}

/* Drops the gradients sampled too far away and, to make room, those without weight. */
static void prune(bundle *b, double radius) {
    size_t kept = 0;
    bool full = b->count == b->capacity;
    for (size_t k = 0; k < b->count; k++) {
        if ((full && b->weights[k] == 0) ||
            mb_distance(b->n, b->places + k * b->n, b->z) > 2 * radius)
            continue;
        mb_copy(b->n, b->places + k * b->n, b->places + kept * b->n);
        mb_copy(b->n, b->gradients + k * b->n, b->gradients + kept * b->n);
        b->weights[kept++] = b->weights[k];
    }
    b->count = kept < b->capacity ? kept : 0;
}

/* The length of the hull's nearest point: 0 where that is rounding, NaN on failure. */
static double hull_distance(const bundle *b) {
    if (!mb_simplex_qp(b->count, b->n, b->gradients, NULL, b->work, b->weights, b->nearest))
        return NAN;
    double combined = 0;
    for (size_t k = 0; k < b->count; k++)
        combined += b->weights[k] * mb_norm(b->n, b->gradients + k * b->n);
    double length = mb_norm(b->n, b->nearest);
    return length <= 1e-13 * combined ? 0 : length;
}

/* Steps against the nearest point, doubling while f falls by enough. */
static bool descends(bundle *b, double radius, double slope) {
    bool moved = false;
    for (double length = radius; !mb_neighbourhood_left(b->near);) {
        mb_move(b->n, b->z, -length / slope, b->nearest, b->trial);
        double f = mb_neighbourhood_visit(b->near, b->trial);
        if (!(f < b->f - mb_max(length * slope / 100, b->near->noise)))
            break;
        b->f = f;
        mb_copy(b->n, b->trial, b->z);
        moved = true;
        length *= 2;
    }
    return moved;
}

static bool rests_within(bundle *b, double radius, size_t rounds) {
    b->count = 0;
    mb_copy(b->n, b->z, b->trial);
    while (rounds-- > 0 && !mb_neighbourhood_left(b->near) && add_gradient(b, b->trial, radius)) {
        double slope = hull_distance(b);
        if (!(slope * radius > 2 * b->near->noise))
            return !isnan(slope);
        double before = b->f;
        if (descends(b, radius, slope))
            mb_copy(b->n, b->z, b->trial);
        /* Where f is not convex the far end of a failed step may show nothing new. */
        if (b->f == before && rounds % 4 == 0)
            mb_move(b->n, b->z, -mb_pcg_uniform(&b->near->pcg, 0, radius) / slope, b->nearest,
                    b->trial);
        prune(b, radius);
    }
    return false;
}

bool mb_search_by_hull(mb_neighbourhood *near, const double *from, bool thorough) {
    bundle b;
    if (!open_bundle(near, &b))
        return false;
    mb_copy(b.n, from, b.z);
    b.f = mb_neighbourhood_visit(near, b.z);
    double radius = (thorough ? near->radius : near->probe) / 4;
    double finest = near->probe * (thorough ? 1e-6 : 1e-2);
    size_t rounds = b.capacity * (thorough ? 20 : 3);
    bool at_rest = false;
    while (radius > finest && !mb_neighbourhood_left(near)) {
        at_rest = rests_within(&b, radius, rounds);
        radius /= 10;
    }
    free(b.z);
    return at_rest;
}

bool mb_hull_holds_zero(mb_neighbourhood *near) {
    bundle b;
    if (!open_bundle(near, &b))
        return false;
    double radius = near->probe / 100;
    bool defined = 2 * b.n <= b.capacity;
    for (size_t k = 0; k < 2 * b.n && defined; k++) {
        mb_copy(b.n, near->x, b.trial);
        b.trial[k / 2] += k % 2 ? -radius : radius;
        defined = add_gradient(&b, b.trial, radius);
    }
    bool holds = defined && hull_distance(&b) * near->radius <= near->noise;
    free(b.z);
    return holds;
}
