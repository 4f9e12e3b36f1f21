/* A Hessian as directions w with w^T H w = 1 or -1, and w^T H v = 0 between two of them. In these
   coordinates Newton's step is the gradient, up to sign, however badly the variables are scaled. */
#ifndef MB_VERDICT_FRAME_H
#define MB_VERDICT_FRAME_H

#include "verdict/neighbourhood.h"

/* The directions are the rows of the neighbourhood's matrix. */
typedef struct mb_frame {
    double *sign;
    size_t negatives;
    bool singular;    /* some direction has no curvature that rounding lets one see */
    bool curves_down; /* some curvature is clearly negative */
} mb_frame;

/* Takes one vector. */
mb_frame mb_frame_new(mb_neighbourhood *near);

/* From the problem's Hessian, or from differences of its gradient. False unless it is finite. */
bool mb_frame_at(mb_neighbourhood *near, double *point, mb_frame *frame);

/* Newton's step for the gradient g: its coordinates u in the frame, and unless NULL the step. */
void mb_newton_step(const mb_neighbourhood *near, const mb_frame *frame, const double *g, double *u,
                    double *step);

#endif
