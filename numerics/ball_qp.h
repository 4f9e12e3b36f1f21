/* The trust-region subproblem with linear pieces and constraints. From a point s0 of the unit ball,
   and with d = s - s0, it is to find the s in the ball that makes

       the greatest of (value[j] + a[j]'d) over the pieces  +  d'Hd / 2

   least, while value[j] + a[j]'d <= 0 for each constraint. With one piece that is a quadratic. */
#ifndef MB_NUMERICS_BALL_QP_H
#define MB_NUMERICS_BALL_QP_H

#include "numerics/blocked.h"

typedef struct mb_ball_qp {
    size_t n, pieces, count; /* the pieces come first, and the constraints make up the count */
    mb_rows a;               /* a gradient in each column */
    double *value;           /* at s0, where the constraints must hold */
    double *hessian;         /* may be indefinite; then the point found need not be the least */

    /* Of the last solution, and the first guess for the next. */
    size_t *active, active_count;
    double *multiplier; /* of every piece and constraint; those of the pieces add up to 1 */
    double ball_multiplier;

    double *work;
} mb_ball_qp;

/* The bytes that a problem needs, and a problem laid out in so many zeros. */
size_t mb_ball_qp_space(size_t n, size_t count);
mb_ball_qp mb_ball_qp_new(size_t n, size_t pieces, size_t count, void *space);

/* s holds s0 and becomes the solution. Returns the fall, which is never negative. */
double mb_ball_qp_solve(mb_ball_qp *qp, double *s);

#endif
