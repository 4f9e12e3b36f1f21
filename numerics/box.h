/* The bounds on a problem's variables. Where a search for a bracket begins is another matter: see
   solvers/scalar.h. */
#ifndef MB_NUMERICS_BOX_H
#define MB_NUMERICS_BOX_H

#include "numerics/vector.h"
#include <minbench/problem.h>

/* The first `count` variables are bounded, and the rest are free. It borrows from the problem. */
typedef struct mb_box {
    size_t count;
    const double *lower, *upper;
} mb_box;

/* An interval bounds its one variable, and is also the first bracket and the scale. */
static inline bool mb_on_interval(const mb_problem *problem) {
    return problem->traits & MB_ON_INTERVAL;
}

static inline bool mb_is_boxed(const mb_problem *problem) {
    return problem->traits & MB_BOUNDED;
}

static inline mb_box mb_box_of(const mb_problem *problem) {
    if (mb_is_boxed(problem))
        return (mb_box){problem->n, problem->lower_bounds, problem->upper_bounds};
    return (mb_box){mb_on_interval(problem) ? 1 : 0, &problem->lower, &problem->upper};
}

static inline bool mb_has_bounds(const mb_problem *problem) {
    return mb_box_of(problem).count > 0;
}

static inline mb_interval mb_box_side(mb_box box, size_t i) {
    return i < box.count ? (mb_interval){box.lower[i], box.upper[i]}
                         : (mb_interval){-INFINITY, INFINITY};
}

static inline bool mb_box_holds(mb_box box, const double *x) {
    for (size_t i = 0; i < box.count; i++)
        if (!(x[i] >= box.lower[i] && x[i] <= box.upper[i]))
            return false;
    return true;
}

static inline void mb_box_project(mb_box box, double *x) {
    for (size_t i = 0; i < box.count; i++)
        x[i] = mb_clamp(x[i], box.lower[i], box.upper[i]);
}

static inline bool mb_box_fixes(mb_box box, size_t i) {
    return i < box.count && box.lower[i] == box.upper[i];
}

/* The n of costs, budgets and data profiles. */
static inline size_t mb_free_count(const mb_problem *problem) {
    size_t count = problem->n;
    for (size_t i = 0; i < problem->n && mb_is_boxed(problem); i++)
        count -= mb_box_fixes(mb_box_of(problem), i);
    return count;
}

/* Whether variable i, at the value x, is on a bound that keeps it from moving by `way`. */
static inline bool mb_box_blocks(mb_box box, size_t i, double x, double way) {
    return i < box.count && (way < 0 ? x <= box.lower[i] : way > 0 && x >= box.upper[i]);
}

/* The greatest t for which x + t h is in the box, up to rounding; infinite if there is none. */
static inline double mb_box_longest_step(mb_box box, const double *x, const double *h) {
    double t = INFINITY;
    for (size_t i = 0; i < box.count; i++)
        if (h[i] != 0)
            t = mb_min(t, ((h[i] < 0 ? box.lower[i] : box.upper[i]) - x[i]) / h[i]);
    return t;
}

/* How large a variable is expected to be: as its interval, or else as `otherwise`. Other bounds say
   nothing of that, since they are often far too wide. */
static inline double mb_expected_magnitude(const mb_problem *problem, double otherwise) {
    return mb_on_interval(problem) ? mb_max(fabs(problem->lower), fabs(problem->upper)) : otherwise;
}

#endif
