/* BFGS: an estimate H of the inverse Hessian is corrected at each step so that H y = s (Nocedal
   and Wright, Numerical Optimization, 6.1). */
#include "numerics/matrix.h"
#include "solvers/descent/driver.h"

typedef struct bfgs {
    double *inverse, *hy;
    double gamma; /* the inverse of the curvature just seen */
    bool started;
} bfgs;

static void write_inverse(const void *inverse, size_t n, double *out) {
    mb_copy(n * n, inverse, out);
}

/* The identity, scaled to the curvature just seen. */
static void start(bfgs *b, const mb_descent *d) {
    mb_identity(d->n, b->inverse);
    mb_scale(d->n * d->n, b->gamma, b->inverse, b->inverse);
    b->started = true;
    d->run->write_inverse = write_inverse;
    d->run->inverse_state = b->inverse;
}

/* H += s u^T + u s^T, with u = (1 + y^T H y / s^T y) s / (2 s^T y) - H y / s^T y. */
static void update(const bfgs *b, const mb_descent *d, double sy) {
    size_t n = d->n;
    const double *s = d->s;
    double *u = b->hy;
    double rho = 1 / sy;
    mb_multiply(n, n, b->inverse, d->y, u);
    double half = (1 + rho * mb_dot(n, d->y, u)) / 2;
    for (size_t i = 0; i < n; i++)
        u[i] = rho * (half * s[i] - u[i]);
    mb_add_rank_two(n, s, u, b->inverse);
}

/* The Schur complement of H_ii is the inverse of the Hessian's estimate without variable i. */
static void eliminate(const bfgs *b, size_t n, size_t i) {
    double *row = b->inverse + i * n;
    for (size_t k = 0; k < n; k++) {
        double *other = b->inverse + k * n;
        if (k != i && other[i] != 0) {
            mb_move(n, other, -other[i] / row[i], row, other);
            other[i] = 0;
        }
    }
    mb_fill(n, 0, row);
}

/* A held variable has zeros in its row and column. A freed one starts afresh. */
static void fit_face(const bfgs *b, const mb_descent *d) {
    for (size_t i = 0; d->held && i < d->n; i++) {
        double *diagonal = b->inverse + i * (d->n + 1);
        if (d->held[i] && *diagonal != 0)
            eliminate(b, d->n, i);
        else if (!d->held[i] && *diagonal == 0)
            *diagonal = b->gamma;
    }
}

static bool choose(mb_descent *d, void *state) {
    bfgs *b = state;
    b->started &= !d->fresh;
    /* A step that saw no positive curvature would spoil the estimate. */
    double sy = d->fresh ? 0 : mb_dot(d->n, d->s, d->y);
    if (sy > 0) {
        if (!b->started || d->held)
            b->gamma = sy / mb_dot(d->n, d->y, d->y);
        if (!b->started)
            start(b, d);
        update(b, d, sy);
    }
    if (!b->started)
        return mb_antigradient(d, NULL);
    fit_face(b, d);
    mb_multiply(d->n, d->n, b->inverse, d->g, d->h);
    mb_scale(d->n, -1, d->h, d->h);
    return true;
}

static mb_status solve(mb_run *run, double *x) {
    double *memory = mb_vector(run, run->n * (run->n + 1));
    bfgs state = {.hy = memory, .inverse = memory + run->n};
    return mb_descend_from(run, x, (mb_direction){choose, &state, true});
}

#define BFGS                                                                                       \
    "$$H_{k+1} = (I - r\\,\\mathbf{s}\\mathbf{y}^T) H_k (I - r\\,\\mathbf{y}\\mathbf{s}^T) + "     \
    "r\\,\\mathbf{s}\\mathbf{s}^T, \\quad r = 1/(\\mathbf{y}, \\mathbf{s}).$$"

static const mb_description description = {
    .title = {"The BFGS method", "Метод BFGS"},
    .text = {"The direction is $" MB_HK " = -H_k f'(" MB_XK ")$, where $H_k$ approximates the "
             "inverse of the Hessian. It is updated from the last step $\\mathbf{s}$ and the "
             "change $\\mathbf{y}$ of the gradient:" BFGS "No second derivatives are needed.",
             "Направление равно $" MB_HK " = -H_k f'(" MB_XK ")$, где $H_k$ приближает матрицу, "
             "обратную к матрице Гессе. Она пересчитывается по последнему смещению $\\mathbf{s}$ и "
             "изменению градиента $\\mathbf{y}$:" BFGS "Вторые производные не требуются."},
    .family = &mb_descent_description,
};

const mb_method mb_method_bfgs = {
    .name = "bfgs",
    .summary = "quasi-Newton with a dense inverse Hessian",
    .source = "Nocedal and Wright 2006, 6.1",
    .needs = MB_NEEDS_GRADIENT | MB_NEEDS_MATRIX,
    .default_step = "wolfe",
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
};
