/* What the tests of problems share. */
#ifndef MB_TESTS_PROBLEMS_CHECKS_H
#define MB_TESTS_PROBLEMS_CHECKS_H

#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "problems/entry.h"
#include "tests/support/support.h"

enum { LARGEST_N = 50 }; /* of the problems that these functions take */

/* A name or a formula; the test ends if it is refused. */
mb_problem *must_open(const char *text);
mb_list must_select(const char *item);

double value_of(const char *text, const double *x);

void draw_near_start(const mb_problem *p, mb_pcg *pcg, double *x);

/* The gradient against differences of f, the Hessian against differences of the gradient and its
   own transpose, its product against the matrix, and the same for each piece; the greatest piece
   must be f. */
void expect_consistent(const mb_problem *p, const double *x);

/* The distance from 0 to the hull of the gradients of the active pieces: those above f* - slack. */
double optimality_gap(const mb_problem *p, const double *x, double slack, size_t *active);

#endif
