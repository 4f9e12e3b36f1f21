/* The basin of a minimum is the set of points from which the gradient flow x' = -f'(x) ends there.
   The flow is followed by linearly implicit Euler steps, which a narrow valley does not hold up. */
#include "minimize/survey/parts.h"
#include "numerics/matrix.h"

enum { MOST_STEPS = 4000, MOST_ITERATES = 30 };

/* Relative to the size of the point: the longest step, the shortest, and where the flow is lost. */
static const double LONGEST = 0.01, SHORTEST = 1e-11, FAR = 1e3;

typedef enum fate { UNKNOWN, ESCAPES, ARRIVES } fate;

/* Takes a step no longer than the radius, if the model foretells the gradient after it. */
static bool flow_step(const mb_surveyed *run, mb_taylor *at, double radius, double *length) {
    size_t n = run->problem->n;
    double move[MB_SURVEYED_VARIABLES], foretold[MB_SURVEYED_VARIABLES], met[MB_SURVEYED_VARIABLES];
    for (size_t k = 0; k < n; k++) {
        move[k] = -at->slopes[k] / (mb_max(at->values[k], 0) + at->g_norm / radius);
        foretold[k] = at->slopes[k] + at->values[k] * move[k];
    }
    *length = mb_norm(n, move);
    mb_taylor next;
    if (!mb_taylor_after(run, at, move, &next))
        return false;
    mb_multiply(n, n, at->vectors, next.g, met);
    if (!(mb_distance(n, foretold, met) <= at->g_norm / 4))
        return false;
    *at = next;
    return true;
}

static fate follow_flow(const mb_surveyed *run, const double *x, mb_stationary *end) {
    size_t n = run->problem->n;
    double scale = mb_survey_scale(run), radius = LONGEST * scale, length = radius;
    mb_taylor at;
    if (!mb_taylor_at(run, x, &at))
        return UNKNOWN;
    for (int step = 0; step < MOST_STEPS && at.g_norm > 0 && length > SHORTEST * scale; step++) {
        double size = mb_max(mb_max_norm(n, at.x), 1);
        if (size > FAR * scale)
            return ESCAPES;
        bool taken = flow_step(run, &at, radius, &length);
        radius = taken ? mb_min(2 * radius, LONGEST * size) : length / 2;
    }
    bool arrived = mb_stationary_from(run, at.x, end) && mb_distance(n, at.x, end->x) < LONGEST;
    return arrived ? ARRIVES : UNKNOWN;
}

/* A continuum of minima counts as one. */
static bool is_same_minimum(size_t n, const mb_stationary *a, const mb_stationary *b) {
    return mb_same_stationary(n, a, b) ||
           (a->singular && b->singular && fabs(a->f - b->f) <= 1e-9 * (1 + fabs(a->f)));
}

static size_t first_outside(const mb_surveyed *run, const mb_stationary *basin) {
    size_t n = run->problem->n;
    for (size_t k = 1; k < run->iterate_count; k++) {
        mb_stationary end;
        fate found = k > MOST_ITERATES ? UNKNOWN : follow_flow(run, run->iterates + k * n, &end);
        if (found == UNKNOWN)
            return 0;
        if (found == ESCAPES || !is_same_minimum(n, basin, &end))
            return k;
    }
    return run->iterate_count;
}

bool mb_find_basin(const mb_surveyed *run, mb_survey *survey, mb_error *error) {
    mb_stationary *basin = &survey->basin, reached;
    if (run->box.count > 0 || follow_flow(run, run->iterates, basin) != ARRIVES)
        return true;
    if (!mb_judge_stationary(run, basin, error))
        return false;
    bool elsewhere = !run->succeeded || (mb_stationary_from(run, run->x, &reached) &&
                                         !is_same_minimum(run->problem->n, basin, &reached));
    survey->left_basin =
        basin->kind == (run->sign > 0 ? MB_VERDICT_MINIMUM : MB_VERDICT_MAXIMUM) && elsewhere;
    survey->left_at = survey->left_basin ? first_outside(run, basin) : 0;
    return true;
}
