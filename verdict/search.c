/* A short local search, by one of the ordinary solvers. It sees f in coordinates that put its
   start at 0 and the probe's radius at 1, and it ends by the test below, not by a tolerance, so
   that the scales of x and f do not matter. */
#include "verdict/neighbourhood.h"
#include <stdlib.h>

enum { MOST_FOR_NEWTON = 100, MOST_FOR_SIMPLEX = 10, IDLE_VALUES = 80 };

typedef struct view {
    mb_neighbourhood *near;
    double *centre, *point;
    double lowest;
    size_t idle; /* values since the last gain that was more than rounding */
} view;

static const double *place(const view *v, const double *z) {
    mb_move(v->near->n, v->centre, v->near->probe, z, v->point);
    return v->point;
}

/* -infinity ends the solver's run at once. */
static double value(void *data, const double *z) {
    view *v = data;
    double f = mb_neighbourhood_visit(v->near, place(v, z));
    v->idle++;
    if (f < v->lowest - v->near->noise) {
        v->lowest = f;
        v->idle = 0;
    }
    return mb_neighbourhood_left(v->near) || v->idle > IDLE_VALUES ? -INFINITY : f;
}

static void gradient(void *data, const double *z, double *g) {
    const view *v = data;
    const mb_neighbourhood *near = v->near;
    near->problem->gradient(near->problem->data, place(v, z), g);
    mb_scale(near->n, near->probe, g, g);
}

static void hessian(void *data, const double *z, double *h) {
    const view *v = data;
    const mb_neighbourhood *near = v->near;
    near->problem->hessian(near->problem->data, place(v, z), h);
    mb_scale(near->n * near->n, mb_square(near->probe), h, h);
}

static bool run_solver(mb_neighbourhood *near, const char *name, const double *from,
                       int64_t budget) {
    size_t n = near->n;
    double *memory = mb_neighbourhood_numbers(near, 3 * n);
    mb_status status = MB_BUDGET;
    bool ran = false;
    if (memory) {
        view v = {near, memory + n, memory + 2 * n, INFINITY, 0};
        mb_problem local = {.size = sizeof local,
                            .n = n,
                            .start = memory,
                            .data = &v,
                            .value = value,
                            .gradient = gradient,
                            .hessian = hessian};
        mb_copy(n, from, v.centre);
        ran = near->search(name, &local, budget, &status);
    }
    near->out_of_memory |= !ran;
    free(memory);
    return ran && status != MB_BUDGET;
}

bool mb_search_locally(mb_neighbourhood *near, const double *from, bool thorough) {
    const mb_problem *problem = near->problem;
    int64_t n = (int64_t)near->n;
    int64_t steps = thorough ? 400 : 30;
    if (n == 1)
        return run_solver(near, "nelder-mead", from, 10 * steps);
    bool smooth = problem->gradient && !(problem->traits & MB_NONSMOOTH);
    if (!smooth) {
        bool simplex = thorough && !problem->gradient && n <= MOST_FOR_SIMPLEX;
        if (simplex)
            run_solver(near, "nelder-mead", from, n * steps);
        return mb_search_by_hull(near, simplex ? near->y : from, thorough);
    }
    bool at_rest = mb_neighbourhood_has_hessian(near, MOST_FOR_NEWTON)
                       ? run_solver(near, "newton", from, steps * mb_cost(n, 8, 1, 1))
                       : run_solver(near, "lbfgs", from, 10 * steps * mb_cost(n, 2, 1, 0));
    /* A formula such as sqrt(x^2) has a kink that it does not declare. */
    if (thorough && n <= MOST_FOR_SIMPLEX)
        mb_search_by_hull(near, near->y, true);
    return at_rest;
}
