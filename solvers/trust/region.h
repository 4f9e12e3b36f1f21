/* The trust region: an ellipsoid around the centre. A point's offset z is its place in the axes of
   the ellipsoid, in units of the radius, so that the region is the unit ball. */
#ifndef MB_SOLVERS_TRUST_REGION_H
#define MB_SOLVERS_TRUST_REGION_H

#include "numerics/blocked.h"
#include "solvers/run.h"

typedef struct mb_region {
    size_t n;
    mb_box box;
    double *centre, radius;
    double *unit;      /* each variable's own scale */
    double *axes;      /* one in each row, in those scales; their determinant is 1 */
    double *inverse;   /* column k gives an offset's part along axis k */
    double *curvature; /* f's second derivative along each axis, as last estimated */
    double *work;
} mb_region;

/* A region around x, which it goes on using as its centre. */
mb_region mb_region_new(mb_run *run, double *x);

/* Makes it a ball that knows no curvature. The caller sets the units. */
void mb_region_reset(mb_region *region, double radius);

/* The point at the offset z, kept in the box. What is on a bound up to rounding is put on it. */
void mb_region_point(const mb_region *region, const double *z, double *x);

/* The greatest change of one variable in the unit ball, in its own scale. */
double mb_region_extent(const mb_region *region, size_t variable);

/* How far the region reaches from its centre along one variable, and along any. */
double mb_region_reach_along(const mb_region *region, size_t variable);
double mb_region_reach(const mb_region *region);

/* The length of its shortest axis, in the variables' own scales. */
double mb_region_width(const mb_region *region);

/* Whether the region is too small to move any variable in double precision. Near 0 the doubles go
   on almost for ever, so there the limit is far below the tolerance, if any, and the unit. */
bool mb_region_vanished(const mb_region *region, double tolerance);

/* Turns the axes to the eigenvectors of a Hessian in z, given in rows, and stretches them by the
   fraction `rate` of what would make it round. The vectors are destroyed. */
void mb_region_adapt(mb_region *region, double *vectors, const double *values, double rate);

#endif
