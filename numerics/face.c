#include "numerics/face.h"

#include "numerics/vector.h"
#include <stdlib.h>

/* The most numbers that one call of the whole problem may return. */
static const size_t MOST_OUTPUT = (size_t)1 << 26U;

double mb_box_reach(mb_box box) {
    double reach = -1;
    for (size_t i = 0; i < box.count; i++) {
        reach = isfinite(box.lower[i]) ? mb_max(fabs(box.lower[i]), reach) : reach;
        reach = isfinite(box.upper[i]) ? mb_max(fabs(box.upper[i]), reach) : reach;
    }
    return reach;
}

void mb_face_restrict(const mb_face *face, const double *from, double *to) {
    for (size_t i = 0; i < face->problem.n; i++)
        to[i] = from[face->index ? face->index[i] : i];
}

void mb_face_lift(const mb_face *face, const double *from, double *to) {
    mb_box box = mb_box_of(&face->whole);
    for (size_t i = face->whole.n, k = face->problem.n; i-- > 0;)
        to[i] = face->index && mb_box_fixes(box, i) ? box.lower[i] : from[--k];
}

void mb_face_spread(const mb_face *face, double fill, double *v) {
    mb_face_lift(face, v, v);
    for (size_t i = 0; face->index && i < face->whole.n; i++)
        v[i] = mb_box_fixes(mb_box_of(&face->whole), i) ? fill : v[i];
}

void mb_face_spread_matrix(const mb_face *face, double *a) {
    size_t n = face->whole.n, m = face->problem.n;
    for (size_t i = n, k = m; face->index && i-- > 0;) {
        if (mb_box_fixes(mb_box_of(&face->whole), i)) {
            mb_fill(n, 0, a + i * n);
        } else {
            memmove(a + i * n, a + --k * m, m * sizeof *a);
            mb_face_spread(face, 0, a + i * n);
        }
    }
}

static const double *lifted(const mb_face *face, const double *x) {
    for (size_t i = 0; i < face->problem.n; i++)
        face->point[face->index[i]] = x[i];
    return face->point;
}

typedef void derivative(void *data, const double *x, double *out);

static void gradients(const mb_face *face, derivative *call, size_t count, const double *x,
                      double *g) {
    call(face->whole.data, lifted(face, x), face->output);
    for (size_t k = 0; k < count; k++)
        mb_face_restrict(face, face->output + k * face->whole.n, g + k * face->problem.n);
}

static void hessians(const mb_face *face, derivative *call, size_t count, const double *x,
                     double *h) {
    size_t n = face->problem.n, whole = face->whole.n;
    call(face->whole.data, lifted(face, x), face->output);
    for (size_t k = 0; k < count * n; k++)
        mb_face_restrict(face, face->output + (k / n * whole + face->index[k % n]) * whole,
                         h + k * n);
}

static double value(void *data, const double *x) {
    const mb_face *face = data;
    return face->whole.value(face->whole.data, lifted(face, x));
}

static void gradient(void *data, const double *x, double *g) {
    const mb_face *face = data;
    gradients(face, face->whole.gradient, 1, x, g);
}

static void hessian(void *data, const double *x, double *h) {
    const mb_face *face = data;
    hessians(face, face->whole.hessian, 1, x, h);
}

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    const mb_face *face = data;
    for (size_t i = 0; i < face->problem.n; i++)
        face->direction[face->index[i]] = v[i];
    face->whole.hessian_product(face->whole.data, lifted(face, x), face->direction, face->output);
    mb_face_restrict(face, face->output, hv);
}

static void piece_values(void *data, const double *x, double *f) {
    const mb_face *face = data;
    face->whole.piece_values(face->whole.data, lifted(face, x), f);
}

static void piece_gradients(void *data, const double *x, double *g) {
    const mb_face *face = data;
    gradients(face, face->whole.piece_gradients, face->whole.pieces, x, g);
}

static void piece_hessians(void *data, const double *x, double *h) {
    const mb_face *face = data;
    hessians(face, face->whole.piece_hessians, face->whole.pieces, x, h);
}

static void residual_values(void *data, const double *x, double *r) {
    const mb_face *face = data;
    face->whole.residual_values(face->whole.data, lifted(face, x), r);
}

static void jacobian(void *data, const double *x, double *j) {
    const mb_face *face = data;
    gradients(face, face->whole.jacobian, face->whole.residuals, x, j);
}

static void reseed(void *data, uint64_t seed) {
    const mb_face *face = data;
    face->whole.reseed(face->whole.data, seed);
}

static bool levels_off(void *data, const double *x) {
    const mb_face *face = data;
    return face->whole.levels_off(face->whole.data, lifted(face, x));
}

static const mb_interval *lifted_box(const mb_face *face, const mb_interval *box) {
    for (size_t i = 0; i < face->problem.n; i++)
        face->box[face->index[i]] = box[i];
    return face->box;
}

static bool enclose(void *data, const mb_interval *box, mb_interval *g, mb_interval *h) {
    const mb_face *face = data;
    size_t n = face->problem.n, whole = face->whole.n;
    mb_interval *whole_g = face->intervals, *whole_h = whole_g + whole;
    if (!face->whole.enclose(face->whole.data, lifted_box(face, box), whole_g, h ? whole_h : NULL))
        return false;
    for (size_t i = 0; i < n; i++)
        g[i] = whole_g[face->index[i]];
    for (size_t k = 0; h && k < n * n; k++)
        h[k] = whole_h[face->index[k / n] * whole + face->index[k % n]];
    return true;
}

static bool enclose_slopes(void *data, const mb_interval *box, const double *directions,
                           mb_interval *slopes) {
    const mb_face *face = data;
    size_t n = face->problem.n, whole = face->whole.n;
    mb_fill(whole * whole, 0, face->output);
    for (size_t k = 0; k < n * n; k++)
        face->output[k / n * whole + face->index[k % n]] = directions[k];
    if (!face->whole.enclose_slopes(face->whole.data, lifted_box(face, box), face->output,
                                    face->intervals))
        return false;
    for (size_t k = 0; k < n; k++)
        slopes[k] = face->intervals[k];
    return true;
}

/* Whether the whole has this matrix, and the face can offer it. If so `room` grows to hold it. */
static bool offers(const mb_face *face, bool exists, size_t rows, size_t *room) {
    size_t whole = face->whole.n;
    if (!exists || face->problem.n > MB_MAX_MATRIX_VARIABLES || rows > MOST_OUTPUT / whole)
        return false;
    *room = rows * whole > *room ? rows * whole : *room;
    return true;
}

static bool wrap_callbacks(mb_face *face) {
    const mb_problem *w = &face->whole;
    mb_problem *p = &face->problem;
    size_t n = w->n, room = n, intervals = n;
    p->data = face;
    p->value = value;
    p->gradient = w->gradient ? gradient : NULL;
    p->hessian_product = w->hessian_product ? hessian_product : NULL;
    p->piece_values = w->piece_values ? piece_values : NULL;
    p->residual_values = w->residual_values ? residual_values : NULL;
    p->reseed = w->reseed ? reseed : NULL;
    p->levels_off = w->levels_off ? levels_off : NULL;
    p->hessian = offers(face, w->hessian, n, &room) ? hessian : NULL;
    p->jacobian = offers(face, w->jacobian, w->residuals, &room) ? jacobian : NULL;
    p->piece_gradients =
        offers(face, w->piece_gradients, w->pieces, &room) ? piece_gradients : NULL;
    p->piece_hessians =
        offers(face, w->piece_hessians, w->pieces * n, &room) ? piece_hessians : NULL;
    p->enclose = offers(face, w->enclose, n + 1, &intervals) ? enclose : NULL;
    p->enclose_slopes =
        offers(face, p->enclose && w->enclose_slopes, n, &room) ? enclose_slopes : NULL;
    face->output = malloc(room * sizeof *face->output);
    face->box = malloc((n + intervals) * sizeof *face->box);
    face->intervals = face->box ? face->box + n : NULL;
    return face->output && face->box;
}

static bool take_out_fixed(mb_face *face) {
    const mb_problem *whole = &face->whole;
    mb_problem *p = &face->problem;
    size_t n = whole->n;
    face->index = calloc(n, sizeof *face->index);
    face->point = calloc(5 * n, sizeof *face->point);
    if (!face->index || !face->point || !wrap_callbacks(face))
        return false;
    double *lower = face->point + 2 * n, *upper = lower + n, *start = upper + n;
    face->direction = face->point + n;
    for (size_t i = 0, k = 0; i < n; i++) {
        face->point[i] = whole->lower_bounds[i];
        face->box[i] = mb_box_side(mb_box_of(whole), i);
        if (!mb_box_fixes(mb_box_of(whole), i))
            face->index[k++] = i;
    }
    mb_face_restrict(face, whole->lower_bounds, lower);
    mb_face_restrict(face, whole->upper_bounds, upper);
    if (whole->start)
        mb_face_restrict(face, whole->start, start);
    p->lower_bounds = lower;
    p->upper_bounds = upper;
    p->start = start;
    p->variables = NULL;
    return true;
}

bool mb_face_open(mb_face *face, const mb_problem *whole) {
    *face = (mb_face){.problem = *whole, .whole = *whole};
    mb_problem *p = &face->problem;
    p->n = mb_free_count(whole);
    p->truth = NULL;
    p->close = NULL;
    if (p->n < whole->n && !take_out_fixed(face))
        return false;
    if (mb_box_reach(mb_box_of(p)) < 0) {
        p->traits &= ~(unsigned)MB_BOUNDED;
        p->lower_bounds = p->upper_bounds = NULL;
    }
    return true;
}

void mb_face_close(mb_face *face) {
    free(face->index);
    free(face->point);
    free(face->output);
    free(face->box);
}
