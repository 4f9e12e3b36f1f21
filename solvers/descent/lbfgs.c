/* Limited-memory BFGS: the last few pairs (s, y) stand for the inverse Hessian, applied by the
   two-loop recursion (Nocedal and Wright, Numerical Optimization, 7.2). */
#include "numerics/matrix.h"
#include "solvers/descent/driver.h"
#include "solvers/descent/pairs.h"

enum { MEMORY };
static const mb_param params[] = {{"memory", MB_PARAM_INTEGER, "5", "[1, 1000]", "the pairs kept"},
                                  {0}};

static void write_inverse(const void *pairs, size_t n, double *inverse) {
    mb_identity(n, inverse);
    for (size_t i = 0; i < n; i++)
        mb_pairs_apply(pairs, inverse + i * n);
}

static bool choose(mb_descent *d, void *state) {
    mb_pairs *pairs = state;
    if (d->fresh)
        pairs->count = 0;
    else
        mb_pairs_add(pairs, d->s, d->y);
    mb_pairs_hold(pairs, d->held);
    d->run->write_inverse = pairs->count > 0 ? write_inverse : NULL;
    d->run->inverse_state = pairs;
    mb_antigradient(d, NULL);
    mb_pairs_apply(pairs, d->h);
    return pairs->count > 0;
}

static mb_status solve(mb_run *run, double *x) {
    mb_pairs *pairs = mb_scratch(run, 1, sizeof *pairs);
    *pairs = mb_pairs_open(run, (size_t)run->params[MEMORY].number);
    return mb_descend_from(run, x, (mb_direction){choose, pairs, true});
}

static const mb_description description = {
    .title = {"BFGS with limited memory", "Метод BFGS с ограниченной памятью"},
    .text = {"The gradient is multiplied by an approximate inverse of the Hessian, which is never "
             "stored. The product is built from the last few steps (by default $@memory@$) and the "
             "changes of the gradient over them, so memory grows only as $n$.",
             "Антиградиент умножается на приближение к обратной матрице Гессе, которое не хранится "
             "явно. Произведение строится по нескольким последним смещениям (по умолчанию их "
             "$@memory@$) и изменениям градиента, так что память растёт лишь как $n$."},
    .family = &mb_descent_description,
};

const mb_method mb_method_lbfgs = {
    .name = "lbfgs",
    .summary = "quasi-Newton from the last few steps",
    .source = "Nocedal and Wright 2006, 7.2",
    .params = params,
    .needs = MB_NEEDS_GRADIENT,
    .default_step = "wolfe",
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
};
