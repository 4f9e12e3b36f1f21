/* A problem's bounds: whether they make sense, and which of them a point lies on. */
#ifndef MB_MINIMIZE_BOUNDS_H
#define MB_MINIMIZE_BOUNDS_H

#include <minbench/solver.h>

/* Of either kind: an interval, or a box. */
bool mb_check_bounds(const mb_problem *problem, mb_error *error);

mb_active mb_active_bound(const mb_problem *problem, const double *x, size_t i);

#endif
