/* The least of |sum of lambda_i v_i|^2 / 2 + q^T lambda over the unit simplex. With q = 0 it is
   the point of a convex hull nearest to the origin. */
#ifndef MB_NUMERICS_SIMPLEX_QP_H
#define MB_NUMERICS_SIMPLEX_QP_H

#include <stdbool.h>
#include <stddef.h>

/* The bytes of work space for `count` vectors of n numbers. */
size_t mb_simplex_qp_space(size_t count, size_t n);

/* `vectors` is count by n, and they may be dependent, repeated, or differ in length by up to 1e150.
   q may be NULL for zero. Writes the weights and their combination of the vectors. False when the
   data are not finite. */
bool mb_simplex_qp(size_t count, size_t n, const double *vectors, const double *q, void *work,
                   double *lambda, double *combination);

#endif
