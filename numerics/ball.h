/* The trust-region subproblem (More and Sorensen, Computing a trust region step, 1983). */
#ifndef MB_NUMERICS_BALL_H
#define MB_NUMERICS_BALL_H

#include <stddef.h>

/* The least point s of g's + sum w[i] s[i]^2 / 2 in the unit ball, for ascending w. On the
   boundary its length is right to a thousandth. */
void mb_least_in_ball(size_t n, const double *g, const double *w, double *s);

#endif
