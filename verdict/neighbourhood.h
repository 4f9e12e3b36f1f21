/* The judge's working state, and its one path to the problem. A call that the budget does not cover
   never returns: the judging ends there, by longjmp. */
#ifndef MB_VERDICT_NEIGHBOURHOOD_H
#define MB_VERDICT_NEIGHBOURHOOD_H

#include "numerics/box.h"
#include "numerics/frame.h"
#include "numerics/pcg.h"
#include "verdict/answer.h"
#include <setjmp.h>

#define MB_FINEST_RADIUS 1e-3

/* Beyond this the judge holds no n by n matrix, and only so many pairs of vectors. */
enum { MB_JUDGE_DENSE = 200, MB_JUDGE_PAIRS = 12 };

typedef struct mb_neighbourhood {
    mb_problem problem; /* without the derivatives that were found wrong */
    const mb_answer *answer;
    size_t n;
    const size_t *index; /* of each variable in the user's problem; NULL if it is the same */
    mb_box box;
    double radius;       /* as a share of each variable's scale */
    double *least_scale; /* of each variable, for when it is near zero */
    double *most_scale;  /* the side of its box */
    double *y, fy;       /* the best guess at the minimum */
    double spread;       /* how far the true minimum may lie from y, in radii */
    double *frozen;      /* not 0 for a variable that descents leave alone */

    double noise;   /* a change in f no greater than this may be noise */
    double spacing; /* of the samples that measure it, as a share of the scales */
    bool noisy;     /* beyond the rounding of f and x */
    bool constant;  /* f is, as far around x as the samples went */

    /* How f behaves around the point last given to mb_calibrate. */
    double *width;              /* how far to look along each axis */
    double *compliance;         /* the inverse of the mean curvature over that width */
    double *step, *second_step; /* for first and second differences of values */
    double rise;                /* of f over the widths, summed */

    mb_frame frame;  /* of the last Hessian */
    double *inverse; /* a descent's estimate of the inverse Hessian, or its pairs */
    double *flat;    /* flat_count rows, along a set of minima */
    size_t flat_count;
    size_t refuted; /* the dimension of a set that the Hessian suggested in vain */

    int64_t cost, budget;
    bool out_of_memory;
    jmp_buf end;
    mb_pcg pcg;
    double *unused; /* a function takes its vectors from here, and puts this back when it ends */
    void *scratch;
} mb_neighbourhood;

/* False when memory is short. */
bool mb_neighbourhood_open(mb_neighbourhood *near, const mb_problem *problem,
                           const mb_answer *answer);
void mb_neighbourhood_close(mb_neighbourhood *near);

static inline double *mb_take_vector(mb_neighbourhood *near) {
    near->unused += near->n;
    return near->unused - near->n;
}

/* Zeroed memory that lasts until the next call. */
void *mb_take_scratch(mb_neighbourhood *near, size_t bytes);

static inline double mb_scale_at(const mb_neighbourhood *near, const double *point, size_t i) {
    return mb_min(mb_max(fabs(point[i]), near->least_scale[i]), near->most_scale[i]);
}

/* A start at 0 or on a bound says nothing of how large the variable is. */
bool mb_start_gives_scale(const mb_neighbourhood *near, size_t i);

/* Comes before each call of the problem. The price is that of a run's calls. */
void mb_pay(mb_neighbourhood *near, int64_t values, int64_t gradients, int64_t hessians);

/* f, with +infinity for NaN and outside the bounds. */
double mb_value_at(mb_neighbourhood *near, const double *point);

/* The same at from + t direction, which is kept within the bounds and left in `point`. */
double mb_value_on_ray(mb_neighbourhood *near, const double *from, double t,
                       const double *direction, double *point);

/* The same with one coordinate moved. The point is put back. */
double mb_value_along(mb_neighbourhood *near, double *point, size_t i, double offset);

/* The problem's own, or else by differences with the calibrated steps; 0 in a frozen variable.
   f is the value there, or NaN. False unless it is finite. */
bool mb_gradient_at(mb_neighbourhood *near, const double *point, double f, double *g);

/* Mirrored in the faces of its box, f extends to all points, and has the same minima. A binding
   bound becomes a kink, which a descent can follow; projection would throw it into a corner,
   past any narrow way down. Without a box these change nothing. */
void mb_reflect(const mb_neighbourhood *near, double *point);
double mb_mirrored_value(mb_neighbourhood *near, const double *point);
bool mb_mirrored_gradient(mb_neighbourhood *near, const double *point, double f, double *g);

/* The greatest of |a - b| / unit over the coordinates. b may be NULL for the origin. */
double mb_gap(size_t n, const double *a, const double *b, const double *unit);

/* The same in the scales at `at`. */
double mb_scaled_gap(const mb_neighbourhood *near, const double *a, const double *b,
                     const double *at);

static inline double mb_radii_from_x(const mb_neighbourhood *near, const double *point) {
    return mb_scaled_gap(near, point, near->answer->x, near->answer->x) / near->radius;
}

#endif
