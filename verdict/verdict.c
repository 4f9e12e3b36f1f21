/* A regular minimum is certified by Newton's method. Anywhere else local searches look for the
   lowest point nearby: if they leave the neighbourhood there is no minimum in it, and if they come
   to rest where f rises all around, there is one. */
#include "verdict/verdict.h"

#include "verdict/site.h"
#include "text/fail.h"
#include <stdlib.h>

static const double FINEST_RADIUS = 1e-3;
enum { MOST_DIRECTIONS = 5, FLAT_LOOKS = 5, FAR_LOOKS = 60 };

typedef struct judge {
    mb_site site;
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
    const mb_site *site = &j->site;
    bool near_in_each = true;
    for (size_t i = 0; i < site->n; i++) {
        double own_scale = mb_max(fabs(site->x[i]), fabs(j->answer->x0[i]));
        near_in_each &= fabs(site->y[i] - site->x[i]) <= j->relative_radius * own_scale;
    }
    double possible_gain = j->answer->f0 - site->fy;
    return near_in_each || possible_gain <= site->noise ||
           site->f - site->fy <= mb_square(j->relative_radius) * possible_gain + site->noise;
}

static double change_along(judge *j, const double *from, double f, double length, const double *u) {
    mb_move(j->site.n, from, length, u, j->site.point);
    return mb_site_peek(&j->site, j->site.point) - f;
}

typedef enum trend { RISES, FLAT, DOUBTFUL } trend;

/* Where rounding hides the change, it looks farther. A rise that is nearly complete a thousand
   times closer in marks a pole or a jump, not a minimum. */
static trend trend_along(judge *j, double sign, const double *u, int looks) {
    mb_site *site = &j->site;
    double length = sign * site->probe;
    for (int look = 0; look < looks; look++) {
        double change = change_along(j, site->y, site->fy, length, u);
        if (change < -site->noise)
            return DOUBTFUL;
        if (change > site->noise) {
            double close_in = change_along(j, site->y, site->fy, length / 1000, u);
            return close_in > mb_max(change / 4, site->noise) ? DOUBTFUL : RISES;
        }
        length *= 4;
    }
    return FLAT;
}

static const double *axis(judge *j, size_t i) {
    mb_fill(j->site.n, 0, j->u);
    j->u[i] = 1;
    return j->u;
}

/* A valley of equal minima is flat both ways. It may run in any direction but along an axis, where
   a flat f is more likely a plateau that has underflowed. A quadratic has no plateaus, and no
   other valleys to stray into, so there the look goes far. */
static bool rises_all_around(judge *j) {
    mb_site *site = &j->site;
    size_t count = mb_telling_directions(site, site->y, MOST_DIRECTIONS, j->directions);
    bool quadratic = site->problem->traits & (MB_QUADRATIC | MB_MAX_OF_QUADRATICS);
    for (size_t k = 0; k < site->n + count; k++) {
        bool on_axis = k < site->n;
        const double *u = on_axis ? axis(j, k) : j->directions + (k - site->n) * site->n;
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
    mb_site *site = &j->site;
    mb_move(site->n, site->y, sign * site->probe / 2, u, j->z);
    if (!mb_site_left(site))
        mb_search_locally(site, j->z, false);
}

/* A search can rest on a saddle, so more start around it. Returns whether the last one rested. */
static bool settle(judge *j) {
    mb_site *site = &j->site;
    mb_drop_to_floor(site);
    bool at_rest = mb_search_locally(site, site->y, true);
    if (mb_site_left(site) || (site->problem->traits & MB_CONVEX_PIECES))
        return at_rest;
    double before = site->fy;
    size_t count = mb_telling_directions(site, site->y, MOST_DIRECTIONS, j->directions);
    size_t drawn = site->n == 1 || site->n > 20 ? 1 : 4;
    for (size_t k = 0; k < count + drawn; k++) {
        if (k >= count)
            mb_site_direction(site, j->u);
        const double *u = k < count ? j->directions + k * site->n : j->u;
        search_beside(j, 1, u);
        search_beside(j, -1, u);
    }
    return site->fy < before && !mb_site_left(site) ? mb_search_locally(site, site->y, true)
                                                    : at_rest;
}

static mb_verdict kind_of_non_minimum(judge *j) {
    mb_site *site = &j->site;
    if (!mb_find_stationary(site, j->z))
        return MB_VERDICT_NOT_STATIONARY;
    double f = mb_site_peek(site, j->z);
    size_t count = mb_telling_directions(site, j->z, MOST_DIRECTIONS, j->directions);
    for (size_t k = 0; k < site->n + count; k++) {
        const double *u = k < site->n ? axis(j, k) : j->directions + (k - site->n) * site->n;
        if (change_along(j, j->z, f, site->probe, u) > site->noise ||
            change_along(j, j->z, f, -site->probe, u) > site->noise)
            return MB_VERDICT_SADDLE;
    }
    return MB_VERDICT_MAXIMUM;
}

static mb_verdict decide(judge *j) {
    mb_site *site = &j->site;
    bool certified = mb_certify_minimum(site);
    if (certified && mb_site_distance(site, site->y) > site->radius)
        return MB_VERDICT_NOT_STATIONARY;
    if (certified && is_near(j))
        return MB_VERDICT_MINIMUM;
    mb_site_measure_noise(site, j->u);
    bool at_rest = certified || settle(j);
    if (site->bottomless)
        return MB_VERDICT_UNBOUNDED;
    if (mb_site_distance(site, site->y) > site->radius)
        return kind_of_non_minimum(j);
    if (!is_near(j))
        return MB_VERDICT_NOT_STATIONARY;
    bool minimum = certified || (at_rest && rises_all_around(j));
    /* A search can stick on the edge of the domain although it could slide along it. */
    bool on_an_edge = !certified && site->undefined && site->n > 1;
    return minimum && !on_an_edge ? MB_VERDICT_MINIMUM : MB_VERDICT_INCONCLUSIVE;
}

bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_local_search *search, mb_verdict *verdict,
              mb_error *error) {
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
        .site = {.problem = problem,
                 .n = n,
                 .x = answer->x,
                 .f = answer->f,
                 .scale = scale,
                 .radius = radius * scale,
                 .probe = FINEST_RADIUS * scale,
                 .y = memory,
                 .fy = answer->f,
                 .point = memory + n,
                 .pcg = mb_pcg_seed(1, 1), .search = search},
        .answer = answer,
        .relative_radius = radius,
        .u = memory + 2 * n,
        .z = memory + 3 * n,
        .directions = memory + 4 * n,
    };
    mb_copy(n, answer->x, j.site.y);
    *verdict = decide(&j);
    free(memory);
    return !j.site.out_of_memory || MB_NO_MEMORY(error);
}
