#include "tests/solvers/quadratics.h"

#include "numerics/matrix.h"
#include "numerics/vector.h"
#include "problems/registry.h"
#include "tests/support/support.h"

static void piece_gradients(void *data, const double *x, double *g) {
    const quadratics *f = data;
    size_t n = f->problem.n;
    double d[MOST_VARIABLES] = {0};
    mb_move(n, x, -1, f->centre, d);
    mb_multiply(f->count * n, n, f->a, d, g);
    mb_move(f->count * n, g, 1, f->b, g);
}

static void piece_values(void *data, const double *x, double *values) {
    const quadratics *f = data;
    size_t n = f->problem.n;
    double d[MOST_VARIABLES] = {0};
    mb_move(n, x, -1, f->centre, d);
    for (size_t i = 0; i < f->count; i++)
        values[i] =
            mb_quadratic_form(n, f->a + i * n * n, d) / 2 + mb_dot(n, f->b + i * n, d) + f->c[i];
}

static void piece_hessians(void *data, const double *x, double *h) {
    const quadratics *f = data;
    (void)x;
    mb_copy(f->count * f->problem.n * f->problem.n, f->a, h);
}

static size_t highest(void *data, const double *x, double *most) {
    const quadratics *f = data;
    double values[MOST_PIECES] = {0};
    size_t top = 0;
    piece_values(data, x, values);
    for (size_t i = 1; i < f->count; i++)
        top = values[i] > values[top] ? i : top;
    *most = values[top];
    return top;
}

static double value(void *data, const double *x) {
    double most = 0;
    highest(data, x, &most);
    return most;
}

static void gradient(void *data, const double *x, double *g) {
    static double all[MOST_PIECES * MOST_VARIABLES];
    size_t n = ((const quadratics *)data)->problem.n;
    double most = 0;
    piece_gradients(data, x, all);
    mb_copy(n, all + highest(data, x, &most) * n, g);
}

/* The eigenvectors are those of a random symmetric matrix. */
static void draw_matrix(mb_pcg *pcg, size_t n, double least, double greatest, double *a) {
    double axes[MOST_VARIABLES * MOST_VARIABLES], values[2 * MOST_VARIABLES];
    for (size_t j = 0; j < n; j++)
        for (size_t k = 0; k <= j; k++)
            axes[j * n + k] = axes[k * n + j] = mb_pcg_uniform(pcg, -1, 1);
    cr_assert(mb_eigen(n, axes, values, values + n));
    mb_fill(n * n, 0, a);
    for (size_t k = 0; k < n; k++) {
        double eigenvalue = k == 0   ? least
                            : k == 1 ? greatest
                                     : mb_pcg_uniform(pcg, least, greatest);
        for (size_t j = 0; j < n; j++)
            mb_move(n, a + j * n, eigenvalue * axes[k * n + j], axes + k * n, a + j * n);
    }
}

void draw_quadratics(quadratics *f, mb_pcg *pcg, size_t n, size_t count, size_t active,
                     double least, double greatest) {
    f->count = count;
    f->problem = (mb_problem){
        .size = sizeof(mb_problem), .n = n, .start = f->start, .data = f, .value = value};
    f->problem.gradient = gradient;
    f->problem.traits = MB_QUADRATIC;
    if (count > 1) {
        f->problem.traits = MB_NONSMOOTH | MB_MAX_OF_QUADRATICS;
        f->problem.pieces = count;
        f->problem.piece_values = piece_values;
        f->problem.piece_gradients = piece_gradients;
        f->problem.piece_hessians = piece_hessians;
    }
    for (size_t j = 0; j < n; j++) {
        f->centre[j] = mb_pcg_uniform(pcg, -2, 2);
        f->start[j] = mb_pcg_uniform(pcg, -2, 2);
        f->b[j] = 0;
    }
    for (size_t i = 0; i < count; i++) {
        draw_matrix(pcg, n, least, greatest, f->a + i * n * n);
        f->c[i] = i < active ? 1 : mb_pcg_uniform(pcg, -1, 0.9);
        for (size_t j = 0; i > 0 && j < n; j++)
            f->b[i * n + j] = mb_pcg_uniform(pcg, -3, 3);
        if (i > 0 && i < active) /* which puts 0 in the hull of the active gradients */
            mb_move(n, f->b, -mb_pcg_uniform(pcg, 0.2, 1), f->b + i * n, f->b);
    }
}

const mb_result *run_method(const char *method, const char *const *settings,
                            const mb_problem *problem, const mb_options *options) {
    static mb_result *result;
    mb_options unjudged = MB_OPTIONS_INIT;
    mb_error error = {0};
    unjudged.judge = false;
    unjudged.tol = 1e-10;
    result = result ? result : mb_result_new();
    mb_solver *solver = mb_solver_new(method, NULL, &error);
    bool ok = solver && result;
    for (; ok && settings && *settings; settings += 2)
        ok = mb_solver_set(solver, settings[0], settings[1], &error);
    ok = ok && mb_minimize(solver, problem, options ? options : &unjudged, result, &error);
    mb_solver_free(solver);
    cr_assert(ok, "%s", error.message);
    return result;
}

const mb_result *run_on_text(const char *method, const char *const *settings, const char *problem,
                             const double *x0, double tol) {
    mb_error error = {0};
    mb_options options = MB_OPTIONS_INIT;
    options.x0 = x0;
    options.tol = tol;
    mb_problem *opened = mb_problem_from_text(problem, &error);
    cr_assert(opened, "%s", error.message);
    const mb_result *result = run_method(method, settings, opened, &options);
    mb_problem_close(opened);
    return result;
}
