/* The kinds of evidence that a verdict rests on, a file for each. */
#ifndef MB_VERDICT_EVIDENCE_H
#define MB_VERDICT_EVIDENCE_H

#include "verdict/descent.h"

/* regular.c: Newton's method, for a smooth problem with a gradient. */

typedef enum mb_stationary_kind {
    MB_NONE_FOUND,
    MB_DEGENERATE, /* the steps die away, but the Hessian does not tell what the point is */
    MB_REGULAR_MINIMUM,
    MB_REGULAR_SADDLE,
    MB_REGULAR_MAXIMUM
} mb_stationary_kind;

typedef struct mb_newton_outcome {
    mb_stationary_kind kind;
    bool began_curving_down; /* the first Hessian had clear negative curvature */
} mb_newton_outcome;

/* Moves z to a stationary point within two radii of x, if there is one. */
mb_newton_outcome mb_find_stationary(mb_neighbourhood *near, double *z);

/* attraction.c: descents from all around y. */

typedef enum mb_attraction {
    MB_ATTRACTS, /* all come back, so y is a strict minimum */
    MB_LEVEL,    /* one ends elsewhere, at the same height */
    MB_SLIDES,   /* one goes far, and its values do not show whether that is downhill */
    MB_LOWER,    /* one ends elsewhere, and lower */
    MB_UNCLEAR
} mb_attraction;

/* The starts lie `share` of the finest radius away. y may be refined; z is where the descent that
   did not come back ended; *spread is how far from y those that did may be, in radii. */
mb_attraction mb_test_attraction(mb_neighbourhood *near, double share, double *z, double *spread);

/* valley.c: whether y lies on a line of minima, given that z is another point of it. */
bool mb_valley_is_level(mb_neighbourhood *near, const double *z);

/* unbounded.c: whether f goes on falling along the way that the run took. */
bool mb_falls_without_limit(mb_neighbourhood *near);

/* kind.c: the name for x, once a way down is known. `stationary` is what Newton's method found. */
mb_verdict mb_kind_of_non_minimum(mb_neighbourhood *near, bool stationary);
bool mb_gradient_is_zero(mb_neighbourhood *near); /* at x */

/* proof.c: encloses a regular minimum near z, in interval arithmetic. */
bool mb_prove_minimum(mb_neighbourhood *near, const double *z, mb_interval *enclosure);

#endif
