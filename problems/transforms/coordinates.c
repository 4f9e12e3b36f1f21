/* Linear changes of coordinates. The solver works in y, the inner problem sees x = M y, and the
   start and the bounds move with it. M is a rotation, or has one entry in each row: x[i] = scale[i]
   y[from[i]].
 */
#include "numerics/box.h"
#include "problems/rotation.h"
#include "problems/transforms/wrapper.h"

typedef struct change {
    const mb_problem *inner;
    mb_rotation rotation; /* of no reflections where there is none */
    double *scale, *x, *row, *lower, *upper;
    size_t *from;
} change;

/* x = M y */
static const double *push(const change *c, const double *y, double *x) {
    for (size_t i = 0; i < c->inner->n; i++)
        x[i] = c->scale[i] * y[c->from[i]];
    mb_rotate(&c->rotation, x);
    return x;
}

static const double *inner_point(const change *c, const double *y) {
    return push(c, y, c->x);
}

/* y = M^-1 x */
static const double *push_back(const change *c, const double *x, double *y) {
    for (size_t i = 0; i < c->inner->n; i++)
        y[c->from[i]] = x[i] / c->scale[i];
    mb_rotate_back(&c->rotation, y);
    return y;
}

/* Each row g becomes M^T g. */
static void pull_rows(const change *c, size_t rows, double *g) {
    size_t n = c->inner->n;
    for (; rows > 0; rows--, g += n) {
        mb_copy(n, g, c->row);
        mb_rotate_back(&c->rotation, c->row);
        for (size_t i = 0; i < n; i++)
            g[c->from[i]] = c->scale[i] * c->row[i];
    }
}

/* Each symmetric H becomes M^T H M, exactly symmetric. */
static void pull_matrices(const change *c, size_t count, double *h) {
    size_t n = c->inner->n;
    for (; count > 0; count--, h += n * n) {
        pull_rows(c, n, h);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < i; j++)
                mb_swap(1, h + i * n + j, h + j * n + i);
        pull_rows(c, n, h);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < i; j++)
                h[j * n + i] = h[i * n + j];
    }
}

static double value(void *data, const double *y) {
    const change *c = data;
    return c->inner->value(c->inner->data, inner_point(c, y));
}

static void gradient(void *data, const double *y, double *g) {
    const change *c = data;
    c->inner->gradient(c->inner->data, inner_point(c, y), g);
    pull_rows(c, 1, g);
}

static void hessian(void *data, const double *y, double *h) {
    const change *c = data;
    c->inner->hessian(c->inner->data, inner_point(c, y), h);
    pull_matrices(c, 1, h);
}

static void hessian_product(void *data, const double *y, const double *v, double *hv) {
    const change *c = data;
    c->inner->hessian_product(c->inner->data, inner_point(c, y), push(c, v, c->row), hv);
    pull_rows(c, 1, hv);
}

static void piece_values(void *data, const double *y, double *f) {
    const change *c = data;
    c->inner->piece_values(c->inner->data, inner_point(c, y), f);
}

static void piece_gradients(void *data, const double *y, double *g) {
    const change *c = data;
    c->inner->piece_gradients(c->inner->data, inner_point(c, y), g);
    pull_rows(c, c->inner->pieces, g);
}

static void piece_hessians(void *data, const double *y, double *h) {
    const change *c = data;
    c->inner->piece_hessians(c->inner->data, inner_point(c, y), h);
    pull_matrices(c, c->inner->pieces, h);
}

static void residual_values(void *data, const double *y, double *r) {
    const change *c = data;
    c->inner->residual_values(c->inner->data, inner_point(c, y), r);
}

static void jacobian(void *data, const double *y, double *j) {
    const change *c = data;
    c->inner->jacobian(c->inner->data, inner_point(c, y), j);
    pull_rows(c, c->inner->residuals, j);
}

static bool levels_off(void *data, const double *y) {
    const change *c = data;
    return c->inner->levels_off(c->inner->data, inner_point(c, y));
}

static void reseed(void *data, uint64_t seed) {
    const change *c = data;
    c->inner->reseed(c->inner->data, seed);
}

typedef void drawing(change *c, double level, mb_pcg *pcg);

static void draw_rotation(change *c, double level, mb_pcg *pcg) {
    (void)level;
    mb_rotation_draw(&c->rotation, pcg);
}

/* Fisher and Yates's shuffle, repeated until something has moved. */
static void draw_permutation(change *c, double level, mb_pcg *pcg) {
    (void)level;
    for (bool moved = false; !moved;)
        for (size_t i = c->inner->n - 1; i > 0; i--) {
            size_t j = mb_pcg_below(pcg, (uint32_t)i + 1), kept = c->from[i];
            c->from[i] = c->from[j];
            c->from[j] = kept;
            moved |= j != i;
        }
}

static bool maps_back(mb_interval side, double scale) {
    return side.low / scale * scale == side.low && side.high / scale * scale == side.high;
}

/* Powers of 2, so that the start and the bounds map back exactly. Where a bound would overflow or
   underflow, the power is taken nearer to 1. */
static void draw_scales(change *c, double level, mb_pcg *pcg) {
    int most = ilogb(level);
    for (size_t i = 0; i < c->inner->n; i++) {
        int power = (int)mb_pcg_below(pcg, 2 * (uint32_t)most + 1) - most;
        while (power != 0 && !maps_back(mb_box_side(mb_box_of(c->inner), i), ldexp(1, power)))
            power /= 2;
        c->scale[i] = ldexp(1, power);
    }
}

static mb_problem *wrap(const mb_problem *inner, drawing *draw, double level, uint64_t seed,
                        mb_error *error) {
    size_t n = inner->n, reflections = draw == draw_rotation ? n : 0;
    size_t size = sizeof(change) + (5 + reflections) * n * sizeof(double) + n * sizeof(size_t);
    double *start = NULL;
    mb_problem *p = mb_wrapper_new(inner, size, &start, error);
    if (!p)
        return NULL;
    change *c = p->data;
    *c = (change){.inner = inner, .scale = (double *)(c + 1)};
    c->x = c->scale + n;
    c->row = c->x + n;
    c->lower = c->row + n;
    c->upper = c->lower + n;
    c->rotation = (mb_rotation){n, reflections, c->upper + n};
    c->from = (size_t *)(c->rotation.normals + reflections * n);
    for (size_t i = 0; i < n; i++)
        c->scale[i] = 1, c->from[i] = i;
    mb_pcg pcg = mb_pcg_seed(seed, 0);
    draw(c, level, &pcg);

    push_back(c, inner->start, start);
    if (mb_is_boxed(inner)) {
        p->lower_bounds = push_back(c, inner->lower_bounds, c->lower);
        p->upper_bounds = push_back(c, inner->upper_bounds, c->upper);
    }
    p->lower /= c->scale[0];
    p->upper /= c->scale[0];
    p->variables = NULL;
    p->reseed = inner->reseed ? reseed : NULL;
    mb_wrapper_adopt(p, inner,
                     &(mb_problem){.value = value,
                                   .gradient = gradient,
                                   .hessian = hessian,
                                   .hessian_product = hessian_product,
                                   .piece_values = piece_values,
                                   .piece_gradients = piece_gradients,
                                   .piece_hessians = piece_hessians,
                                   .levels_off = levels_off,
                                   .residual_values = residual_values,
                                   .jacobian = jacobian});
    return p;
}

mb_problem *mb_wrap_rotation(const mb_problem *inner, double level, uint64_t seed,
                             mb_error *error) {
    if (inner->n < 2)
        return mb_unsuited("a rotation needs two variables or more", error);
    if (mb_is_boxed(inner))
        return mb_unsuited("a rotated box is no box, so a rotation cannot keep the bounds", error);
    if (inner->n > MB_MAX_MATRIX_VARIABLES)
        return mb_unsuited("a rotation holds a matrix, so its limit is 2,000 variables", error);
    return wrap(inner, draw_rotation, level, seed, error);
}

mb_problem *mb_wrap_permutation(const mb_problem *inner, double level, uint64_t seed,
                                mb_error *error) {
    if (inner->n < 2)
        return mb_unsuited("a permutation needs two variables or more", error);
    return wrap(inner, draw_permutation, level, seed, error);
}

mb_problem *mb_wrap_scaling(const mb_problem *inner, double level, uint64_t seed, mb_error *error) {
    return wrap(inner, draw_scales, level, seed, error);
}
