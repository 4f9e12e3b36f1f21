/* Naming a point that is no minimum, where the Hessian has not done so. */
#include "numerics/simplex_qp.h"
#include "verdict/evidence.h"
#include "verdict/hessian.h"
#include <stdlib.h>

enum {
    MOST_FOR_HULL = 12,
    SAMPLES_A_VARIABLE = 6,
    MOST_SAMPLES = MOST_FOR_HULL * SAMPLES_A_VARIABLE
};

static void point_around_x(mb_neighbourhood *near, double widths, double *point) {
    for (size_t i = 0; i < near->n; i++)
        point[i] = near->width[i] * mb_pcg_uniform(&near->pcg, -1, 1);
    mb_step_from(near, near->answer->x, widths, point, point);
}

/* At a kink, stationary means that zero is a mean of the gradients close by (Clarke 1975). */
static bool hull_holds_zero(mb_neighbourhood *near, double *point) {
    size_t n = near->n, count = 0;
    double gradients[MOST_SAMPLES * MOST_FOR_HULL], weights[MOST_SAMPLES], greatest = 0;
    for (size_t k = 0; k < SAMPLES_A_VARIABLE * n; k++) {
        double *g = gradients + count * n;
        point_around_x(near, 1e-4, point);
        double f = mb_value_at(near, point);
        if (!isfinite(f) || !mb_gradient_at(near, point, f, g))
            continue;
        for (size_t i = 0; i < n; i++)
            g[i] *= near->width[i];
        greatest = mb_max(mb_max_norm(n, g), greatest);
        count++;
    }
    void *work = count > 0 ? malloc(mb_simplex_qp_space(count, n)) : NULL;
    near->out_of_memory |= count > 0 && !work;
    bool holds = work && mb_simplex_qp(count, n, gradients, NULL, work, weights, point) &&
                 mb_max_norm(n, point) <= (near->problem->gradient ? 1e-10 : 1e-6) * greatest;
    free(work);
    return holds;
}

bool mb_gradient_is_zero(mb_neighbourhood *near) {
    double *point = mb_take_vector(near), *g = mb_take_vector(near);
    mb_copy(near->n, near->answer->x, point);
    bool zero = mb_gradient_at(near, point, near->answer->f, g) && mb_max_norm(near->n, g) == 0;
    near->unused = point;
    return zero;
}

static bool is_stationary(mb_neighbourhood *near, double *point) {
    const mb_problem *problem = near->problem;
    if (near->n <= MOST_FOR_HULL && (!problem->gradient || (problem->traits & MB_NONSMOOTH)))
        return hull_holds_zero(near, point);
    return mb_gradient_is_zero(near);
}

/* f may rise only in a narrow wedge, around a direction in which it has no curvature. */
static bool falls_along_frame(mb_neighbourhood *near, double *point) {
    size_t n = near->n;
    double *mark = near->unused;
    mb_frame frame = mb_frame_new(near);
    mb_copy(n, near->answer->x, point);
    bool known = near->problem->gradient && n <= MB_JUDGE_DENSE && mb_frame_at(near, point, &frame),
         falls = true;
    for (size_t k = 0; known && falls && k < 2 * n; k++) {
        const double *direction = near->matrix + k / 2 * n;
        mb_step_from(near, near->answer->x,
                     (k % 2 ? -1 : 1) / mb_gap(n, direction, NULL, near->width), direction, point);
        falls = mb_value_at(near, point) <= near->answer->f;
    }
    near->unused = mark;
    return falls;
}

static bool falls_all_around(mb_neighbourhood *near, double *point) {
    double f = near->answer->f;
    bool falls = true;
    mb_copy(near->n, near->answer->x, point);
    for (size_t k = 0; falls && k < 2 * near->n && k < MOST_SAMPLES; k++)
        falls = mb_value_along(near, point, k / 2, (k % 2 ? -1 : 1) * near->width[k / 2]) <= f;
    double least = f;
    for (size_t k = 0; falls && k < MOST_SAMPLES; k++) {
        point_around_x(near, 1, point);
        double value = mb_value_at(near, point);
        least = mb_min(value, least);
        falls = value <= f;
    }
    return falls && least < f && falls_along_frame(near, point);
}

mb_verdict mb_kind_of_non_minimum(mb_neighbourhood *near, bool stationary) {
    double *mark = near->unused, *point = mb_take_vector(near);
    mb_verdict kind = MB_VERDICT_NOT_STATIONARY;
    if (stationary || is_stationary(near, point))
        kind = falls_all_around(near, point) ? MB_VERDICT_MAXIMUM : MB_VERDICT_SADDLE;
    near->unused = mark;
    return kind;
}
