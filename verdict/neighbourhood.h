/* The neighbourhood of a returned point, and the lowest point found in it so far. Distances are
   in the maximum norm. */
#ifndef MB_VERDICT_NEIGHBOURHOOD_H
#define MB_VERDICT_NEIGHBOURHOOD_H

#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "verdict/verdict.h"

typedef struct mb_neighbourhood {
    const mb_problem *problem;
    size_t n;
    const double *x;
    double f;
    double scale;
    double radius; /* within which a minimum has to lie */
    double probe;  /* the radius of the finest tolerance, for looking around a point */
    double noise;  /* a change in f no greater than this is rounding */

    double *y, fy;   /* the lowest point */
    bool undefined;  /* f was NaN or +infinity nearby */
    bool bottomless; /* f was -infinity */
    bool out_of_memory;
    double *point; /* scratch */
    mb_pcg pcg;
    mb_local_search *search;
} mb_neighbourhood;

/* Zeroed numbers for the caller to free; NULL sets out_of_memory. */
double *mb_neighbourhood_numbers(mb_neighbourhood *near, size_t count);

/* f, with +infinity for NaN and outside the problem's interval. */
double mb_neighbourhood_peek(mb_neighbourhood *near, const double *point);

/* The same for a search: +infinity far from x, and a lower point becomes y. */
double mb_neighbourhood_visit(mb_neighbourhood *near, const double *point);

double mb_neighbourhood_distance(const mb_neighbourhood *near, const double *point); /* from x */

/* Whether y has gone so far that no search need go on. */
bool mb_neighbourhood_left(const mb_neighbourhood *near);

/* A direction with every component between a half and one in magnitude. */
void mb_neighbourhood_direction(mb_neighbourhood *near, double *u);

/* Sets `noise` from the roughness of f along a very short line. */
void mb_neighbourhood_measure_noise(mb_neighbourhood *near, double *u);

bool mb_neighbourhood_has_hessian(const mb_neighbourhood *near, size_t most_variables);

/* newton.c: by the Hessian. */

/* Newton's method from x shows a regular minimum, which becomes y. It may lie beyond the radius,
   and then x is none, even where rounding hides the way down. */
bool mb_certify_minimum(mb_neighbourhood *near);

/* Newton's method along the directions of strong curvature alone. It moves y straight down to a
   valley's floor, where the full method would also slide along a valley of equal minima. */
void mb_drop_to_floor(mb_neighbourhood *near);

/* Newton's method from x comes to rest within the radius, at z. Without a Hessian z is x, and
   the hull decides. */
bool mb_find_stationary(mb_neighbourhood *near, double *z);

/* The eigenvectors at the point whose eigenvalues are negative or near zero, and last that of the
   greatest: at most `most` in all. Returns how many. */
size_t mb_telling_directions(mb_neighbourhood *near, const double *point, size_t most,
                             double *directions);

/* kink.c: by the hull of nearby gradients. The search returns whether it came to rest. */
bool mb_search_by_hull(mb_neighbourhood *near, const double *from, bool thorough);
bool mb_hull_holds_zero(mb_neighbourhood *near);

/* search.c: a short local search by whatever suits the problem. Returns whether it came to rest. */
bool mb_search_locally(mb_neighbourhood *near, const double *from, bool thorough);

#endif
