/* A stationary point is regular if the gradient is close to linear on a box around it that holds
   Newton's step several times over. The gradient then vanishes in the box (Miranda's theorem), and
   the signs of the Hessian say what the point is. With no gradient, the values must be close to a
   quadratic. The box is a cube in the Hessian's frame, so the units do not matter. */
#include "numerics/matrix.h"
#include "text/array.h"
#include "verdict/evidence.h"
#include "verdict/hessian.h"

enum { MOST_STEPS = 12, MOST_BY_VALUES = 3, MOST_SLOW_STEPS = 3 };

/* The error that "close to" allows, and how many times the box holds the step. */
static const double CLOSE = 1.0 / 8, MARGIN = 4;

/* In scales: the sizes of box to try, a side that rounding spares, and the longest side. Too small
   a box drowns in rounding, and too large a one leaves a narrow well or a curved valley. */
static const double SIZES[] = {1e-7, 1e-5, 1e-9, 1e-11, 1e-13}, LEAST_SIDE = 1e-13, MOST_SIDE = 0.1;

/* In the values' test, the square of the box's side is so many times the noise. */
static const double SIGNAL = 1e4;

typedef struct newton {
    mb_neighbourhood *near;
    size_t n;
    double *z, f;
    double *g, *u, *step; /* the gradient; Newton's step, in the frame and in the variables */
    double *corner, *move, *point;
} newton;

/* Whether Newton's step from this corner of the box, and from the opposite one, leads back. */
static bool leads_back(const newton *s) {
    mb_neighbourhood *near = s->near;
    bool linear = true;
    mb_multiply_transposed(s->n, s->n, near->frame.rows, s->corner, s->move);
    for (int side = -1; linear && side <= 1; side += 2) {
        mb_move(s->n, s->z, side, s->move, s->point);
        linear = mb_gradient_at(near, s->point, NAN, s->g);
        mb_newton_step(&near->frame, s->g, s->point, NULL);
        for (size_t k = 0; k < s->n; k++)
            linear &=
                fabs(s->point[k] + side * s->corner[k] - s->u[k]) <= CLOSE * fabs(s->corner[k]);
    }
    return linear;
}

static bool is_linear_on_box(const newton *s, double size) {
    mb_neighbourhood *near = s->near;
    double *corner = s->corner;
    for (size_t k = 0; k < s->n; k++)
        corner[k] = mb_scaled_gap(near, near->frame.rows + k * s->n, NULL, s->z);
    double side = size / mb_max_norm(s->n, corner);
    for (size_t k = 0; k < s->n; k++)
        corner[k] = mb_max(mb_max(side, MARGIN * fabs(s->u[k])), LEAST_SIDE / corner[k]);
    if (!leads_back(s))
        return false;
    for (size_t k = 1; k < s->n; k++)
        corner[k] *= k == 1 || mb_pcg_below(&near->pcg, 2) ? -1 : 1;
    return s->n == 1 || leads_back(s);
}

static bool is_linear(const newton *s, double step_size) {
    for (size_t k = 0; k < MB_COUNT(SIZES) && !s->near->frame.singular; k++)
        if ((k == 0 || SIZES[k] > step_size) && is_linear_on_box(s, SIZES[k]))
            return true;
    return false;
}

/* Where the vertex lies, if f at point +- t direction is that of a parabola with this curvature; or
   else NaN. */
static double vertex(mb_neighbourhood *near, const double *point, double f, const double *direction,
                     double t, double curvature) {
    double *sample = mb_take_vector(near);
    double ahead = mb_value_on_ray(near, point, t, direction, sample) - f;
    double behind = mb_value_on_ray(near, point, -t, direction, sample) - f;
    near->unused = sample;
    bool fits = fabs((ahead + behind) / (t * t) - curvature) <= 2 * CLOSE * fabs(curvature);
    return fits ? fabs((ahead - behind) / (2 * t * curvature)) : NAN;
}

/* Two distances along each direction tell a parabola from a kink or a quartic. */
bool mb_values_agree(mb_neighbourhood *near, const double *point, double f, size_t first) {
    size_t n = near->n;
    double *corner = mb_take_vector(near), side = sqrt(SIGNAL * near->noise), total = 0;
    bool agree = true;
    mb_fill(n, 0, corner);
    near->spread = 0;
    for (size_t k = first; agree && k < n; k++) {
        const double *row = near->frame.rows + k * n;
        double sign = near->frame.curvature[k] < 0 ? -1 : 1,
               length = mb_scaled_gap(near, row, NULL, point);
        double offset =
            side * length <= MOST_SIDE ? vertex(near, point, f, row, side / MARGIN, sign) : NAN;
        agree = MARGIN * offset <= side && MARGIN * vertex(near, point, f, row, side, sign) <= side;
        near->spread += offset * length / near->radius;
        total += sign > 0;
        mb_move(n, corner, sign < 0 ? 0 : mb_pcg_below(&near->pcg, 2) ? 1 : -1, row, corner);
    }
    agree = agree && (total < 2 || MARGIN * vertex(near, point, f, corner, side, total) <= side);
    near->unused = corner;
    return agree;
}

static mb_stationary_kind iterate(newton *s) {
    mb_neighbourhood *near = s->near;
    bool by_values = !near->problem.gradient;
    double last_size = INFINITY;
    for (int k = 0, slow_steps = 0; k < (by_values ? MOST_BY_VALUES : MOST_STEPS); k++) {
        if (!mb_frame_at(near, s->z, s->f, s->g))
            break;
        mb_newton_step(&near->frame, s->g, s->u, s->step);
        double size = mb_scaled_gap(near, s->step, NULL, s->z);
        bool small = size <= MB_FINEST_RADIUS / (MARGIN * MARGIN);
        bool regular = !by_values && small && is_linear(s, size);
        mb_move(s->n, s->z, 1, s->step, s->z);
        if (!(mb_radii_from_x(near, s->z) <= 2) || !isfinite(s->f = mb_value_at(near, s->z)))
            break;
        if (regular || (by_values && mb_values_agree(near, s->z, s->f, 0)))
            return near->frame.negatives == 0     ? MB_REGULAR_MINIMUM
                   : near->frame.negatives < s->n ? MB_REGULAR_SADDLE
                                                  : MB_REGULAR_MAXIMUM;
        slow_steps += small && size >= last_size / MARGIN;
        if (size == 0 || slow_steps == MOST_SLOW_STEPS)
            return by_values ? MB_NONE_FOUND : MB_DEGENERATE;
        last_size = size;
    }
    return MB_NONE_FOUND;
}

mb_stationary_kind mb_find_stationary(mb_neighbourhood *near, double *z) {
    newton s = {.near = near, .n = near->n, .z = z, .f = near->fy};
    double **vectors[] = {&s.g, &s.u, &s.step, &s.corner, &s.move, &s.point};
    for (size_t k = 0; k < MB_COUNT(vectors); k++)
        *vectors[k] = mb_take_vector(near);
    mb_copy(s.n, near->y, z);
    near->spread = 0;
    mb_stationary_kind kind = iterate(&s);
    near->unused = s.g;
    return kind;
}
