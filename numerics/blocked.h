/* Products and Cholesky's elimination for matrices of some hundred rows, a tile at a time. Every
   sum runs in the order of its index, so the bits are those of the plain loops. */
#ifndef MB_NUMERICS_BLOCKED_H
#define MB_NUMERICS_BLOCKED_H

#include <stddef.h>

/* Part of a row-major matrix: its first entry, and the distance between its rows. */
typedef struct mb_rows {
    double *at;
    size_t stride;
} mb_rows;

static inline double *mb_row_of(mb_rows a, size_t i) {
    return a.at + i * a.stride;
}

/* The part that begins at row i and column j. */
static inline mb_rows mb_rows_from(mb_rows a, size_t i, size_t j) {
    return (mb_rows){mb_row_of(a, i) + j, a.stride};
}

/* C = A^T B, for A of depth by rows and B of depth by columns. */
void mb_product(size_t depth, size_t rows, size_t columns, mb_rows a, mb_rows b, mb_rows c);

/* The same for a square C, of which only the upper triangle is wanted. */
void mb_upper_product(size_t depth, size_t rows, mb_rows a, mb_rows b, mb_rows c);

/* Turns [K B], of rows by columns, into [U U^-T B], where K = U^T U. Only K's upper triangle is
   read. A row whose pivot is not above `least` depends on those before it, and becomes zero. */
void mb_eliminate(size_t rows, size_t columns, mb_rows a, double least);

/* Overwrites b with the solution of U x = b, which is 0 for each zero row. */
void mb_back_substitute(size_t rows, mb_rows u, double *b);

/* The same for all the columns of B at once. U's lower triangle is overwritten. */
void mb_back_substitute_all(size_t rows, size_t columns, mb_rows u, mb_rows b);

#endif
