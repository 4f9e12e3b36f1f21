/* A = Q R by Householder's reflections (Golub and Van Loan, Matrix Computations, 5.2 and 5.4).
   Unlike in matrix.h, A is stored by columns, which is how reflections run through it. */
#ifndef MB_NUMERICS_QR_H
#define MB_NUMERICS_QR_H

#include <stddef.h>

/* The caller sets all but `rank`. The entries of A must be small enough to square. */
typedef struct mb_qr {
    size_t rows, columns;
    size_t band;      /* below the diagonal, only so many entries of a column can differ from 0 */
    double *a;        /* becomes R above the diagonal, and the reflections from it down */
    double *diagonal; /* of R */
    size_t rank;      /* the rows of R; any others are taken to be zero */
} mb_qr;

static inline double *mb_qr_column(const mb_qr *qr, size_t column) {
    return qr->a + column * qr->rows;
}

/* For independent columns. */
void mb_qr_factor(mb_qr *qr);

/* Takes next the column that is farthest from the span of those before it, and stops when none is
   farther than `negligible`. Column k of R is that of column order[k] of A. The band must be
   full; `work` holds two numbers for each column. */
void mb_qr_factor_pivoted(mb_qr *qr, double negligible, size_t *order, double *work);

/* b becomes Q^T b. */
void mb_qr_reflect(const mb_qr *qr, double *b);

/* The first `rank` numbers of b become the solution of R x = b, or of R^T x = b. */
void mb_qr_solve(const mb_qr *qr, double *b);
void mb_qr_solve_transposed(const mb_qr *qr, double *b);

#endif
