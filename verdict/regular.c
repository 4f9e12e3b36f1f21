/* A stationary point is regular if the gradient is close to linear on a box around it that holds
   Newton's step several times over. The gradient then vanishes in the box (Miranda's theorem), and
   the signs of the Hessian say what the point is. Given a gradient, values play no part. */
#include "numerics/matrix.h"
#include "text/array.h"
#include "verdict/evidence.h"
#include "verdict/hessian.h"

enum { MOST_STEPS = 30, MOST_BY_VALUES = 12 };

typedef struct newton {
    mb_neighbourhood *near;
    size_t n;
    mb_frame frame;
    double *z, *g, *scale;
    double *u, *step; /* Newton's step, in the frame and in the variables */
} newton;

/* Whether Newton's step from this corner of the box, and from the opposite one, leads back. */
static bool leads_back(const newton *s, const double *corner) {
    mb_neighbourhood *near = s->near;
    double *mark = near->unused, *move = mb_take_vector(near), *point = mb_take_vector(near);
    double *g = mb_take_vector(near), *u = mb_take_vector(near);
    mb_multiply_transposed(s->n, s->n, near->matrix, corner, move);
    bool linear = true;
    for (int side = -1; linear && side <= 1; side += 2) {
        mb_move(s->n, s->z, side, move, point);
        linear = mb_gradient_at(near, point, NAN, g);
        mb_newton_step(&s->frame, g, u, NULL);
        for (size_t k = 0; k < s->n; k++)
            linear &= fabs(u[k] + side * corner[k] - s->u[k]) <= fabs(corner[k]) / 8;
    }
    near->unused = mark;
    return linear;
}

/* The box reaches `size` of the scales along its longest side, and no side is lost in rounding. */
static bool is_linear_on_box(const newton *s, double size) {
    mb_neighbourhood *near = s->near;
    double *mark = near->unused, *corner = mb_take_vector(near);
    for (size_t k = 0; k < s->n; k++)
        corner[k] = mb_gap(s->n, near->matrix + k * s->n, NULL, s->scale);
    double side = size / mb_max_norm(s->n, corner);
    for (size_t k = 0; k < s->n; k++)
        corner[k] = mb_max(mb_max(side, 4 * fabs(s->u[k])), 1e-13 / corner[k]);
    bool linear = leads_back(s, corner);
    for (size_t k = 1; k < s->n; k++)
        corner[k] *= k == 1 || mb_pcg_below(&near->pcg, 2) ? -1 : 1;
    linear = linear && (s->n == 1 || leads_back(s, corner));
    near->unused = mark;
    return linear;
}

/* Differences blur whatever is smaller than their steps. So f must curve up clearly, the box must
   be far larger than the steps, and the values must fall as Newton's step promises. */
static bool is_regular_by_values(const newton *s) {
    mb_neighbourhood *near = s->near;
    double size = INFINITY;
    for (size_t i = 0; i < s->n; i++)
        size = mb_min(near->width[i] / s->scale[i] / 4, size);
    if (s->frame.curvature[0] < 1e-5 || mb_gap(s->n, near->step, NULL, near->width) > 1e-2 ||
        !is_linear_on_box(s, size))
        return false;
    double *end = mb_take_vector(near);
    mb_move(s->n, s->z, 1, s->step, end);
    double miss = mb_value_at(near, end) - mb_value_at(near, s->z) + mb_dot(s->n, s->u, s->u) / 2;
    near->unused = end;
    return fabs(miss) <= mb_dot(s->n, s->u, s->u) / 8 + 4 * near->noise + 1e-12 * near->rise;
}

/* Too small a box drowns in rounding, and too large a one leaves a narrow well or a curved valley.
 */
static bool is_regular(const newton *s, double step_size) {
    if (!s->near->problem->gradient)
        return is_regular_by_values(s);
    static const double sizes[] = {1e-7, 1e-5, 1e-9, 1e-11, 1e-13};
    for (size_t k = 0; k < MB_COUNT(sizes) && !s->frame.singular; k++)
        if ((k == 0 || sizes[k] > step_size) && is_linear_on_box(s, sizes[k]))
            return true;
    return false;
}

static mb_stationary_kind iterate(newton *s, bool *began_curving_down) {
    mb_neighbourhood *near = s->near;
    double last_size = INFINITY;
    for (int k = 0, slow_steps = 0; k < MOST_STEPS; k++) {
        if (!mb_gradient_at(near, s->z, NAN, s->g) || !mb_frame_at(near, s->z, &s->frame))
            break;
        *began_curving_down |= k == 0 && near->problem->hessian && s->frame.curvature[0] < -1e-3;
        mb_newton_step(&s->frame, s->g, s->u, s->step);
        for (size_t i = 0; i < s->n; i++)
            s->scale[i] = mb_scale_at(near, s->z, i);
        double size = mb_gap(s->n, s->step, NULL, s->scale);
        bool small = size <= MB_FINEST_RADIUS / 16;
        bool regular = small && is_regular(s, size);
        mb_move(s->n, s->z, 1, s->step, s->z);
        if (!(mb_radii_from_x(near, s->z) <= 2) || !isfinite(mb_value_at(near, s->z)))
            break;
        if (regular)
            return s->frame.negatives == 0     ? MB_REGULAR_MINIMUM
                   : s->frame.negatives < s->n ? MB_REGULAR_SADDLE
                                               : MB_REGULAR_MAXIMUM;
        slow_steps += small && size >= last_size / 4;
        if (size == 0 || slow_steps == 3)
            return MB_DEGENERATE;
        last_size = size;
    }
    return MB_NONE_FOUND;
}

mb_newton_outcome mb_find_stationary(mb_neighbourhood *near, double *z) {
    const mb_problem *problem = near->problem;
    mb_newton_outcome outcome = {MB_NONE_FOUND, false};
    if ((problem->traits & MB_NONSMOOTH) ||
        near->n > (problem->gradient ? MB_JUDGE_DENSE : MOST_BY_VALUES) ||
        (!problem->gradient && near->rise == 0)) /* differences need a calibration */
        return outcome;
    double *mark = near->unused;
    newton s = {.near = near, .n = near->n, .frame = mb_frame_new(near), .z = z};
    double **vectors[] = {&s.g, &s.scale, &s.u, &s.step};
    for (size_t k = 0; k < MB_COUNT(vectors); k++)
        *vectors[k] = mb_take_vector(near);
    double *from = mb_take_vector(near);
    mb_copy(s.n, z, from);
    outcome.kind = iterate(&s, &outcome.began_curving_down);
    /* Near zero, f may have features far smaller than a variable's scale. */
    if (!problem->gradient && outcome.kind != MB_REGULAR_MINIMUM)
        outcome.kind = MB_NONE_FOUND;
    if (outcome.kind == MB_DEGENERATE && !problem->hessian) {
        mb_copy(s.n, from, z);
        near->fine_share = 0x1p-24;
        outcome.kind = iterate(&s, &outcome.began_curving_down);
        near->fine_share = 1;
    }
    near->unused = mark;
    return outcome;
}
