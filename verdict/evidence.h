/* The kinds of evidence that a verdict rests on, a file for each. */
#ifndef MB_VERDICT_EVIDENCE_H
#define MB_VERDICT_EVIDENCE_H

#include "verdict/descent.h"

/* derivatives.c: takes those that the values contradict out of the problem, and names one. */
void mb_check_derivatives(mb_neighbourhood *near, char *note, size_t size);

/* regular.c: Newton's method, for a smooth problem. */

typedef enum mb_stationary_kind {
    MB_NONE_FOUND,
    MB_DEGENERATE, /* the steps die away, but the Hessian does not tell what the point is */
    MB_REGULAR_MINIMUM,
    MB_REGULAR_SADDLE,
    MB_REGULAR_MAXIMUM
} mb_stationary_kind;

/* From y to a stationary point z within two radii of x, if there is one. */
mb_stationary_kind mb_find_stationary(mb_neighbourhood *near, double *z);

/* Whether the values around a point are those of the frame's parabolas, from row `first` on. */
bool mb_values_agree(mb_neighbourhood *near, const double *point, double f, size_t first);

/* krylov.c: as mb_find_stationary, from products of the Hessian. Unless it finds a minimum or
   nothing, the first row of the frame curves down. */
mb_stationary_kind mb_find_stationary_by_products(mb_neighbourhood *near, double *z);

/* multipliers.c. `bound` has the bound that holds each variable, or NaN. */

/* Those near x that bind. `point` is work space. */
void mb_find_binding(mb_neighbourhood *near, double *bound, double *point);

/* x, with the held variables on their bounds. Returns how many they are. */
size_t mb_move_to_bounds(const mb_neighbourhood *near, const double *bound, double *point);

/* Lets go of those that do not bind around a point, which is known to within `spread` radii.
   Returns how many they were. */
size_t mb_release_unsteady(mb_neighbourhood *near, const double *centre, double spread,
                           double *bound);

/* attraction.c: descents from all around y. */

typedef enum mb_attraction {
    MB_ATTRACTS, /* all come back, so y is a strict minimum in the variables that are not frozen */
    MB_LEVEL,    /* one ends elsewhere, at the same height */
    MB_LOWER,    /* one ends elsewhere, and lower */
    MB_UNCLEAR
} mb_attraction;

/* The starts lie `share` of the finest radius away. y may be refined, and gets its spread; z is
   where the descent that did not come back ended. */
mb_attraction mb_test_attraction(mb_neighbourhood *near, double share, double *z);

/* flat.c: sets of minima. */

typedef enum mb_floor {
    MB_NO_FLOOR,     /* y is not on one */
    MB_LEVEL_FLOOR,  /* it is */
    MB_UNEVEN_FLOOR, /* the floor is level near y, but not further on */
    MB_HIDDEN_FLOOR  /* a slope could hide in the noise */
} mb_floor;

/* Finds the flat directions from the Hessian, and may move y onto the floor. */
mb_floor mb_test_smooth_floor(mb_neighbourhood *near);

/* The flat directions are given, with a frozen variable for each. */
mb_floor mb_test_frozen_floor(mb_neighbourhood *near);

/* nearness.c */

/* Finds the scales of the variables that started at 0, given that the start is no minimum. */
void mb_narrow_scales(mb_neighbourhood *near);

/* Given a minimum at y, to within the spread. */
bool mb_is_near_minimum(mb_neighbourhood *near);

/* Whether x is at the tip of a well, or of any feature, whose stationary point has this value. */
bool mb_is_at_tip(mb_neighbourhood *near, const double *tip, double f, bool of_well);

/* way_down.c */

/* Whether z is clearly lower than x, is reached without a rise, and is no slide along a floor. */
bool mb_is_way_down(mb_neighbourhood *near, const double *z, double f);

/* Whether f goes on falling along the way that the run took. z is then the first point of it. */
bool mb_falls_without_limit(mb_neighbourhood *near, double *z);

/* kind.c: the name for x, once a way down is known. `stationary` is what Newton's method found. */
mb_verdict mb_kind_of_non_minimum(mb_neighbourhood *near, mb_stationary_kind stationary);

/* proof.c: encloses a regular minimum near y, in interval arithmetic. */
bool mb_prove_minimum(mb_neighbourhood *near, mb_interval *enclosure);

/* Proves that f rises into the box from each bound that holds, all over the enclosure. */
bool mb_prove_multipliers(mb_neighbourhood *near, const double *bound,
                          const mb_interval *enclosure);

#endif
