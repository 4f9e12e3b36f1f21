/* Reflection in the ends of an interval. */
#ifndef MB_NUMERICS_MIRROR_H
#define MB_NUMERICS_MIRROR_H

#include "numerics/vector.h"
#include <minbench/problem.h>

/* Moves x to its image in the side, whose ends may be infinite. Returns the slope of that map. */
static inline double mb_mirror(mb_interval side, double *x) {
    if (!(*x < side.low || *x > side.high))
        return 1;
    double way = *x < side.low ? 1 : -1, wall = way > 0 ? side.low : side.high;
    double length = side.high - side.low, beyond = fmod(fabs(*x - wall), 2 * length);
    *x = mb_clamp(wall + way * mb_min(beyond, 2 * length - beyond), side.low, side.high);
    return beyond <= length ? -1 : 1;
}

#endif
