/* Newton's step says how far the minimum is, whatever the units of x and f, and the Hessian says
   whether it is one. Variables that a bound stops are held, and the step is that of the others. */
#include "minimize/auto/search.h"
#include "numerics/frame.h"
#include "numerics/hessian.h"
#include "numerics/matrix.h"

enum { MOST_STEPS = 40, MOST_CUTS = 20 };

typedef struct newton {
    mb_search *search;
    size_t n;
    mb_box box;
    bool *held;
    double *hessian; /* without bounds, in the place of the frame's rows */
    mb_frame frame;
    double *g, *u, *step, *work;
    double size;     /* of the step, as a share of the scales */
    double promised; /* the fall in f */
} newton;

static void counted_gradient(void *run, const double *x, double *g) {
    mb_gradient(run, x, g);
}

/* A step upwards if it fits, or else downwards; or else half the way to the farther bound. */
static double fitted(mb_interval side, double x, double length) {
    if (!(x + length > side.high))
        return length;
    if (x - length >= side.low)
        return -length;
    return ((side.high - x > x - side.low ? side.high : side.low) - x) / 2;
}

static void difference_hessian(const newton *m) {
    mb_search *s = m->search;
    for (size_t i = 0; i < m->n; i++)
        m->step[i] = fitted(mb_box_side(m->box, i), s->x[i], 0x1p-26 * mb_search_scale(s, i));
    mb_hessian_from_gradients(m->n, (mb_gradient_source){counted_gradient, s->run}, s->x, m->g,
                              m->step, m->hessian, m->work);
}

/* Holds also the variables that cannot move along `sign` times the direction. Returns their count.
 */
static size_t hold_blocked(const newton *m, const double *direction, double sign) {
    size_t count = 0;
    for (size_t i = 0; i < m->box.count; i++)
        if (!m->held[i] && mb_box_blocks(m->box, i, m->search->x[i], sign * direction[i])) {
            m->held[i] = true;
            count++;
        }
    return count;
}

static void hold_pressed(const newton *m) {
    memset(m->held, 0, m->n * sizeof *m->held);
    hold_blocked(m, m->g, -1);
}

/* A held variable is cut loose from the others, and then struck from the directions. */
static bool make_frame(newton *m) {
    size_t n = m->n, entries = m->box.count * n;
    for (size_t k = 0; k < entries; k++)
        m->frame.rows[k] = m->held[k / n] || m->held[k % n] ? k / n == k % n : m->hessian[k];
    if (!mb_frame_make(&m->frame, m->work))
        return false;
    for (size_t k = 0; k < entries; k++)
        m->frame.rows[k] = m->held[k % n] ? 0 : m->frame.rows[k];
    return true;
}

/* The step goes downhill along every direction that curves, and leaves the flat ones alone. */
static bool find_step(newton *m) {
    if (!make_frame(m))
        return false;
    mb_multiply(m->n, m->n, m->frame.rows, m->g, m->u);
    for (size_t k = 0; k < m->n; k++)
        m->u[k] = mb_frame_is_flat(&m->frame, k) ? 0 : -m->u[k];
    mb_multiply_transposed(m->n, m->n, m->frame.rows, m->u, m->step);
    m->size = mb_relative_length(m->search, m->step);
    m->promised = mb_dot(m->n, m->u, m->u) / 2;
    return isfinite(m->size);
}

/* Of a slope against a bound only the sign matters, and it may be infinite, as that of a root is.
 */
static bool differentiate(newton *m) {
    mb_search *s = m->search;
    mb_gradient(s->run, s->x, m->g);
    hold_pressed(m);
    for (size_t i = 0; i < m->n; i++)
        if (m->held[i] && isinf(m->g[i]))
            m->g[i] = copysign(1, m->g[i]);
    if (!mb_all_finite(m->n, m->g))
        return false;
    if (s->run->problem->hessian)
        mb_hessian(s->run, s->x, m->hessian);
    else
        difference_hessian(m);
    return find_step(m);
}

static bool poll_near_and_far(mb_search *s, const double *direction) {
    return mb_poll_along(s, direction, 1e-3) || mb_poll_along(s, direction, 0.1);
}

static bool curves_down(const newton *m) {
    return m->frame.negatives > 0 && !mb_frame_is_flat(&m->frame, 0);
}

/* The direction's own length is the one over which f falls by a half. */
static bool poll_downward_curve(const newton *m) {
    mb_search *s = m->search;
    double visible = sqrt(1e3 * mb_search_rounding(s)) * mb_relative_length(s, m->frame.rows);
    return poll_near_and_far(s, m->frame.rows) ||
           (visible > 0 && visible < 1e3 && mb_poll_along(s, m->frame.rows, visible));
}

/* The side of the direction of which the bounds leave more. */
static double freer_side(const newton *m, const double *direction) {
    double balance = 0;
    for (size_t i = 0; i < m->box.count; i++) {
        double x = m->search->x[i], part = direction[i] / mb_search_scale(m->search, i);
        balance +=
            part * part * (mb_box_blocks(m->box, i, x, -part) - mb_box_blocks(m->box, i, x, part));
    }
    return balance < 0 ? -1 : 1;
}

/* Releases the variables whose slope against a bound a slight move of x could undo. Returns whether
   there was one. */
static bool release_slack(const newton *m) {
    bool released = false;
    for (size_t i = 0; i < m->box.count; i++)
        for (size_t j = 0; j < m->n && m->held[i]; j++) {
            double change = 1e-6 * fabs(m->hessian[i * m->n + j]) * mb_search_scale(m->search, j);
            if (isfinite(change) && fabs(m->g[i]) < change) {
                m->held[i] = false;
                released = true;
            }
        }
    return released;
}

/* Where the way down leads out of the box, there may be another within a face. */
static bool leave_saddle(newton *m) {
    bool changed = release_slack(m);
    for (bool framed = !changed || make_frame(m); framed && curves_down(m);
         framed = make_frame(m)) {
        if (poll_downward_curve(m))
            return true;
        if (!hold_blocked(m, m->frame.rows, freer_side(m, m->frame.rows)))
            break;
        changed = true;
    }
    if (changed) {
        hold_pressed(m);
        find_step(m);
    }
    return false;
}

/* Goes as far as the first bound that the step would cross, if there is one and f does not rise. A
   little more makes sure that rounding does not stop it short. */
static bool step_to_bound(newton *m) {
    mb_search *s = m->search;
    while (hold_blocked(m, m->step, 1) && find_step(m))
        continue;
    double t = mb_box_longest_step(m->box, s->x, m->step) * (1 + 1e-9);
    if (!(t < 1))
        return false;
    double f = mb_value_towards(s, m->step, t);
    if (!(f <= s->f + mb_search_rounding(s)))
        return false;
    mb_go_along(s, m->step, t, f);
    return true;
}

/* A term such as xyz is level along each of its variables, and falls only between them. */
static bool poll_between_flat_directions(const newton *m) {
    mb_search *s = m->search;
    size_t flats = 0;
    mb_fill(m->n, 0, m->step);
    for (size_t k = 0; k < m->n; k++) {
        const double *row = m->frame.rows + k * m->n;
        if (!mb_frame_is_flat(&m->frame, k))
            continue;
        double weight = mb_pcg_uniform(&s->pcg, -1, 1) / mb_relative_length(s, row);
        mb_move(m->n, m->step, weight, row, m->step);
        flats++;
    }
    return flats > 1 && poll_near_and_far(s, m->step);
}

static bool is_on_a_bound(const newton *m) {
    for (size_t i = 0; i < m->box.count; i++)
        if (m->search->x[i] == m->box.lower[i] || m->search->x[i] == m->box.upper[i])
            return true;
    return false;
}

/* Where the curvature is next to nothing, a cubic or quartic term decides. So it may where a slope
   against a bound is next to nothing. */
static bool leave_degenerate_point(const newton *m) {
    mb_search *s = m->search;
    const double *softest = m->frame.rows;
    for (size_t k = 0; k < m->n; k++) {
        const double *row = m->frame.rows + k * m->n;
        if (mb_frame_is_flat(&m->frame, k) && poll_near_and_far(s, row))
            return true;
        softest = mb_relative_length(s, row) > mb_relative_length(s, softest) ? row : softest;
    }
    if (!m->frame.singular && !is_on_a_bound(m))
        return mb_poll_along(s, softest, 1e-3);
    /* Few directions at random lead into a corner. */
    for (int k = 0; k < MB_RANDOM_DIRECTIONS * (is_on_a_bound(m) ? 8 : 1); k++)
        if (poll_between_flat_directions(m))
            return true;
    return mb_poll_around(s);
}

static void take_step(const newton *m, double f) {
    mb_go_to(m->search, m->step, 1, f);
}

static bool cut_step(const newton *m) {
    mb_search *s = m->search;
    for (int k = 0; k < MOST_CUTS; k++) {
        mb_scale(m->n, 0.25, m->step, m->step);
        double f = mb_value_towards(s, m->step, 1);
        if (f < s->f - mb_search_rounding(s)) {
            take_step(m, f);
            return true;
        }
    }
    return false;
}

/* A variable that started at 0 has no scale to go by, so the fall in f must be negligible too. */
static bool is_negligible(const newton *m) {
    return m->size <= m->search->tol && m->promised <= mb_negligible_fall(m->search);
}

/* Returns MB_SETTLED once the step is negligible, or rounding keeps it from shrinking. A step that
   f is too coarse to judge is taken on the gradient's word. */
static mb_finding iterate(newton *m) {
    mb_search *s = m->search;
    double last_size = INFINITY;
    for (int k = 0; k < MOST_STEPS && differentiate(m); k++) {
        if (leave_saddle(m)) {
            s->doing = m->frame.negatives == m->n ? MB_LEFT_MAXIMUM : MB_LEFT_SADDLE;
            return MB_ESCAPED;
        }
        if (step_to_bound(m)) {
            s->doing = MB_TOOK_NEWTON_STEPS;
            continue;
        }
        if (m->size <= DBL_EPSILON)
            return MB_SETTLED;
        bool last = is_negligible(m);
        double f = mb_value_towards(s, m->step, 1), coarse = 1e3 * mb_search_rounding(s);
        bool unresolved = m->promised <= coarse && f <= s->f + coarse && m->frame.negatives == 0;
        if (f < s->f && !unresolved && !last)
            mb_go_along(s, m->step, 1, f);
        else if (f < s->f || (unresolved && m->size < 0.9 * last_size))
            take_step(m, f);
        else if (unresolved || last || m->size <= 1e-6)
            return MB_SETTLED;
        else if (!cut_step(m))
            return MB_UNSURE;
        if (last)
            return MB_SETTLED;
        s->doing = MB_TOOK_NEWTON_STEPS;
        last_size = m->size;
    }
    return MB_UNSURE;
}

mb_finding mb_settle(mb_search *s) {
    size_t n = s->n;
    mb_box box = s->run->box;
    if (!s->work) {
        s->work = mb_vector(s->run, (n + 6 + box.count) * n);
        s->held = mb_scratch(s->run, n, sizeof *s->held);
    }
    newton m = {.search = s,
                .n = n,
                .box = box,
                .held = s->held,
                .g = s->work,
                .u = s->work + n,
                .step = s->work + 2 * n};
    m.work = s->work + 3 * n;
    m.frame = (mb_frame){.n = n, .curvature = s->work + 5 * n, .rows = s->work + 6 * n};
    m.hessian = m.frame.rows + box.count * n;
    mb_finding found = iterate(&m);
    if (found == MB_SETTLED ? leave_degenerate_point(&m)
                            : found == MB_UNSURE && mb_poll_around(s)) {
        s->doing = mb_all_finite(n, m.g) ? MB_WENT_LOWER : MB_LEFT_SINGULARITY;
        return MB_ESCAPED;
    }
    return found;
}
