/* The greatest of several quadratics x^T A x + b^T x + c, held as dense arrays. */
#ifndef MB_PROBLEMS_PIECES_H
#define MB_PROBLEMS_PIECES_H

#include "problems/entry.h"

/* The data of the problem. The maker fills in the coefficients, with every A symmetric and
   positive semidefinite. */
typedef struct mb_dense_pieces {
    size_t n, count;
    double *a, *b, *c; /* count by n by n, count by n, and count */
} mb_dense_pieces;

mb_problem *mb_pieces_new(size_t n, size_t count, double **start, mb_error *error);

#endif
