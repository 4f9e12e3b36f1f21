#include "verdict/frame.h"

#include "numerics/matrix.h"
#include <float.h>

/* Beside the greatest eigenvalue, once the diagonal is scaled to ones. */
static const double ROUNDING = 2 * DBL_EPSILON, CLEARLY = 1e-3;

mb_frame mb_frame_new(mb_neighbourhood *near) {
    return (mb_frame){.sign = mb_take_vector(near)};
}

static void difference_hessian(mb_neighbourhood *near, double *point, double *behind) {
    size_t n = near->n;
    double *h = near->matrix;
    for (size_t i = 0; i < n; i++) {
        double kept = point[i], step = 0x1p-20 * mb_scale_at(near, point, i), *row = h + i * n;
        point[i] = kept + step;
        mb_gradient_at(near, point, NAN, row);
        point[i] = kept - step;
        mb_gradient_at(near, point, NAN, behind);
        point[i] = kept;
        for (size_t j = 0; j < n; j++)
            row[j] = (row[j] - behind[j]) / (2 * step);
        for (size_t j = 0; j < i; j++)
            row[j] = h[j * n + i] = (row[j] + h[j * n + i]) / 2;
    }
}

/* A variable with nothing on the diagonal takes its unit from the rest of its row. */
static double unit_of(size_t n, const double *h, size_t i) {
    double size = h[i * n + i] != 0 ? fabs(h[i * n + i]) : mb_max_norm(n, h + i * n);
    return size > 0 ? 1 / sqrt(size) : 1;
}

bool mb_frame_at(mb_neighbourhood *near, double *point, mb_frame *frame) {
    size_t n = near->n;
    double *mark = near->unused, *unit = mb_take_vector(near), *work = mb_take_vector(near);
    double *h = near->matrix, *values = frame->sign;
    if (near->problem->hessian)
        near->problem->hessian(near->problem->data, point, h);
    else
        difference_hessian(near, point, work);
    for (size_t i = 0; i < n; i++)
        unit[i] = unit_of(n, h, i);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            h[i * n + j] = h[i * n + j] * unit[i] * unit[j];
    bool finite = mb_eigen(n, h, values, work);
    double greatest = mb_max(mb_max_norm(n, values), 1);
    *frame = (mb_frame){.sign = values, .curves_down = finite && values[0] < -CLEARLY * greatest};
    for (size_t k = 0; finite && k < n; k++) {
        double length = 1 / sqrt(mb_max(fabs(values[k]), ROUNDING * greatest));
        frame->singular |= fabs(values[k]) <= ROUNDING * greatest;
        frame->negatives += values[k] < 0;
        frame->sign[k] = values[k] < 0 ? -1 : 1;
        for (size_t i = 0; i < n; i++)
            h[k * n + i] *= length * unit[i];
    }
    near->unused = mark;
    return finite;
}

void mb_newton_step(const mb_neighbourhood *near, const mb_frame *frame, const double *g, double *u,
                    double *step) {
    mb_multiply(near->n, near->n, near->matrix, g, u);
    for (size_t k = 0; k < near->n; k++)
        u[k] *= -frame->sign[k];
    if (step)
        mb_multiply_transposed(near->n, near->n, near->matrix, u, step);
}
