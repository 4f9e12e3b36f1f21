#include "numerics/frame.h"

#include "numerics/matrix.h"
#include "numerics/vector.h"

/* A variable with nothing on the diagonal takes its unit from the rest of its row. */
static double unit_of(size_t n, const double *h, size_t i) {
    double size = h[i * n + i] != 0 ? fabs(h[i * n + i]) : mb_max_norm(n, h + i * n);
    return size > 0 ? 1 / sqrt(size) : 1;
}

bool mb_frame_make(mb_frame *frame, double *work) {
    size_t n = frame->n;
    double *h = frame->rows, *values = frame->curvature, *unit = work + n;
    for (size_t i = 0; i < n; i++)
        unit[i] = unit_of(n, h, i);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            h[i * n + j] = h[i * n + j] * unit[i] * unit[j];
    frame->negatives = 0;
    frame->singular = false;
    if (!mb_eigen(n, h, values, work))
        return false;
    double greatest = mb_max(mb_max_norm(n, values), 1);
    for (size_t k = 0; k < n; k++) {
        double length = 1 / sqrt(mb_max(fabs(values[k]), 2 * DBL_EPSILON * greatest));
        values[k] /= greatest;
        frame->singular |= mb_frame_is_flat(frame, k);
        frame->negatives += values[k] < 0;
        for (size_t i = 0; i < n; i++)
            h[k * n + i] *= length * unit[i];
    }
    return true;
}

void mb_newton_step(const mb_frame *frame, const double *g, double *u, double *step) {
    mb_multiply(frame->n, frame->n, frame->rows, g, u);
    for (size_t k = 0; k < frame->n; k++)
        u[k] = frame->curvature[k] < 0 ? u[k] : -u[k];
    if (step)
        mb_multiply_transposed(frame->n, frame->n, frame->rows, u, step);
}

void mb_frame_inverse(const mb_frame *frame, double *inverse) {
    size_t n = frame->n;
    mb_fill(n * n, 0, inverse);
    for (size_t k = 0; k < n; k++)
        mb_add_rank_two(n, frame->rows + k * n, frame->rows + k * n, inverse);
    mb_scale(n * n, 0.5, inverse, inverse);
}
