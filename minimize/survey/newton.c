/* From a point to a stationary point of any kind: the Levenberg-Marquardt method on f' = 0. With a
   damping of the order of |f'|^2 it converges fast even to a line of solutions (Yamashita and
   Fukushima 2001). Interval arithmetic then tells a zero of f' from a slope that is merely small.
 */
#include "minimize/survey/parts.h"
#include "numerics/interval.h"
#include "numerics/matrix.h"

enum { MOST_STEPS = 300, MOST_DENOMINATOR = 12 };

/* Relative distances: that of rounding, and that to which a singular point can be located. */
static const double ROUNDING = 1e-13, BLUR = 1e-4;

/* Farther out than this, in sizes of the start, a flat valley passes for a singular point. */
static const double SINGULAR_REACH = 20;

bool mb_taylor_at(const mb_surveyed *run, const double *x, mb_taylor *at) {
    const mb_problem *problem = run->problem;
    size_t n = problem->n;
    mb_copy(n, x, at->x);
    problem->gradient(problem->data, x, at->g);
    problem->hessian(problem->data, x, at->vectors);
    mb_scale(n, run->sign, at->g, at->g);
    mb_scale(n * n, run->sign, at->vectors, at->vectors);
    at->g_norm = mb_norm(n, at->g);
    if (!isfinite(problem->value(problem->data, x)) || !isfinite(at->g_norm) ||
        !mb_eigen(n, at->vectors, at->values, at->slopes))
        return false;
    mb_multiply(n, n, at->vectors, at->g, at->slopes);
    return true;
}

bool mb_taylor_after(const mb_surveyed *run, const mb_taylor *from, const double *move,
                     mb_taylor *at) {
    size_t n = run->problem->n;
    double x[MB_SURVEYED_VARIABLES];
    mb_multiply_transposed(n, n, from->vectors, move, x);
    mb_move(n, from->x, 1, x, x);
    return mb_taylor_at(run, x, at);
}

static void reduce_gradient(const mb_surveyed *run, mb_taylor *at) {
    size_t n = run->problem->n;
    double radius = mb_max(mb_max_norm(n, at->x), 1);
    for (int step = 0; step < MOST_STEPS && at->g_norm > 0 && radius > ROUNDING; step++) {
        double move[MB_SURVEYED_VARIABLES], damping = mb_square(at->g_norm / radius);
        for (size_t k = 0; k < n; k++)
            move[k] = -at->slopes[k] * at->values[k] / (mb_square(at->values[k]) + damping);
        mb_taylor next;
        bool gains = mb_taylor_after(run, at, move, &next) && next.g_norm < at->g_norm;
        radius = gains ? 2 * radius : mb_min(mb_norm(n, move), radius) / 4;
        if (gains)
            *at = next;
    }
}

/* By how much at most the gradient and the eigenvalues vary within this distance of x. */
typedef struct variation {
    double gradient, eigenvalues;
} variation;

static double total_width(size_t count, const mb_interval *entries) {
    double sum = 0;
    for (size_t k = 0; k < count; k++)
        sum += entries[k].high - entries[k].low;
    return sum;
}

static variation variation_within(const mb_problem *problem, const mb_taylor *at, double radius) {
    size_t n = problem->n;
    mb_interval box[MB_SURVEYED_VARIABLES] = {{0}}, g[MB_SURVEYED_VARIABLES],
                h[MB_SURVEYED_ENTRIES];
    for (size_t i = 0; i < n; i++)
        box[i] = mb_iv_around(at->x[i], radius);
    if (!problem->enclose(problem->data, box, g, h))
        return (variation){NAN, NAN};
    return (variation){total_width(n, g),
                       total_width(n * n, h) + ROUNDING * mb_max_norm(n, at->values)};
}

/* Whether the Hessian stays invertible well beyond the reach of Newton's step, so that there is a
   zero of the gradient there (Kantorovich). */
static bool is_regular(const mb_problem *problem, const mb_taylor *at, double rounding) {
    double smallest = INFINITY;
    for (size_t k = 0; k < problem->n; k++)
        smallest = mb_min(fabs(at->values[k]), smallest);
    return 2 * variation_within(problem, at, 4 * rounding / smallest).eigenvalues < smallest;
}

static bool is_on_a_tail(const mb_surveyed *run, const double *x) {
    const mb_problem *problem = run->problem;
    double scale =
        mb_max(mb_survey_scale(run), run->succeeded ? mb_max_norm(problem->n, run->x) : 0);
    return mb_max_norm(problem->n, x) > SINGULAR_REACH * scale ||
           (problem->levels_off && problem->levels_off(problem->data, x));
}

static bool describe(const mb_surveyed *run, const mb_taylor *at, mb_stationary *point) {
    const mb_problem *problem = run->problem;
    size_t n = problem->n;
    double size = 1 + mb_max_norm(n, at->x);
    double rounding = variation_within(problem, at, ROUNDING * size).gradient;
    if (!(at->g_norm <= rounding) || !mb_box_holds(run->box, at->x))
        return false;
    bool singular = !is_regular(problem, at, rounding);
    double zero = singular ? variation_within(problem, at, BLUR * size).eigenvalues : 0;
    double ends[] = {run->sign * at->values[0], run->sign * at->values[n - 1]};
    for (size_t k = 0; k < 2; k++)
        ends[k] = fabs(ends[k]) > zero ? ends[k] : 0;
    *point = (mb_stationary){.f = problem->value(problem->data, at->x),
                             .least = mb_min(ends[0], ends[1]),
                             .greatest = mb_max(ends[0], ends[1]),
                             .singular = singular,
                             .kind = MB_VERDICT_INCONCLUSIVE};
    mb_copy(n, at->x, point->x);
    if (point->least < 0 && point->greatest > 0)
        point->kind = MB_VERDICT_SADDLE;
    else if (!singular)
        point->kind = point->least > 0 ? MB_VERDICT_MINIMUM : MB_VERDICT_MAXIMUM;
    return !singular || !is_on_a_tail(run, at->x);
}

static double simple_fraction_near(double x) {
    for (int q = 1; q <= MOST_DENOMINATOR; q++)
        if (fabs(x - round(x * q) / q) < BLUR)
            return round(x * q) / q + 0.0;
    return x;
}

bool mb_stationary_from(const mb_surveyed *run, const double *x, mb_stationary *point) {
    mb_taylor at, simple;
    double rounded[MB_SURVEYED_VARIABLES];
    if (!mb_taylor_at(run, x, &at))
        return false;
    reduce_gradient(run, &at);
    for (size_t i = 0; i < run->problem->n; i++)
        rounded[i] = simple_fraction_near(at.x[i]);
    return (mb_taylor_at(run, rounded, &simple) && describe(run, &simple, point)) ||
           describe(run, &at, point);
}
