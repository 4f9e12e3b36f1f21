/* A regular minimum is certified by Newton's method. Anywhere else local searches look for the
   lowest point nearby: if they leave the neighbourhood there is no minimum in it, and if they come
   to rest where f rises all around, there is one. */
#include "verdict/verdict.h"

#include "text/fail.h"
#include "verdict/neighbourhood.h"
#include <stdlib.h>

static const double FINEST_RADIUS = 1e-3;
enum { MOST_DIRECTIONS = 5, FLAT_LOOKS = 5, FAR_LOOKS = 60 };

typedef struct judge {
    mb_neighbourhood near;
    const mb_answer *answer;
    double relative_radius;
    double *u, *z, *directions;
} judge;

/* The origin has no scale, so a start there counts as 1 until the solver has found a better. */
static double scale_of(size_t n, const mb_answer *answer) {
    double start = mb_max_norm(n, answer->x0);
    double point = mb_max_norm(n, answer->x);
    bool scaleless = start == 0 && (point == 0 || !(answer->f < answer->f0));
    return mb_max(scaleless ? 1 : start, point);
}

/* Variables may differ in scale, and then the radius of the greatest says nothing of the least.
   So the minimum must be near in each variable's own scale, or else be hardly lower. */
static bool is_near(const judge *j) {
    const mb_neighbourhood *near = &j->near;
    bool near_in_each = true;
    for (size_t i = 0; i < near->n; i++) {
        double own_scale = mb_max(fabs(near->x[i]), fabs(j->answer->x0[i]));
        near_in_each &= fabs(near->y[i] - near->x[i]) <= j->relative_radius * own_scale;
    }
    double possible_gain = j->answer->f0 - near->fy;
    return near_in_each || possible_gain <= near->noise ||
           near->f - near->fy <= mb_square(j->relative_radius) * possible_gain + near->noise;
}

static double change_along(judge *j, const double *from, double f, double length, const double *u) {
    mb_move(j->near.n, from, length, u, j->near.point);
    return mb_neighbourhood_peek(&j->near, j->near.point) - f;
}

typedef enum trend { RISES, FLAT, DOUBTFUL } trend;

/* Where rounding hides the change, it looks farther. A rise that is nearly complete a thousand
   times closer in marks a pole or a jump, not a minimum. */
static trend trend_along(judge *j, double sign, const double *u, int looks) {
    mb_neighbourhood *near = &j->near;
    double length = sign * near->probe;
    for (int look = 0; look < looks; look++) {
        double change = change_along(j, near->y, near->fy, length, u);
        if (change < -near->noise)
            return DOUBTFUL;
        if (change > near->noise) {
            double close_in = change_along(j, near->y, near->fy, length / 1000, u);
            return close_in > mb_max(change / 4, near->noise) ? DOUBTFUL : RISES;
        }
        length *= 4;
    }
    return FLAT;
}

static const double *axis(judge *j, size_t i) {
    mb_fill(j->near.n, 0, j->u);
    j->u[i] = 1;
    return j->u;
}

/* A valley of equal minima is flat both ways. It may run in any direction but along an axis, where
   a flat f is more likely a plateau that has underflowed. A quadratic has no plateaus, and no
   other valleys to stray into, so there the look goes far. */
static bool rises_all_around(judge *j) {
    mb_neighbourhood *near = &j->near;
    size_t count = mb_telling_directions(near, near->y, MOST_DIRECTIONS, j->directions);
    bool quadratic = near->problem->traits & (MB_QUADRATIC | MB_MAX_OF_QUADRATICS);
    for (size_t k = 0; k < near->n + count; k++) {
        bool on_axis = k < near->n;
        const double *u = on_axis ? axis(j, k) : j->directions + (k - near->n) * near->n;
        int looks = on_axis && quadratic ? FAR_LOOKS : FLAT_LOOKS;
        trend ahead = trend_along(j, 1, u, looks);
        trend behind = trend_along(j, -1, u, looks);
        if (ahead == DOUBTFUL || behind == DOUBTFUL)
            return false;
        if (!quadratic && (ahead != behind || (ahead == FLAT && on_axis)))
            return false;
    }
    return true;
}

static void search_beside(judge *j, double sign, const double *u) {
    mb_neighbourhood *near = &j->near;
    mb_move(near->n, near->y, sign * near->probe / 2, u, j->z);
    if (!mb_neighbourhood_left(near))
        mb_search_locally(near, j->z, false);
}

/* A search can rest on a saddle, so more start around it. Returns whether the last one rested. */
static bool settle(judge *j) {
    mb_neighbourhood *near = &j->near;
    mb_drop_to_floor(near);
    bool at_rest = mb_search_locally(near, near->y, true);
    if (mb_neighbourhood_left(near) || (near->problem->traits & MB_CONVEX_PIECES))
        return at_rest;
    double before = near->fy;
    size_t count = mb_telling_directions(near, near->y, MOST_DIRECTIONS, j->directions);
    size_t drawn = near->n == 1 || near->n > 20 ? 1 : 4;
    for (size_t k = 0; k < count + drawn; k++) {
        if (k >= count)
            mb_neighbourhood_direction(near, j->u);
        const double *u = k < count ? j->directions + k * near->n : j->u;
        search_beside(j, 1, u);
        search_beside(j, -1, u);
    }
    return near->fy < before && !mb_neighbourhood_left(near)
               ? mb_search_locally(near, near->y, true)
               : at_rest;
}

static mb_verdict kind_of_non_minimum(judge *j) {
    mb_neighbourhood *near = &j->near;
    if (!mb_find_stationary(near, j->z))
        return MB_VERDICT_NOT_STATIONARY;
    double f = mb_neighbourhood_peek(near, j->z);
    size_t count = mb_telling_directions(near, j->z, MOST_DIRECTIONS, j->directions);
    for (size_t k = 0; k < near->n + count; k++) {
        const double *u = k < near->n ? axis(j, k) : j->directions + (k - near->n) * near->n;
        if (change_along(j, j->z, f, near->probe, u) > near->noise ||
            change_along(j, j->z, f, -near->probe, u) > near->noise)
            return MB_VERDICT_SADDLE;
    }
    return MB_VERDICT_MAXIMUM;
}

static mb_verdict decide(judge *j) {
    mb_neighbourhood *near = &j->near;
    bool certified = mb_certify_minimum(near);
    if (certified && mb_neighbourhood_distance(near, near->y) > near->radius)
        return MB_VERDICT_NOT_STATIONARY;
    if (certified && is_near(j))
        return MB_VERDICT_MINIMUM;
    mb_neighbourhood_measure_noise(near, j->u);
    bool at_rest = certified || settle(j);
    if (near->bottomless)
        return MB_VERDICT_UNBOUNDED;
    if (mb_neighbourhood_distance(near, near->y) > near->radius)
        return kind_of_non_minimum(j);
    if (!is_near(j))
        return MB_VERDICT_NOT_STATIONARY;
    bool minimum = certified || (at_rest && rises_all_around(j));
    /* A search can stick on the edge of the domain although it could slide along it. */
    bool on_an_edge = !certified && near->undefined && near->n > 1;
    return minimum && !on_an_edge ? MB_VERDICT_MINIMUM : MB_VERDICT_INCONCLUSIVE;
}

bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_local_search *search,
              mb_verdict *verdict, mb_error *error) {
    size_t n = problem->n;
    *verdict = MB_VERDICT_INCONCLUSIVE;
    if (!isfinite(answer->f))
        return true;
    double *memory = malloc((4 + MOST_DIRECTIONS) * n * sizeof *memory);
    if (!memory)
        return MB_NO_MEMORY(error);
    double scale = scale_of(n, answer);
    double radius = mb_max(FINEST_RADIUS, sqrt(answer->tol));
    judge j = {
        .near = {.problem = problem,
                 .n = n,
                 .x = answer->x,
                 .f = answer->f,
                 .scale = scale,
                 .radius = radius * scale,
                 .probe = FINEST_RADIUS * scale,
                 .y = memory,
                 .fy = answer->f,
                 .point = memory + n,
                 .pcg = mb_pcg_seed(1, 1),
                 .search = search},
        .answer = answer,
        .relative_radius = radius,
        .u = memory + 2 * n,
        .z = memory + 3 * n,
        .directions = memory + 4 * n,
    };
    mb_copy(n, answer->x, j.near.y);
    *verdict = decide(&j);
    free(memory);
    return !j.near.out_of_memory || MB_NO_MEMORY(error);
}
