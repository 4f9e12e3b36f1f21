/* A random rotation Q, held as a product of Householder reflections (Stewart 1980). */
#ifndef MB_PROBLEMS_ROTATION_H
#define MB_PROBLEMS_ROTATION_H

#include "numerics/pcg.h"

typedef struct mb_rotation {
    size_t n, count;
    double *normals; /* count by n; reflection k leaves the first k coordinates alone */
} mb_rotation;

/* With count = n the rotation is uniform among all; fewer reflections, an even number, are
   cheaper. The caller provides the three fields. */
void mb_rotation_draw(const mb_rotation *q, mb_pcg *pcg);

void mb_rotate(const mb_rotation *q, double *x);      /* x = Q x */
void mb_rotate_back(const mb_rotation *q, double *x); /* x = Q^T x */

#endif
