#include "solvers/product.h"

#include "solvers/differences.h"

/* Near the square root of the gradient's relative error: rounding, or that of its differences. */
static const double EXACT_STEP = 0x1p-26, DIFFERENCED_STEP = 0x1p-13;

/* A multiple of v for which every variable has room on one side at least. */
static double difference_step(const mb_run *run, const double *x, const double *v) {
    double relative = run->differences ? DIFFERENCED_STEP : EXACT_STEP;
    double most = 0;
    for (size_t i = 0; i < run->n; i++) {
        mb_interval side = mb_box_side(run->box, i);
        double length = relative * mb_variable_unit(run, x, i);
        most = mb_max(fabs(v[i]) / mb_min(length, (side.high - side.low) / 2), most);
    }
    return 1 / most;
}

/* The gradient at x + t v, where only the variables that stay in the box move; or, with `others`,
   at x - t v, where only the others do. */
static void gradient_beside(mb_run *run, const double *x, const double *g, double t,
                            const double *v, bool others, double *point, double *out) {
    for (size_t i = 0; i < run->n; i++) {
        mb_interval side = mb_box_side(run->box, i);
        double ahead = x[i] + t * v[i];
        bool fits = side.low <= ahead && ahead <= side.high;
        point[i] = fits == others ? x[i] : fits ? ahead : x[i] - t * v[i];
    }
    mb_box_project(run->box, point);
    if (mb_equal(run->n, point, x))
        mb_copy(run->n, g, out);
    else
        mb_gradient(run, point, out);
}

void mb_hessian_product(mb_run *run, const double *x, const double *g, const double *v, double *hv,
                        double *work) {
    if (run->problem->hessian_product && !run->differences) {
        mb_count_product(run, x, v, hv);
        return;
    }
    size_t n = run->n;
    double t = difference_step(run, x, v), *behind = work + n;
    if (mb_box_longest_step(run->box, x, v) < t)
        t = -t;
    gradient_beside(run, x, g, t, v, false, work, hv);
    gradient_beside(run, x, g, t, v, true, work, behind);
    for (size_t i = 0; i < n; i++)
        hv[i] = (hv[i] - behind[i]) / t;
}

void mb_whole_hessian(mb_run *run, const double *x, const double *g, double *h) {
    if (run->differences || run->problem->hessian) {
        mb_hessian(run, x, h);
        return;
    }
    size_t n = run->n;
    if (!run->product_work)
        run->product_work = mb_vector(run, 4 * n);
    double *axis = run->product_work, *own_g = axis + n;
    if (!g)
        mb_gradient(run, x, own_g);
    for (size_t i = 0; i < n; i++) {
        axis[i] = 1;
        mb_hessian_product(run, x, g ? g : own_g, axis, h + i * n, own_g + n);
        axis[i] = 0;
        for (size_t j = 0; j < i; j++)
            h[i * n + j] = h[j * n + i] = (h[i * n + j] + h[j * n + i]) / 2;
    }
}
