/* Small dense matrices, row-major. Nothing here allocates. */
#ifndef MB_NUMERICS_MATRIX_H
#define MB_NUMERICS_MATRIX_H

#include <stdbool.h>
#include <stddef.h>

void mb_identity(size_t n, double *a);

/* out = A x, for A of rows by columns */
void mb_multiply(size_t rows, size_t columns, const double *a, const double *x, double *out);

/* out = A^T x */
void mb_multiply_transposed(size_t rows, size_t columns, const double *a, const double *x,
                            double *out);

/* A += u v^T + v u^T */
void mb_add_rank_two(size_t n, const double *u, const double *v, double *a);

/* x^T A x */
double mb_quadratic_form(size_t n, const double *a, const double *x);

/* Overwrites the lower triangle with L, where A = L L^T. False unless every pivot exceeds
   `margin` times its diagonal entry; a margin of 0 asks for positive definiteness alone. */
bool mb_cholesky(size_t n, double *a, double margin);

/* Overwrites b with the solution of L L^T x = b. */
void mb_cholesky_solve(size_t n, const double *l, double *b);

/* Gaussian elimination with row pivoting. Destroys A; false when it is singular. */
bool mb_linear_solve(size_t n, double *a, double *b);

/* The eigenvalues of a symmetric matrix, ascending. Row k of A becomes the k-th unit eigenvector.
   `work` holds n numbers. False when A is not finite. */
bool mb_eigen(size_t n, double *a, double *values, double *work);

/* The same, but it may also fail where eigenvalues differ by rounding alone. Released methods then
   take another step, and their counts depend on that. */
bool mb_eigen_strictly(size_t n, double *a, double *values, double *work);

#endif
