/* Seeded convex quadratics in a box, whose minimum is found by trying every face. */
#ifndef MB_TESTS_BOX_QUADRATIC_H
#define MB_TESTS_BOX_QUADRATIC_H

#include <minbench/problem.h>

enum { BOX_N = 6 };

/* f = |A x - b|^2, with its residuals and all derivatives. It points into itself: never copy it. */
typedef struct box_quadratic {
    mb_problem problem;
    double a[BOX_N * BOX_N], b[BOX_N], lower[BOX_N], upper[BOX_N], start[BOX_N];
    double solution[BOX_N]; /* f there is problem.f_star */
    int64_t outside;        /* calls of any kind outside the box */
} box_quadratic;

/* Sides are infinite, finite or narrow, and some touch the minimum with a zero multiplier. The
   start is inside or on a face. No variable is fixed, and n is at most BOX_N. */
void make_box_quadratic(box_quadratic *q, size_t n, uint64_t seed);

/* Finds the solution and f* again, after a test has changed the bounds. */
void try_every_face(box_quadratic *q);

#endif
