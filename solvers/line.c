#include "solvers/line.h"

#include "numerics/matrix.h"
#include "solvers/product.h"

void mb_line_open(mb_line *line, mb_run *run) {
    double *memory = mb_vector(run, 2 * run->n);
    *line = (mb_line){.run = run,
                      .first = 1,
                      .curvature = MB_OTHER_C2,
                      .point = memory,
                      .gradient = memory + run->n};
    if (mb_is_boxed(run->problem))
        line->tangent = mb_vector(run, run->n);
}

void mb_line_aim(mb_line *line, const double *x, const double *h, double f, double slope) {
    line->x = x;
    line->h = h;
    line->origin = (mb_sample){0, f, slope};
    line->last = (mb_sample){0, f, slope};
    line->best = (mb_sample){0, isnan(f) ? INFINITY : f, slope};
    line->point_at = line->gradient_at = NAN;
    line->bend = line->end = INFINITY;
    line->farthest = 0;
}

void mb_line_meet_box(mb_line *line) {
    mb_box box = line->run->box;
    if (box.count == 0)
        return;
    double bend = INFINITY, end = 0;
    for (size_t i = 0; i < box.count; i++) {
        double h = line->h[i];
        if (h == 0)
            continue;
        double step = ((h < 0 ? box.lower[i] : box.upper[i]) - line->x[i]) / h;
        bend = step > 0 ? mb_min(step, bend) : bend;
        end = mb_max(step, end);
    }
    /* Longer by more than the rounding, so that the variable lands on its bound to the bit. */
    line->bend = bend * (1 + 4 * DBL_EPSILON);
    line->end = end * (1 + 4 * DBL_EPSILON);
}

const double *mb_line_point(mb_line *line, double alpha) {
    if (alpha == line->point_at)
        return line->point;
    mb_move(line->run->n, line->x, alpha, line->h, line->point);
    if (line->tangent)
        mb_box_project(line->run->box, line->point);
    line->point_at = alpha;
    return line->point;
}

/* h without the variables that the box has stopped. */
static const double *tangent_at(mb_line *line, double alpha) {
    if (!line->tangent)
        return line->h;
    const double *point = mb_line_point(line, alpha);
    for (size_t i = 0; i < line->run->n; i++)
        line->tangent[i] = point[i] == line->x[i] + alpha * line->h[i] ? line->h[i] : 0;
    return line->tangent;
}

/* On a bound a derivative may be infinite, as that of a root is, so those that do not move are
   left out rather than multiplied by zero. */
static double slope_along(size_t n, const double *g, const double *tangent) {
    double slope = mb_dot(n, g, tangent);
    if (!isnan(slope))
        return slope;
    slope = 0;
    for (size_t i = 0; i < n; i++)
        slope += tangent[i] == 0 ? 0 : g[i] * tangent[i];
    return slope;
}

double mb_phi(mb_line *line, double alpha) {
    alpha = mb_min(line->end, alpha);
    line->farthest = mb_max(alpha, line->farthest);
    if (alpha == line->last.alpha && !isnan(line->last.f))
        return line->last.f;
    if (alpha == line->best.alpha && isfinite(line->best.f))
        return line->best.f;
    double f = mb_f(line->run, mb_line_point(line, alpha));
    line->last = (mb_sample){alpha, f, NAN};
    if (f < line->best.f)
        line->best = (mb_sample){alpha, f, NAN};
    return f;
}

double mb_phi_slope(mb_line *line, double alpha) {
    if (alpha == 0 && !isnan(line->origin.slope))
        return line->origin.slope;
    if (alpha != line->gradient_at)
        mb_gradient(line->run, mb_line_point(line, alpha), line->gradient);
    line->gradient_at = alpha;
    size_t n = line->run->n;
    return line->tangent ? slope_along(n, line->gradient, tangent_at(line, alpha))
                         : mb_dot(n, line->gradient, line->h);
}

double mb_phi_curvature(mb_line *line, double alpha) {
    size_t n = line->run->n;
    if (!line->hessian)
        line->hessian = mb_vector(line->run, n * n);
    mb_whole_hessian(line->run, mb_line_point(line, alpha), NULL, line->hessian);
    return mb_quadratic_form(n, line->hessian, tangent_at(line, alpha));
}

double mb_phi_constant_curvature(mb_line *line) {
    return line->hessian ? mb_quadratic_form(line->run->n, line->hessian, line->h)
                         : mb_phi_curvature(line, 0);
}

bool mb_step_shows(mb_line *line, double alpha) {
    double f = line->origin.f;
    bool moves_f = isinf(f) || fabs(alpha * line->origin.slope) > DBL_EPSILON / 4 * fabs(f);
    return moves_f && isfinite(alpha) &&
           !mb_equal(line->run->n, line->x, mb_line_point(line, alpha));
}
