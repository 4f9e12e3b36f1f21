/* Conjugate gradients: h = -g + beta h, with Polak and Ribiere's beta kept non-negative (Nocedal
   and Wright, Numerical Optimization, 5.2). A direction that does not descend restarts it. */
#include "solvers/descent/driver.h"

static bool choose(mb_descent *d, void *state) {
    double *previous_norm = state;
    double beta = d->fresh ? 0 : mb_dot(d->n, d->g, d->y) / *previous_norm / *previous_norm;
    *previous_norm = d->g_norm;
    if (!(beta > 0))
        return mb_antigradient(d, NULL);
    for (size_t i = 0; i < d->n; i++)
        d->h[i] = beta * d->h[i] - d->g[i];
    return mb_dot(d->n, d->g, d->h) < 0 ? false : mb_antigradient(d, NULL);
}

static mb_status solve(mb_run *run, double *x) {
    double previous_norm = 0;
    return mb_descend_from(run, x, (mb_direction){choose, &previous_norm, true});
}

#define CG                                                                                         \
    "$$\\mathbf{h}^k = -\\mathbf{g}^k + \\beta_k \\mathbf{h}^{k-1}, \\quad \\beta_k = "            \
    "\\max\\left(0, \\frac{(\\mathbf{g}^k, \\mathbf{g}^k - \\mathbf{g}^{k-1})}"                    \
    "{\\|\\mathbf{g}^{k-1}\\|^2}\\right),$$"

static const mb_description description = {
    .title = {"Conjugate gradients", "Метод сопряжённых градиентов"},
    .text =
        {"Each direction adds a multiple of the last one to the antigradient, by the rule of "
         "Polak and Ribière:" CG "where $\\mathbf{g}^k = f'(" MB_XK ")$. With exact steps a "
         "convex quadratic takes at most $n$ iterations.",
         "К антиградиенту добавляется предыдущее направление с коэффициентом Полака и Рибьера:" CG
         "где $\\mathbf{g}^k = f'(" MB_XK ")$. При точном выборе шага выпуклая квадратичная "
         "функция минимизируется не более чем за $n$ итераций."},
    .family = &mb_descent_description,
};

const mb_method mb_method_cg = {
    .name = "cg",
    .summary = "conjugate gradients (Polak-Ribiere)",
    .source = "Nocedal and Wright 2006, 5.2",
    .needs = MB_NEEDS_GRADIENT,
    .default_step = "wolfe",
    .keeps_bounds = true,
    .solve = solve,
    .description = &description,
};
