/* Naming a point that is no minimum. */
#include "numerics/simplex_qp.h"
#include "verdict/evidence.h"
#include "verdict/hessian.h"

enum { MOST_FOR_HULL = 12, SAMPLES_A_VARIABLE = 6, MOST_SAMPLES = 72 };
enum { MOST_ROWS = MOST_SAMPLES + MOST_FOR_HULL, MOST_DOUBLINGS = 16 };

/* The gradients are sampled so many widths from x. A mean of them vanishes if it is this share of
   the greatest. */
static const double CLOSE_BY = 1e-4, VANISHES = 1e-6;

static double value_around_x(mb_neighbourhood *near, double widths, double *point) {
    for (size_t i = 0; i < near->n; i++)
        point[i] = near->width[i] * mb_pcg_uniform(&near->pcg, -1, 1);
    return mb_value_on_ray(near, near->answer->x, widths, point, point);
}

/* -1 if x is at the lower bound of variable i, 1 at the upper one, and otherwise 0. */
static double outward_normal(const mb_neighbourhood *near, size_t i) {
    mb_interval side = mb_box_side(near->box, i);
    double x = near->answer->x[i], close = CLOSE_BY * near->width[i];
    return x - side.low <= close ? -1 : side.high - x <= close ? 1 : 0;
}

/* At a kink, stationary means that zero is a mean of the gradients close by (Clarke 1975), and of
   the outward normals of the box. */
static bool hull_holds_zero(mb_neighbourhood *near, double *point) {
    size_t n = near->n, count = 0;
    double gradients[MOST_ROWS * MOST_FOR_HULL], weights[MOST_ROWS];
    for (size_t k = 0; k < SAMPLES_A_VARIABLE * n; k++) {
        double *g = gradients + count * n, f = value_around_x(near, CLOSE_BY, point);
        if (!isfinite(f) || !mb_gradient_at(near, point, f, g))
            continue;
        for (size_t i = 0; i < n; i++)
            g[i] *= near->width[i];
        count++;
    }
    double greatest = mb_max_norm(count * n, gradients);
    for (size_t i = 0; i < n && count > 0; i++)
        if (outward_normal(near, i) != 0) {
            mb_fill(n, 0, gradients + count * n);
            gradients[count++ * n + i] = greatest * outward_normal(near, i);
        }
    return count > 0 &&
           mb_simplex_qp(count, n, gradients, NULL,
                         mb_take_scratch(near, mb_simplex_qp_space(count, n)), weights, point) &&
           mb_max_norm(n, point) <= VANISHES * greatest;
}

static bool is_stationary(mb_neighbourhood *near, double *point) {
    const mb_problem *problem = &near->problem;
    if (near->n <= MOST_FOR_HULL && (!problem->gradient || (problem->traits & MB_NONSMOOTH)))
        return hull_holds_zero(near, point);
    return mb_mirrored_gradient(near, near->answer->x, near->answer->f, point) &&
           mb_max_norm(near->n, point) == 0;
}

/* f may rise only in a narrow wedge, around a direction in which it has no curvature; and
   rounding may hide that over a width. */
static bool falls_all_around(mb_neighbourhood *near, double *point) {
    size_t n = near->n;
    const double *x = near->answer->x;
    double f = near->answer->f;
    bool falls = true;
    for (size_t k = 0; falls && k < MOST_SAMPLES; k++)
        falls = value_around_x(near, 1, point) <= f;
    bool framed = falls && n <= MB_JUDGE_DENSE && mb_frame_at(near, x, f, point);
    for (size_t k = 0; framed && falls && k < 2 * n; k++) {
        const double *row = near->frame.rows + k / 2 * n;
        double t = (k % 2 ? -1 : 1) / mb_gap(n, row, NULL, near->width), there = f;
        for (int j = 0; there == f && j < MOST_DOUBLINGS; j++)
            there = mb_value_on_ray(near, x, ldexp(t, j), row, point);
        falls = there <= f;
    }
    return falls;
}

mb_verdict mb_kind_of_non_minimum(mb_neighbourhood *near, mb_stationary_kind stationary) {
    if (stationary >= MB_REGULAR_SADDLE)
        return stationary == MB_REGULAR_SADDLE ? MB_VERDICT_SADDLE : MB_VERDICT_MAXIMUM;
    double *point = mb_take_vector(near);
    mb_verdict kind = MB_VERDICT_NOT_STATIONARY;
    if (stationary || is_stationary(near, point))
        kind = falls_all_around(near, point) ? MB_VERDICT_MAXIMUM : MB_VERDICT_SADDLE;
    near->unused = point;
    return kind;
}
