/* What a one-dimensional method or a step rule sees: phi(alpha) = f(x + alpha h). */
#ifndef MB_SOLVERS_LINE_H
#define MB_SOLVERS_LINE_H

#include "solvers/run.h"

/* A sample of phi. What is not known is NaN. */
typedef struct mb_sample {
    double alpha, f, slope;
} mb_sample;

struct mb_line {
    mb_run *run;
    const double *x, *h;
    mb_sample origin; /* at alpha = 0; its slope is negative in a descent method */
    double first;     /* the step to try first */
    bool newton_like; /* the natural step is 1 */
    double curvature; /* the c2 of Wolfe's rule that suits the direction */

    /* The rest is the line's own: it remembers, so that no point is paid for twice in a row. */
    mb_sample best, last;
    double *point, *gradient, *hessian;
    double gradient_at; /* the alpha of `gradient` */
};

/* A bracket a < b, with the best point known inside it. */
struct mb_interval {
    mb_sample a, inner, b;
    mb_stop stop;
    bool standalone; /* the method is the solver, so its iterations are the run's */
};

/* Takes the line's memory. Once for a run. */
void mb_line_open(mb_line *line, mb_run *run);

/* Puts the line through x along h, with f and the slope there as far as they are known. */
void mb_line_aim(mb_line *line, const double *x, const double *h, double f, double slope);

double mb_phi(mb_line *line, double alpha);           /* one value */
double mb_phi_slope(mb_line *line, double alpha);     /* one gradient */
double mb_phi_curvature(mb_line *line, double alpha); /* one Hessian */

#endif
