#include "numerics/qr.h"

#include "numerics/vector.h"

static size_t reflection_length(const mb_qr *qr, size_t k) {
    return qr->rows - k <= qr->band ? qr->rows - k : qr->band + 1;
}

/* Reflection k is I - v v^T / |v[0] R[k][k]|, and those two factors differ in sign. */
static inline void reflect(const mb_qr *qr, size_t k, double *b) {
    size_t length = reflection_length(qr, k);
    const double *v = mb_qr_column(qr, k) + k;
    double factor = 1 / (v[0] * qr->diagonal[k]);
    mb_move(length, b + k, factor * mb_dot(length, v, b + k), v, b + k);
}

static double squared_remainder(const mb_qr *qr, size_t column, size_t k) {
    const double *rest = mb_qr_column(qr, column) + k;
    return mb_dot(reflection_length(qr, k), rest, rest);
}

static void eliminate(mb_qr *qr, size_t k, double norm) {
    double *v = mb_qr_column(qr, k) + k;
    qr->diagonal[k] = -copysign(norm, v[0]); /* so that nothing cancels in v[0] */
    v[0] -= qr->diagonal[k];
    for (size_t j = k + 1; j < qr->columns; j++)
        reflect(qr, k, mb_qr_column(qr, j));
    qr->rank = k + 1;
}

void mb_qr_factor(mb_qr *qr) {
    for (size_t k = 0; k < qr->columns; k++)
        eliminate(qr, k, sqrt(squared_remainder(qr, k, k)));
}

/* Each column's squared remainder is kept by subtraction, and summed anew once it has fallen so
   far below its last true sum that rounding shows. */
static void update_remainders(const mb_qr *qr, size_t k, double *remainder, double *summed) {
    for (size_t j = k + 1; j < qr->columns; j++) {
        remainder[j] -= mb_square(mb_qr_column(qr, j)[k]);
        if (remainder[j] < 1e-8 * summed[j])
            remainder[j] = summed[j] = squared_remainder(qr, j, k + 1);
    }
}

void mb_qr_factor_pivoted(mb_qr *qr, double negligible, size_t *order, double *work) {
    size_t n = qr->columns;
    double *remainder = work, *summed = work + n;
    for (size_t j = 0; j < n; j++) {
        order[j] = j;
        remainder[j] = summed[j] = squared_remainder(qr, j, 0);
    }
    qr->rank = 0;
    for (size_t k = 0; k < n && k < qr->rows; k++) {
        size_t pivot = k, displaced = order[k];
        for (size_t j = k + 1; j < n; j++)
            pivot = remainder[j] > remainder[pivot] ? j : pivot;
        double norm = sqrt(squared_remainder(qr, pivot, k));
        if (!(norm > negligible))
            return;
        if (pivot != k)
            mb_swap(qr->rows, mb_qr_column(qr, k), mb_qr_column(qr, pivot));
        order[k] = order[pivot];
        order[pivot] = displaced;
        remainder[pivot] = remainder[k];
        summed[pivot] = summed[k];
        eliminate(qr, k, norm);
        update_remainders(qr, k, remainder, summed);
    }
}

void mb_qr_reflect(const mb_qr *qr, double *b) {
    for (size_t k = 0; k < qr->rank; k++)
        reflect(qr, k, b);
}

void mb_qr_solve(const mb_qr *qr, double *b) {
    for (size_t k = qr->rank; k-- > 0;) {
        b[k] /= qr->diagonal[k];
        mb_move(k, b, -b[k], mb_qr_column(qr, k), b);
    }
}

void mb_qr_solve_transposed(const mb_qr *qr, double *b) {
    for (size_t k = 0; k < qr->rank; k++)
        b[k] = (b[k] - mb_dot(k, mb_qr_column(qr, k), b)) / qr->diagonal[k];
}
