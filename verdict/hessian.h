/* The Hessian at a point of the neighbourhood, as a frame. */
#ifndef MB_VERDICT_HESSIAN_H
#define MB_VERDICT_HESSIAN_H

#include "numerics/frame.h"
#include "verdict/neighbourhood.h"

/* Takes one vector, and the neighbourhood's matrix. */
mb_frame mb_frame_new(mb_neighbourhood *near);

/* From the problem's Hessian, or from differences of its gradient. False unless it is finite. */
bool mb_frame_at(mb_neighbourhood *near, double *point, mb_frame *frame);

#endif
