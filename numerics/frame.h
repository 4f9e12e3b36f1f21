/* A Hessian as directions w with w^T H w = 1 or -1, and w^T H v = 0 between two of them. In these
   coordinates Newton's step is the gradient, up to sign, however badly the variables are scaled. */
#ifndef MB_NUMERICS_FRAME_H
#define MB_NUMERICS_FRAME_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct mb_frame {
    size_t n;
    double *rows; /* n by n, a direction in each */
    /* The eigenvalue of each, ascending, as a share of the greatest, once the diagonal of the
       Hessian is scaled to ones. */
    double *curvature;
    size_t negatives;
    bool singular; /* some direction is flat */
} mb_frame;

/* Whether rounding hides the curvature along direction k. */
static inline bool mb_frame_is_flat(const mb_frame *frame, size_t k) {
    return fabs(frame->curvature[k]) <= 2 * DBL_EPSILON;
}

/* Turns the Hessian in `rows` into its frame. `work` holds 2n numbers. False unless it is finite.
 */
bool mb_frame_make(mb_frame *frame, double *work);

/* Newton's step for the gradient g: its coordinates u in the frame, and unless NULL the step. */
void mb_newton_step(const mb_frame *frame, const double *g, double *u, double *step);

/* The inverse of a positive definite Hessian, n by n: the sum of w w^T. */
void mb_frame_inverse(const mb_frame *frame, double *inverse);

#endif
