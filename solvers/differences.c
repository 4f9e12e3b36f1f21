#include "solvers/differences.h"

/* Near the square, cube and fourth roots of the machine epsilon, where truncation and rounding
   balance for a forward, a central and a second difference. */
static const double FORWARD_STEP = 0x1p-26, FIRST_STEP = 0x1p-17, SECOND_STEP = 0x1p-13;

static const double LONG_UNIT = 1e4;

/* In a narrow box a unit is at most so many times the side, but at least this share of x. */
static const double SIDES_A_UNIT = 0x1p7, LEAST_UNIT = 0x1p-20;

/* Each of the arrays after x holds m values for each point. */
typedef struct stencil {
    mb_run *run;
    mb_output output;
    size_t m;
    mb_box box;
    double *x, *step, *centre, *corner, *other_corner, *ahead, *behind;
} stencil;

static stencil stencil_at(mb_run *run, mb_output output, const double *x) {
    const mb_problem *problem = run->problem;
    size_t n = run->n;
    size_t m = mb_output_count(problem, output);
    double **work = &run->difference_work[output];
    if (!*work)
        *work = mb_vector(run, 2 * n + (3 + 2 * n) * m);
    double *values = *work + 2 * n;
    mb_copy(n, x, *work);
    return (stencil){run,
                     output,
                     m,
                     run->box,
                     *work,
                     *work + n,
                     values,
                     values + m,
                     values + 2 * m,
                     values + 3 * m,
                     values + (3 + n) * m};
}

/* Samples with coordinate i moved, as far as the bounds allow. Returns where it stood. */
static double sample(const stencil *s, size_t i, double offset, double *values) {
    double kept = s->x[i];
    mb_interval side = mb_box_side(s->box, i);
    double moved = s->x[i] = mb_clamp(kept + offset, side.low, side.high);
    if (s->output == MB_OF_PIECES)
        mb_pieces(s->run, s->x, values);
    else if (s->output == MB_OF_RESIDUALS)
        mb_residual_values(s->run, s->x, values);
    else
        values[0] = mb_f(s->run, s->x);
    s->x[i] = kept;
    return moved;
}

/* Falls back on the point itself, for a one-sided difference at the edge of the domain. */
static double sample_finite(const stencil *s, size_t i, double offset, double *values) {
    double moved = sample(s, i, offset, values);
    return mb_all_finite(s->m, values) ? moved : sample(s, i, 0, values);
}

static void divide(const stencil *s, size_t i, const double *from, double width, double *g) {
    for (size_t k = 0; k < s->m; k++)
        g[k * s->run->n + i] = (s->ahead[k] - from[k]) / width;
}

/* Whether the values at the two ends of a central difference bend too much to give a slope. */
static bool bends(const stencil *s) {
    double first = 0, second = 0;
    for (size_t k = 0; k < s->m; k++) {
        first += fabs(s->ahead[k] - s->behind[k]);
        second += fabs((s->ahead[k] - s->centre[k]) + (s->behind[k] - s->centre[k]));
    }
    return second > 1e-3 * first;
}

/* A parameter of a fit can be huge and still act on a small scale, as the time of a peak does. So
   for residuals a long step is shortened until they are nearly straight over it. */
static void central_difference(const stencil *s, size_t i, double unit, double *g) {
    for (;;) {
        double right = sample_finite(s, i, FIRST_STEP * unit, s->ahead);
        double left = sample_finite(s, i, -FIRST_STEP * unit, s->behind);
        divide(s, i, s->behind, right - left, g);
        if (s->output != MB_OF_RESIDUALS || unit < LONG_UNIT || unit < 1e-7 * fabs(s->x[i]))
            return;
        sample(s, i, 0, s->centre);
        if (!bends(s))
            return;
        unit /= 32;
    }
}

/* Turns round at a bound, and at the edge of the domain. */
static void forward_difference(const stencil *s, size_t i, double unit, double *g) {
    mb_interval side = mb_box_side(s->box, i);
    bool cramped = s->x[i] + FORWARD_STEP * unit > side.high && s->x[i] > side.low;
    double step = cramped ? -FORWARD_STEP : FORWARD_STEP;
    double moved = sample(s, i, step * unit, s->ahead);
    if (!mb_all_finite(s->m, s->ahead))
        moved = sample(s, i, -step * unit, s->ahead);
    divide(s, i, s->centre, moved - s->x[i], g);
}

static void recall_centre(const stencil *s) {
    const mb_run *run = s->run;
    const double *last = run->last_call[s->output];
    if (last && mb_equal(run->n, s->x, last))
        mb_copy(s->m, last + run->n, s->centre);
    else if (s->output == MB_OF_VALUE && isfinite(run->evaluator.f_best) &&
             mb_equal(run->n, s->x, run->evaluator.x_best))
        s->centre[0] = run->evaluator.f_best;
    else
        sample(s, 0, 0, s->centre);
}

static double unit_in_box(const stencil *s, size_t i, double unit) {
    if (!mb_is_boxed(s->run->problem))
        return unit;
    double side = s->box.upper[i] - s->box.lower[i];
    return mb_min(unit, mb_max(SIDES_A_UNIT * side, LEAST_UNIT * fabs(s->x[i])));
}

void mb_difference_gradient(mb_run *run, mb_output output, const double *x, double *g) {
    stencil s = stencil_at(run, output, x);
    double least_unit = run->options->least_step / (run->forward ? FORWARD_STEP : FIRST_STEP);
    if (run->forward)
        recall_centre(&s);
    for (size_t i = 0; i < run->n; i++) {
        double unit = run->units ? run->units[i] : mb_variable_unit(run, x, i);
        unit = mb_max(unit_in_box(&s, i, unit), least_unit);
        (run->forward ? forward_difference : central_difference)(&s, i, unit, g);
    }
    mb_remember(run, output, x, s.centre);
}

static void sample_corner(const stencil *s, size_t ahead, size_t behind, double *values) {
    double kept = s->x[ahead];
    s->x[ahead] = mb_min(kept + s->step[ahead], mb_box_side(s->box, ahead).high);
    sample(s, behind, -s->step[behind], values);
    s->x[ahead] = kept;
}

/* The mean of the forward-backward and the backward-forward difference: seven points. */
static void mixed_difference(const stencil *s, size_t i, size_t j, double *h) {
    size_t n = s->run->n;
    size_t m = s->m;
    sample_corner(s, i, j, s->corner);
    sample_corner(s, j, i, s->other_corner);
    for (size_t k = 0; k < m; k++) {
        double one = (s->ahead[i * m + k] - s->centre[k]) - (s->corner[k] - s->behind[j * m + k]);
        double other =
            (s->ahead[j * m + k] - s->centre[k]) - (s->other_corner[k] - s->behind[i * m + k]);
        h[(k * n + i) * n + j] = h[(k * n + j) * n + i] =
            (one + other) / (2 * s->step[i] * s->step[j]);
    }
}

void mb_difference_hessian(mb_run *run, mb_output output, const double *x, double f, double *h) {
    stencil s = stencil_at(run, output, x);
    size_t n = run->n;
    for (size_t i = 0; i < n; i++) {
        mb_interval side = mb_box_side(s.box, i);
        s.step[i] = mb_min(SECOND_STEP * unit_in_box(&s, i, mb_variable_unit(run, x, i)),
                           (side.high - side.low) / 2);
        s.x[i] = mb_clamp(x[i], side.low + s.step[i], side.high - s.step[i]);
    }
    mb_box_project(s.box, s.x);
    s.centre[0] = f;
    if (isnan(f) || !mb_equal(n, s.x, x))
        sample(&s, 0, 0, s.centre);
    for (size_t i = 0; i < n; i++) {
        double *ahead = s.ahead + i * s.m;
        double *behind = s.behind + i * s.m;
        sample(&s, i, s.step[i], ahead);
        sample(&s, i, -s.step[i], behind);
        for (size_t k = 0; k < s.m; k++)
            h[(k * n + i) * n + i] =
                ((ahead[k] - s.centre[k]) + (behind[k] - s.centre[k])) / mb_square(s.step[i]);
        for (size_t j = 0; j < i; j++)
            mixed_difference(&s, i, j, h);
    }
}
