/* Steps within the box. The region's axes are not the variables', so in the offset z each bound is
   a general linear constraint. Without bounds, nothing here changes a step. */
#ifndef MB_SOLVERS_TRUST_BOUNDS_H
#define MB_SOLVERS_TRUST_BOUNDS_H

#include "solvers/trust/search.h"

/* Fills in a subproblem's constraints, at the offset z. */
void mb_bounds_pose(const mb_region *region, const double *z, mb_ball_qp *qp);

/* If the quadratic model's step z leaves the box, replaces it by the best one that does not. */
void mb_bounds_keep_step(mb_trust_search *search, double *z);

/* Leaves in z a step of about this length along which the slope is least known, and returns the
   slope's variance. That is less where the box leaves little room for such a step. */
double mb_bounds_geometry_step(mb_trust_search *search, double length, double *z);

#endif
