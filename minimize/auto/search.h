/* The state of the solver `auto`, and its parts. Every call that they make is counted: none of
   them asks the judge. */
#ifndef MB_MINIMIZE_AUTO_SEARCH_H
#define MB_MINIMIZE_AUTO_SEARCH_H

#include "minimize/action.h"
#include "numerics/pcg.h"
#include "solvers/run.h"

enum { MB_RANDOM_DIRECTIONS = 4 }; /* in one poll */

typedef struct mb_search {
    mb_run *run;
    size_t n;
    double tol;
    double *x, f;
    double *least_scale; /* of each variable, for when it is near zero */
    double *direction, *trial;
    double *work; /* for settle.c, which takes these when first needed */
    bool *held;
    mb_pcg pcg;
    mb_action_kind doing;
} mb_search;

static inline double mb_search_scale(const mb_search *s, size_t i) {
    return mb_max(fabs(s->x[i]), s->least_scale[i]);
}

/* A change in f no greater than this may be rounding. */
static inline double mb_search_rounding(const mb_search *s) {
    return 16 * DBL_EPSILON * fabs(s->f);
}

/* A fall in f that is nothing beside the fall so far. */
static inline double mb_negligible_fall(const mb_search *s) {
    return s->tol * s->tol * (s->run->evaluator.f_first - s->f) + mb_search_rounding(s);
}

typedef enum mb_finding {
    MB_SETTLED, /* x is a minimum, as far as the check can tell */
    MB_ESCAPED, /* x has moved downhill, off a point that held the method */
    MB_UNSURE
} mb_finding;

/* poll.c */

/* The greatest move that `direction` makes in any variable, as a share of its scale. */
double mb_relative_length(const mb_search *s, const double *direction);

/* f at x + t direction, moved into the box as every point here is. It is left in `trial`. */
double mb_value_towards(mb_search *s, const double *direction, double t);

/* Ends an iteration at x + t direction, where the value is f. */
void mb_go_to(mb_search *s, const double *direction, double t, double f);

/* The same, or further for as long as doubling t lowers f. */
void mb_go_along(mb_search *s, const double *direction, double t, double f);

/* Looks both ways along a direction, at a share of the scales, and goes on if f is lower. */
bool mb_poll_along(mb_search *s, const double *direction, double share);

/* The same along the axes and some random directions, near and far. */
bool mb_poll_around(mb_search *s);

/* Whether f rises from x as a kink does, in proportion to the distance. */
bool mb_is_at_kink(mb_search *s);

/* Moves x a little at random, so that it lies on no kink. Its f is then unknown. */
void mb_step_off_kinks(mb_search *s);

/* settle.c: checks the point of a smooth function with a gradient, and finishes it by Newton's
   steps. */
mb_finding mb_settle(mb_search *s);

#endif
