/* The test of regular.c without a matrix. Conjugate gradients give Newton's steps. They also solve
   H v = b for a random b, which they cannot do without meeting every eigenvalue of H: one that is
   negative shows as a direction of negative curvature, and the least ones make up most of v.
   Products that the problem lacks are differences of its gradient. */
#include "verdict/evidence.h"

enum { MOST_STEPS = 6 };

/* The residual that ends a solve; and the share of the remaining budget that all may take. */
static const double SOLVED = 1e-6, BUDGET_SHARE = 0.4;

/* In scales: the box on which the gradient must be linear, and one for when the steps stall. Each
   holds the step so many times. */
static const double SIZE = 1e-7, COARSE_SIZE = 1e-5, MARGIN = 4;

static const double DIFFERENCE_STEP = 1e-6; /* in scales */

/* The error that linear allows, as a share of the change in one component. */
static const double CLOSE = 1.0 / 32;

typedef struct krylov {
    mb_neighbourhood *near;
    size_t n;
    double *z, *g, *step, *probe, *r, *p, *hp, *beside;
    int64_t last_cost; /* at which the test gives up */
    bool up, down;     /* the curvatures met; the first row of the frame curves down */
} krylov;

/* hp = H p, where g is the gradient at z. */
static void multiply(const krylov *k) {
    const mb_problem *problem = &k->near->problem;
    if (problem->hessian_product) {
        mb_pay(k->near, 0, 1, 0);
        problem->hessian_product(problem->data, k->z, k->p, k->hp);
        return;
    }
    double t = DIFFERENCE_STEP / mb_scaled_gap(k->near, k->p, NULL, k->z);
    mb_move(k->n, k->z, t, k->p, k->beside);
    mb_gradient_at(k->near, k->beside, NAN, k->hp);
    mb_move(k->n, k->hp, -1, k->g, k->hp);
    mb_scale(k->n, 1 / t, k->hp, k->hp);
}

/* Solves H v = r, and gives up on a v of more than `reach` scales. */
static bool solve(krylov *k, double *v, double reach) {
    size_t n = k->n;
    double squared = mb_dot(n, k->r, k->r), enough = SOLVED * SOLVED * squared;
    mb_fill(n, 0, v);
    mb_copy(n, k->r, k->p);
    while (!(squared <= enough)) {
        if (k->near->cost > k->last_cost || !(mb_scaled_gap(k->near, v, NULL, k->z) <= reach))
            return false;
        multiply(k);
        double curvature = mb_dot(n, k->p, k->hp), alpha = squared / curvature, before = squared;
        if (!isfinite(alpha))
            return false;
        if (curvature < 0 && !k->down)
            mb_copy(n, k->p, k->near->frame.rows);
        k->down |= curvature < 0;
        k->up |= curvature > 0;
        mb_move(n, v, alpha, k->p, v);
        mb_move(n, k->r, -alpha, k->hp, k->r);
        squared = mb_dot(n, k->r, k->r);
        mb_move(n, k->r, squared / before, k->p, k->p);
    }
    return true;
}

/* Returns the size of the last step, which is not taken; or NaN. */
static double newton(krylov *k) {
    mb_neighbourhood *near = k->near;
    double last = INFINITY;
    for (int steps = 0; steps < MOST_STEPS && mb_gradient_at(near, k->z, NAN, k->g); steps++) {
        mb_scale(k->n, -1, k->g, k->r);
        k->up = k->down = false;
        if (!solve(k, k->step, 2 * near->radius))
            break;
        double size = mb_scaled_gap(near, k->step, NULL, k->z);
        if (size <= SIZE / MARGIN || size >= last / MARGIN)
            return size;
        last = size;
        mb_value_on_ray(near, k->z, 1, k->step, k->z);
    }
    return NAN;
}

/* Whether the gradient changes as the product says, to both sides. A wrong product fails here. */
static bool is_linear_along(const krylov *k, const double *way, double size) {
    size_t n = k->n;
    double length = mb_scaled_gap(k->near, way, NULL, k->z);
    bool linear = true;
    for (int side = -1; linear && length > 0 && side <= 1; side += 2) {
        mb_value_on_ray(k->near, k->z, side * size / length, way, k->p);
        linear = mb_gradient_at(k->near, k->p, NAN, k->r);
        mb_move(n, k->p, -1, k->z, k->p);
        multiply(k);
        mb_move(n, k->r, -1, k->g, k->r);
        linear &= mb_distance(n, k->r, k->hp) <= CLOSE * mb_norm(n, k->hp) / sqrt((double)n);
    }
    return linear;
}

static mb_stationary_kind classify(krylov *k) {
    double step = newton(k), size = step <= SIZE / MARGIN ? SIZE : COARSE_SIZE;
    if (!(step <= size / MARGIN) || !(mb_radii_from_x(k->near, k->z) <= 2))
        return MB_NONE_FOUND;
    for (size_t i = 0; i < k->n; i++)
        k->r[i] = mb_pcg_uniform(&k->near->pcg, -1, 1);
    if (!solve(k, k->probe, INFINITY) || !is_linear_along(k, k->probe, size) ||
        !is_linear_along(k, k->step, size))
        return k->down ? MB_DEGENERATE : MB_NONE_FOUND;
    k->near->spread = step / k->near->radius;
    return !k->down ? MB_REGULAR_MINIMUM : k->up ? MB_REGULAR_SADDLE : MB_REGULAR_MAXIMUM;
}

mb_stationary_kind mb_find_stationary_by_products(mb_neighbourhood *near, double *z) {
    krylov k = {near, near->n, z,
                .last_cost =
                    near->cost + (int64_t)(BUDGET_SHARE * (double)(near->budget - near->cost))};
    k.g = mb_take_vector(near), k.step = mb_take_vector(near), k.probe = mb_take_vector(near);
    k.r = mb_take_vector(near), k.p = mb_take_vector(near), k.hp = mb_take_vector(near);
    k.beside = mb_take_vector(near);
    mb_copy(k.n, near->y, z);
    mb_stationary_kind kind = classify(&k);
    near->unused = k.g;
    return kind;
}
