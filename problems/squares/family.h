/* Sums of squares in any number of variables, written in C. */
#ifndef MB_PROBLEMS_SQUARES_FAMILY_H
#define MB_PROBLEMS_SQUARES_FAMILY_H

#include "problems/entry.h"

typedef struct mb_size {
    size_t n, m;  /* the variables and the residuals */
    double *work; /* 2 n + 2 numbers */
} mb_size;

typedef struct mb_family {
    /* Returns f. Unless g is NULL, it arrives as zeros and receives the gradient. */
    double (*sum)(mb_size size, const double *x, double *g);
    double (*start)(size_t j, size_t n); /* coordinate j, counted from 0; NULL for ones */
    double (*least)(size_t n, size_t m); /* NaN where it is not known; NULL for 0 */
    unsigned traits;

    /* Writes the residuals. Unless `jacobian` is NULL, it arrives as zeros and receives theirs.
       `sum` does without them, to keep its time and memory linear in n. */
    void (*residuals)(mb_size size, const double *x, double *r, double *jacobian);
    size_t (*count)(size_t n); /* of the residuals; NULL for the member's m, and at least n */
} mb_family;

extern const mb_family mb_watson, mb_extended_rosenbrock, mb_extended_powell, mb_penalty_1,
    mb_penalty_2, mb_variably_dimensioned, mb_trigonometric, mb_brown_almost_linear,
    mb_boundary_value, mb_integral_equation, mb_broyden_tridiagonal, mb_broyden_banded,
    mb_linear_full_rank, mb_linear_rank_1, mb_linear_rank_1_bordered, mb_chebyquad, mb_bdqrtic,
    mb_cube, mb_mancino;

typedef struct mb_member {
    const mb_family *family;
    double scale; /* of the family's start */
    size_t n, m;  /* an entry's argument replaces n, and raises m to n */
} mb_member;

mb_problem *mb_open_member(const mb_suite_entry *entry, const double *arguments, mb_error *error);

#define MB_MEMBER(family, scale, n, m)                                                             \
    .open = mb_open_member, .data = &(const mb_member) {                                           \
        &(family), scale, n, m                                                                     \
    }

#endif
