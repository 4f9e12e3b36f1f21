/* Seeded quadratics, and maxima of them, whose minimum is known by construction. */
#ifndef MB_TESTS_SOLVERS_QUADRATICS_H
#define MB_TESTS_SOLVERS_QUADRATICS_H

#include "numerics/pcg.h"
#include <minbench/solver.h>

enum { MOST_VARIABLES = 50, MOST_PIECES = 200 };

/* Piece i is <A_i d, d> / 2 + <b_i, d> + c_i, with d = x - centre. It is large: make it static. */
typedef struct quadratics {
    mb_problem problem;
    double a[MOST_PIECES * MOST_VARIABLES * MOST_VARIABLES], b[MOST_PIECES * MOST_VARIABLES];
    double c[MOST_PIECES], centre[MOST_VARIABLES], start[MOST_VARIABLES];
    size_t count;
} quadratics;

/* The minimum, 1, is at the centre, where the first `active` pieces are active. The eigenvalues
   run from `least` to `greatest`, and one piece alone is a plain quadratic. */
void draw_quadratics(quadratics *f, mb_pcg *pcg, size_t n, size_t count, size_t active,
                     double least, double greatest);

/* These assert that the run took place. The result lasts until the next run. Settings are keys and
   values in turn, up to a NULL, or are NULL. */
const mb_result *run_method(const char *method, const char *const *settings,
                            const mb_problem *problem, const mb_options *options);
const mb_result *run_on_text(const char *method, const char *const *settings, const char *problem,
                             const double *x0, double tol);

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

#endif
