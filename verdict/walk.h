/* A walk along the floor of a valley, which tells whether that is level. */
#ifndef MB_VERDICT_WALK_H
#define MB_VERDICT_WALK_H

#include "verdict/evidence.h"

/* Its steps, in scales. */
#define MB_WALK_FIRST 0.02
#define MB_WALK_LONGEST 0.5

/* Two heights are level within so many times their noise. */
#define MB_LEVEL_NOISES 8.0

typedef struct mb_walk {
    mb_neighbourhood *near;
    size_t n;
    bool smooth;
    bool straight;    /* the last step needed no correction, between steady walls */
    bool scaled;      /* the goal's distance is measured in the scales */
    double noise;     /* around y */
    double low, high; /* the floor's height lies between these, by all that has been seen */
    double *at, *next, *goal, *outwards, *direction, *last, *g, *u;
} mb_walk;

/* The frame, whose first rows are the flat directions; with `count` their number is found anew. A
   variable that hardly matters must not be magnified into one that does. */
bool mb_split_hessian(const mb_walk *w, const double *point, double f, bool count);

/* Newton's method across the flat directions, with a new Hessian when the old one is too slow.
   Returns how far f may still be above the floor, or NaN. */
double mb_settle_by_newton(const mb_walk *w, double *point, double reach, bool count);

double mb_settle_on_floor(const mb_walk *w, double *point, double reach);

/* Narrows the floor's height by that at a point of it. False if they differ. */
bool mb_is_level(mb_walk *w, const double *point, double f, double excess);

/* Projects the way to the goal on the flat directions. */
void mb_aim_walk(const mb_walk *w);

/* Along the floor from y to the point of it that is nearest the goal. A step that misses is tried
   again shorter, since it may only have lost the floor. Steps also shorten where the walls change,
   lest they leap over the end of a valley. */
mb_floor mb_walk_to_goal(mb_walk *w, double longest);

#endif
