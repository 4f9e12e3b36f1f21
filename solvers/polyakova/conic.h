/* Quadratic functions of two variables, and the common zeros of two of them. */
#ifndef MB_SOLVERS_POLYAKOVA_CONIC_H
#define MB_SOLVERS_POLYAKOVA_CONIC_H

#include <stddef.h>

/* uu u^2 + uv u v + vv v^2 + u u + v v + c */
typedef struct mb_conic {
    double uu, uv, vv, u, v, c;
} mb_conic;

typedef struct mb_point {
    double u, v;
} mb_point;

double mb_conic_value(const mb_conic *p, mb_point at);

mb_conic mb_conic_difference(const mb_conic *p, const mb_conic *q);

/* The cross product of the two gradients, which vanishes where they are parallel. */
mb_conic mb_conic_cross(const mb_conic *p, const mb_conic *q);

/* Where the gradient vanishes; not finite unless that is one point. */
mb_point mb_conic_centre(const mb_conic *p);

enum { MB_MOST_MEETINGS = 44 };

/* Writes a list that holds every isolated common zero, among repeats and points that are no zeros.
   Where the zeros fill a curve, it holds those whose first coordinate is `u`. Returns its length.
 */
size_t mb_conics_meet(mb_conic p, mb_conic q, double u, mb_point *points);

#endif
