#include "verdict/hessian.h"

#include "numerics/hessian.h"
#include "numerics/matrix.h"

/* Relative curvatures: rounding has spoilt the first, and has left half the digits of the second.
 */
static const double SPOILT = 1e-13, RESOLVED = 1e-8;

/* A step for differences of the gradient: in widths, and at least in a variable's magnitude. */
static const double STEP = 0x1p-10, LEAST_STEP = 0x1p-30;

static void gradient_of(void *near, const double *x, double *g) {
    mb_gradient_at(near, x, NAN, g);
}

/* The two values on each diagonal complete what those on the axes say. */
static void difference_values(mb_neighbourhood *near, double *point, double f, double *g,
                              double *step) {
    size_t n = near->n;
    double *h = near->frame.rows, *rise = near->frame.curvature;
    for (size_t i = 0; i < n; i++) {
        double kept = point[i];
        step[i] = (kept + near->second_step[i]) - kept;
        double ahead = mb_value_along(near, point, i, step[i]) - f;
        double behind = mb_value_along(near, point, i, -step[i]) - f;
        g[i] = (ahead - behind) / (2 * step[i]);
        rise[i] = ahead + behind;
        h[i * n + i] = rise[i] / step[i] / step[i];
        for (size_t j = 0; j < i; j++) {
            double cross = -rise[i] - rise[j];
            for (int side = -1; side <= 1; side += 2) {
                point[i] = kept + side * step[i];
                cross += mb_value_along(near, point, j, side * step[j]) - f;
            }
            h[i * n + j] = h[j * n + i] = cross / (2 * step[i]) / step[j];
        }
        point[i] = kept;
    }
}

bool mb_derivatives_at(mb_neighbourhood *near, const double *point, double f, double *g) {
    const mb_problem *problem = &near->problem;
    double *step = mb_take_vector(near), *work = mb_take_vector(near);
    mb_take_vector(near); /* the second half of it */
    bool has_gradient = problem->gradient && mb_gradient_at(near, point, f, g);
    if (!problem->gradient) {
        mb_copy(near->n, point, work);
        difference_values(near, work, f, g, step);
    } else if (has_gradient && problem->hessian) {
        mb_pay(near, 0, 0, 1);
        problem->hessian(problem->data, point, near->frame.rows);
    } else if (has_gradient) {
        for (size_t i = 0; i < near->n; i++)
            step[i] = mb_max(STEP * near->width[i], LEAST_STEP * fabs(point[i]));
        mb_hessian_from_gradients(near->n, (mb_gradient_source){gradient_of, near}, point, NULL,
                                  step, near->frame.rows, work);
    }
    near->unused = step;
    return mb_all_finite(near->n, g);
}

/* 2 (J W^T)^T (J W^T) for the frame W, into `gram`. False if J itself is singular to rounding. */
static bool gram_in_frame(const mb_frame *frame, size_t m, const double *jacobian, double *gram,
                          double *row) {
    size_t n = frame->n;
    mb_fill(n * n, 0, gram);
    for (size_t i = 0; i < m; i++) {
        mb_multiply(n, n, frame->rows, jacobian + i * n, row);
        mb_add_rank_two(n, row, row, gram);
    }
    for (size_t k = 0; k < n; k++)
        if (!(gram[k * n + k] > RESOLVED))
            return false;
    return true;
}

/* The Hessian of a sum of squares has the square of the Jacobian's condition number. So where it is
   singular to rounding, the Jacobian may still give a frame, which the tests then try as any other.
 */
static void sharpen_by_jacobian(mb_neighbourhood *near, const double *point, mb_frame *frame,
                                double *work) {
    const mb_problem *problem = &near->problem;
    size_t n = near->n, m = problem->residuals;
    double *jacobian = mb_take_scratch(near, (m + n + 1) * n * sizeof *jacobian);
    mb_frame inner = {.n = n, .rows = jacobian + m * n, .curvature = jacobian + (m + n) * n};
    mb_pay(near, 0, 1, 0);
    problem->jacobian(problem->data, point, jacobian);
    if (gram_in_frame(frame, m, jacobian, inner.rows, work) && mb_frame_make(&inner, work) &&
        inner.curvature[0] > RESOLVED) {
        for (size_t k = 0; k < n; k++) {
            mb_multiply_transposed(n, n, frame->rows, inner.rows + k * n, work);
            mb_copy(n, work, inner.rows + k * n);
        }
        mb_copy(n * n, inner.rows, frame->rows);
        mb_copy(n, inner.curvature, frame->curvature);
        frame->negatives = 0;
        frame->singular = false;
    }
}

bool mb_frame_at(mb_neighbourhood *near, const double *point, double f, double *g) {
    double *work = mb_take_vector(near);
    mb_take_vector(near);
    bool finite = mb_derivatives_at(near, point, f, g) && mb_frame_make(&near->frame, work);
    if (finite && near->problem.jacobian && fabs(near->frame.curvature[0]) < SPOILT)
        sharpen_by_jacobian(near, point, &near->frame, work);
    near->unused = work;
    return finite;
}
