#include "solvers/differences.h"

/* Near the cube root and the fourth root of the machine epsilon, where truncation and rounding
   balance for a first and a second difference. */
static const double FIRST_STEP = 0x1p-17, SECOND_STEP = 0x1p-13;

/* Each of the arrays after x holds m values for each point. */
typedef struct stencil {
    mb_run *run;
    bool of_pieces;
    size_t m;
    double lower, upper;
    double *x, *step, *centre, *corner, *other_corner, *ahead, *behind;
} stencil;

static stencil stencil_at(mb_run *run, bool of_pieces, const double *x) {
    const mb_problem *problem = run->problem;
    size_t n = run->n;
    size_t m = of_pieces ? problem->pieces : 1;
    double **work = of_pieces ? &run->piece_work : &run->difference_work;
    if (!*work)
        *work = mb_vector(run, 2 * n + (3 + 2 * n) * m);
    bool bounded = problem->traits & MB_ON_INTERVAL;
    double *values = *work + 2 * n;
    mb_copy(n, x, *work);
    return (stencil){run,
                     of_pieces,
                     m,
                     bounded ? problem->lower : -INFINITY,
                     bounded ? problem->upper : INFINITY,
                     *work,
                     *work + n,
                     values,
                     values + m,
                     values + 2 * m,
                     values + 3 * m,
                     values + (3 + n) * m};
}

/* Samples with coordinate i moved, as far as the interval allows. Returns where it stood. */
static double sample(const stencil *s, size_t i, double offset, double *values) {
    double kept = s->x[i];
    double moved = s->x[i] = mb_clamp(kept + offset, s->lower, s->upper);
    if (s->of_pieces)
        mb_pieces(s->run, s->x, values);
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

void mb_difference_gradient(mb_run *run, bool of_pieces, const double *x, double *g) {
    stencil s = stencil_at(run, of_pieces, x);
    for (size_t i = 0; i < run->n; i++) {
        double step = FIRST_STEP * mb_difference_unit(run, x[i]);
        double right = sample_finite(&s, i, step, s.ahead);
        double left = sample_finite(&s, i, -step, s.behind);
        for (size_t k = 0; k < s.m; k++)
            g[k * run->n + i] = (s.ahead[k] - s.behind[k]) / (right - left);
    }
}

static void sample_corner(const stencil *s, size_t ahead, size_t behind, double *values) {
    double kept = s->x[ahead];
    s->x[ahead] += s->step[ahead];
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

void mb_difference_hessian(mb_run *run, bool of_pieces, const double *x, double f, double *h) {
    stencil s = stencil_at(run, of_pieces, x);
    size_t n = run->n;
    for (size_t i = 0; i < n; i++) {
        s.step[i] = mb_min(SECOND_STEP * mb_difference_unit(run, x[i]), (s.upper - s.lower) / 2);
        s.x[i] = mb_clamp(x[i], s.lower + s.step[i], s.upper - s.step[i]);
    }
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
