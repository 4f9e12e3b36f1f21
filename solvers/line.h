/* What a one-dimensional method or a step rule sees: phi(alpha) = f(x + alpha h). In a box the
   point is projected, so the line bends along each face that it meets and no rule can leave. */
#ifndef MB_SOLVERS_LINE_H
#define MB_SOLVERS_LINE_H

#include "solvers/run.h"

/* The c2 of Wolfe's rule, along Newton-like directions and along others. */
#define MB_NEWTON_LIKE_C2 0.9
#define MB_OTHER_C2 0.1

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
    double bend;      /* the least step that puts one more variable on a bound; may be infinite */
    double end;       /* and the least beyond which none moves, so that phi is level */

    /* The rest is the line's own: it remembers, so that no point is paid for twice in a row. */
    mb_sample best, last;
    double farthest; /* the longest step tried */
    double *point, *gradient, *hessian, *tangent;
    double point_at, gradient_at; /* the alphas of `point` and `gradient` */
};

/* Takes the line's memory. Once for a run. */
void mb_line_open(mb_line *line, mb_run *run);

/* Puts the line through x along h, with f and the slope there as far as they are known. */
void mb_line_aim(mb_line *line, const double *x, const double *h, double f, double slope);

/* Finds `bend` and `end`, which are infinite until then. */
void mb_line_meet_box(mb_line *line);

double mb_phi(mb_line *line, double alpha);           /* one value */
double mb_phi_slope(mb_line *line, double alpha);     /* one gradient */
double mb_phi_curvature(mb_line *line, double alpha); /* one Hessian */

/* Of a quadratic f, whose Hessian is paid for once in a run. */
double mb_phi_constant_curvature(mb_line *line);

/* x + alpha h in the box, until the line's next call. */
const double *mb_line_point(mb_line *line, double alpha);

/* Whether a step this long can still show in double precision: it moves x, and by the slope it
   would move f. A rule that shrinks its step gives up when it cannot. */
bool mb_step_shows(mb_line *line, double alpha);

static inline mb_sample mb_unsampled(double alpha) {
    return (mb_sample){alpha, NAN, NAN};
}

static inline mb_sample mb_sample_at(mb_line *line, double alpha) {
    return (mb_sample){alpha, mb_phi(line, alpha), NAN};
}

/* The sample's value, which is paid for now if it is not yet known. */
static inline double mb_value_of(mb_line *line, mb_sample *sample) {
    if (isnan(sample->f))
        sample->f = mb_phi(line, sample->alpha);
    return sample->f;
}

/* The step that a rule takes along a descent direction; 0 when it finds none. */
double mb_line_step(mb_line *line, const mb_configured *rule);

/* Brackets a minimum to either side of the origin, from line->first, and narrows the bracket to
   this fraction of its length. Never worse than the origin. `params` may be NULL for a method
   that has none. */
mb_sample mb_line_minimum(mb_line *line, const mb_method *method, const mb_value *params,
                          double tolerance);

/* For the descriptions of step rules. */
#define MB_TEX_PHI "$\\varphi(\\alpha) = f(" MB_XK " + \\alpha " MB_HK ")$"
#define MB_TEX_DECREASE "\\varphi(\\alpha) \\le \\varphi(0) + c_1 \\alpha \\varphi'(0)"

#endif
