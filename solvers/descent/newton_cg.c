/* Truncated Newton: conjugate gradients solve f''(x) h = -f'(x) roughly, from products of the
   Hessian and a vector (Nocedal and Wright, Numerical Optimization, 7.1). The pairs of
   limited-memory BFGS are the preconditioner. */
#include "solvers/descent/driver.h"
#include "solvers/descent/pairs.h"
#include "solvers/product.h"

enum { MEMORY };
static const mb_param params[] = {
    {"memory", MB_PARAM_INTEGER, "5", "[0, 1000]", "the pairs kept for the preconditioner"}, {0}};

typedef struct newton_cg {
    mb_pairs pairs;
    double first_g_norm;
    double *r, *z;  /* the residual, and the same preconditioned */
    double *p, *hp; /* the inner direction, and the Hessian times it */
    double *work;
} newton_cg;

/* Makes p conjugate to the earlier ones. Takes the last r.z, or 0, and returns the new one. */
static double conjugate(newton_cg *c, size_t n, double last_rz) {
    mb_copy(n, c->r, c->z);
    mb_pairs_apply(&c->pairs, c->z);
    double rz = mb_dot(n, c->r, c->z);
    if (last_rz == 0)
        mb_copy(n, c->z, c->p);
    else
        mb_move(n, c->z, rz / last_rz, c->p, c->p);
    return rz;
}

static double curvature_along(newton_cg *c, const mb_descent *d) {
    mb_hessian_product(d->run, d->x, d->whole_g, c->p, c->hp, c->work);
    for (size_t i = 0; d->held && i < d->n; i++)
        c->hp[i] = d->held[i] ? 0 : c->hp[i];
    return mb_dot(d->n, c->p, c->hp);
}

/* Stops at a small residual, or when the last step lowered the quadratic model by less than half
   as much as the mean one (Nash and Sofer's test). Returns the number of steps. */
static size_t solve_roughly(newton_cg *c, mb_descent *d) {
    size_t n = d->n, steps = 0;
    double enough = mb_min(sqrt(d->g_norm / c->first_g_norm), 0.5) * d->g_norm;
    double rz = 0, fall = 0;
    mb_fill(n, 0, d->h);
    mb_scale(n, -1, d->g, c->r);
    while (steps < n) {
        rz = conjugate(c, n, rz);
        double alpha = isnormal(rz) ? rz / curvature_along(c, d) : NAN;
        if (!(alpha > 0 && isfinite(alpha)))
            break;
        mb_move(n, d->h, alpha, c->p, d->h);
        mb_move(n, c->r, -alpha, c->hp, c->r);
        fall += alpha * rz;
        steps++;
        if (mb_norm(n, c->r) <= enough || alpha * rz <= fall / (double)steps / 2) {
            mb_pairs_add(&c->pairs, c->p, c->hp);
            break;
        }
    }
    return steps;
}

static bool choose(mb_descent *d, void *state) {
    newton_cg *c = state;
    if (d->fresh) {
        c->pairs.count = 0;
        c->first_g_norm = d->g_norm;
        return mb_antigradient(d, NULL);
    }
    mb_pairs_add(&c->pairs, d->s, d->y);
    mb_pairs_hold(&c->pairs, d->held);
    if (solve_roughly(c, d) > 0)
        return true;
    /* No positive curvature at all: the first inner direction still descends. */
    mb_copy(d->n, c->p, d->h);
    return c->pairs.count > 0;
}

static mb_status solve(mb_run *run, double *x) {
    size_t n = run->n;
    double *memory = mb_vector(run, 6 * n);
    newton_cg state = {.pairs = mb_pairs_open(run, (size_t)run->params[MEMORY].number),
                       .r = memory,
                       .z = memory + n,
                       .p = memory + 2 * n,
                       .hp = memory + 3 * n,
                       .work = memory + 4 * n};
    return mb_descend_from(run, x, (mb_direction){choose, &state, true});
}

#define NEWTON "$$f''(" MB_XK ")\\," MB_HK " = -f'(" MB_XK ")$$"

static const mb_description description = {
    .title = {"The truncated Newton method", "Усечённый метод Ньютона"},
    .text = {"After a first step along the antigradient, the system" NEWTON "is solved roughly by "
             "conjugate gradients, which stop when they gain little or meet curvature that is not "
             "positive. They need only products of the Hessian and a vector, so no matrix is "
             "stored. A few pairs of vectors (by default $@memory@$) serve as a preconditioner.",
             "После первого шага по антиградиенту система" NEWTON "решается приближённо методом "
             "сопряжённых градиентов, пока он даёт заметный выигрыш, а кривизна положительна. Для "
             "этого нужны лишь произведения матрицы Гессе на вектор, так что сама матрица не "
             "хранится. Предобусловливателем служат несколько пар векторов (по умолчанию их "
             "$@memory@$)."},
    .family = &mb_descent_description,
};

const mb_method mb_method_newton_cg = {
    .name = "newton-cg",
    .summary = "truncated Newton, from products of the Hessian and a vector",
    .source = "Nocedal and Wright 2006, 7.1",
    .params = params,
    .needs = MB_NEEDS_GRADIENT | MB_NEEDS_SMOOTH,
    .default_step = "interpolation",
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
};
