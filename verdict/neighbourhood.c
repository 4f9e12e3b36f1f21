#include "verdict/neighbourhood.h"

#include "numerics/mirror.h"
#include "text/array.h"
#include <stdlib.h>

/* The deepest chain of calls takes fewer vectors than this. */
enum { VECTORS = 44 };

/* Rounding leaves no use for a scale below this share of a variable. */
static const double LEAST_SHARE = 1e-6;

bool mb_start_gives_scale(const mb_neighbourhood *near, size_t i) {
    const double *x0 = near->answer->x0;
    return x0 && x0[i] != 0 && x0[i] != mb_box_side(near->box, i).low &&
           x0[i] != mb_box_side(near->box, i).high;
}

static void set_scale(mb_neighbourhood *near, size_t i) {
    const mb_answer *answer = near->answer;
    mb_interval side = mb_box_side(near->box, i);
    double size = mb_expected_magnitude(&near->problem,
                                        mb_start_gives_scale(near, i) ? fabs(answer->x0[i]) : 0);
    near->least_scale[i] = size > 0 ? mb_min(size, 1) : 1;
    near->most_scale[i] = mb_is_boxed(&near->problem)
                              ? mb_max(side.high - side.low, LEAST_SHARE * fabs(answer->x[i]))
                              : INFINITY;
    near->width[i] = MB_FINEST_RADIUS * mb_scale_at(near, answer->x, i);
}

bool mb_neighbourhood_open(mb_neighbourhood *near, const mb_problem *problem,
                           const mb_answer *answer) {
    size_t n = problem->n, rows = n <= MB_JUDGE_DENSE ? n : (size_t)2 * MB_JUDGE_PAIRS;
    double *memory = malloc((3 * rows + VECTORS) * n * sizeof *memory);
    if (!memory)
        return false;
    *near = (mb_neighbourhood){.problem = *problem,
                               .answer = answer,
                               .n = n,
                               .box = mb_box_of(problem),
                               .radius = mb_max(MB_FINEST_RADIUS, sqrt(answer->tol)),
                               .fy = answer->f,
                               .inverse = memory,
                               .frame = {.n = n, .rows = memory + rows * n},
                               .flat = memory + 2 * rows * n,
                               .cost = answer->spent,
                               .budget = answer->budget,
                               .pcg = mb_pcg_seed(1, 1),
                               .unused = memory + 3 * rows * n};
    double **vectors[] = {&near->least_scale, &near->most_scale,  &near->y,
                          &near->frozen,      &near->width,       &near->compliance,
                          &near->step,        &near->second_step, &near->frame.curvature};
    for (size_t k = 0; k < MB_COUNT(vectors); k++)
        *vectors[k] = mb_take_vector(near);
    mb_copy(n, answer->x, near->y);
    mb_fill(n, 0, near->frozen);
    mb_fill(n, 0, near->step);
    mb_fill(n, INFINITY, near->compliance);
    for (size_t i = 0; i < n; i++)
        set_scale(near, i);
    return true;
}

void mb_neighbourhood_close(mb_neighbourhood *near) {
    free(near->inverse);
    free(near->scratch);
}

void *mb_take_scratch(mb_neighbourhood *near, size_t bytes) {
    free(near->scratch);
    near->scratch = calloc(1, bytes);
    near->out_of_memory = !near->scratch;
    if (near->out_of_memory)
        longjmp(near->end, 1);
    return near->scratch;
}

void mb_pay(mb_neighbourhood *near, int64_t values, int64_t gradients, int64_t hessians) {
    int64_t price = mb_cost((int64_t)near->n, values, gradients, hessians);
    const mb_answer *answer = near->answer;
    if (price > near->budget - near->cost ||
        (answer->interrupted && answer->interrupted(answer->observer)))
        longjmp(near->end, 1);
    near->cost += price;
}

double mb_value_at(mb_neighbourhood *near, const double *point) {
    if (!mb_box_holds(near->box, point) || !mb_all_finite(near->n, point))
        return INFINITY;
    mb_pay(near, 1, 0, 0);
    double f = near->problem.value(near->problem.data, point);
    return isnan(f) ? INFINITY : f;
}

double mb_value_on_ray(mb_neighbourhood *near, const double *from, double t,
                       const double *direction, double *point) {
    mb_move(near->n, from, t, direction, point);
    mb_box_project(near->box, point);
    return mb_value_at(near, point);
}

double mb_value_along(mb_neighbourhood *near, double *point, size_t i, double offset) {
    double kept = point[i];
    point[i] += offset;
    double f = mb_value_at(near, point);
    point[i] = kept;
    return f;
}

/* Central, or one-sided at the edge of the domain. */
static double difference(mb_neighbourhood *near, double *point, double f, size_t i) {
    double step = (point[i] + near->step[i]) - point[i];
    double ahead = mb_value_along(near, point, i, step);
    double behind = mb_value_along(near, point, i, -step);
    if (isfinite(ahead) && isfinite(behind))
        return (ahead - behind) / (2 * step);
    return (isfinite(ahead) ? ahead - f : f - behind) / step;
}

bool mb_gradient_at(mb_neighbourhood *near, const double *point, double f, double *g) {
    const mb_problem *problem = &near->problem;
    mb_fill(near->n, NAN, g);
    if (!mb_box_holds(near->box, point) || !mb_all_finite(near->n, point))
        return false;
    double *copy = mb_take_vector(near);
    mb_copy(near->n, point, copy);
    if (problem->gradient) {
        mb_pay(near, 0, 1, 0);
        problem->gradient(problem->data, point, g);
    }
    for (size_t i = 0; i < near->n; i++)
        g[i] = near->frozen[i] != 0 ? 0 : problem->gradient ? g[i] : difference(near, copy, f, i);
    near->unused = copy;
    return mb_all_finite(near->n, g);
}

void mb_reflect(const mb_neighbourhood *near, double *point) {
    for (size_t i = 0; i < near->n && mb_is_boxed(&near->problem); i++)
        mb_mirror(mb_box_side(near->box, i), point + i);
}

double mb_mirrored_value(mb_neighbourhood *near, const double *point) {
    if (!mb_is_boxed(&near->problem))
        return mb_value_at(near, point);
    double *image = mb_take_vector(near);
    mb_copy(near->n, point, image);
    mb_reflect(near, image);
    double f = mb_value_at(near, image);
    near->unused = image;
    return f;
}

/* On a binding bound, the least of the slopes of the kink is 0. */
bool mb_mirrored_gradient(mb_neighbourhood *near, const double *point, double f, double *g) {
    if (!mb_is_boxed(&near->problem))
        return mb_gradient_at(near, point, f, g);
    double *image = mb_take_vector(near), *sign = mb_take_vector(near);
    mb_copy(near->n, point, image);
    for (size_t i = 0; i < near->n; i++)
        sign[i] = mb_mirror(mb_box_side(near->box, i), image + i);
    mb_gradient_at(near, image, f, g);
    for (size_t i = 0; i < near->n; i++)
        g[i] = mb_box_blocks(near->box, i, image[i], -g[i]) ? 0 : sign[i] * g[i];
    near->unused = image;
    return mb_all_finite(near->n, g);
}

double mb_gap(size_t n, const double *a, const double *b, const double *unit) {
    double most = 0;
    for (size_t i = 0; i < n && !isnan(most); i++)
        most = mb_max(most, fabs(a[i] - (b ? b[i] : 0)) / unit[i]);
    return most;
}

double mb_scaled_gap(const mb_neighbourhood *near, const double *a, const double *b,
                     const double *at) {
    double most = 0;
    for (size_t i = 0; i < near->n && !isnan(most); i++)
        most = mb_max(most, fabs(a[i] - (b ? b[i] : 0)) / mb_scale_at(near, at, i));
    return most;
}
