/* The minima of the polynomials that match samples of phi. NaN where there is none. */
#ifndef MB_SOLVERS_INTERPOLATION_H
#define MB_SOLVERS_INTERPOLATION_H

#include "solvers/line.h"

/* Through three values, by Newton's divided differences (Danilin (16) to (20)). */
static inline double mb_parabola_minimum(mb_sample p, mb_sample q, mb_sample r) {
    double a1 = (q.f - p.f) / (q.alpha - p.alpha);
    double a2 = ((r.f - p.f) / (r.alpha - p.alpha) - a1) / (r.alpha - q.alpha);
    return a2 > 0 && isfinite(a2) ? (p.alpha + q.alpha) / 2 - a1 / (2 * a2) : NAN;
}

/* Through two values and the slope at p. */
static inline double mb_tangent_parabola_minimum(mb_sample p, mb_sample q) {
    double width = q.alpha - p.alpha;
    double bend = (q.f - p.f) - p.slope * width;
    return bend > 0 ? p.alpha - p.slope * width / (2 * bend) * width : NAN;
}

/* Through three values and the slope at p. */
static inline double mb_tangent_cubic_minimum(mb_sample p, mb_sample q, mb_sample r) {
    double to_q = q.alpha - p.alpha, to_r = r.alpha - p.alpha;
    double bend_q = ((q.f - p.f) / to_q - p.slope) / to_q;
    double bend_r = ((r.f - p.f) / to_r - p.slope) / to_r;
    double a3 = (bend_r - bend_q) / (to_r - to_q), a2 = bend_q - a3 * to_q;
    double denominator = a2 + sqrt(a2 * a2 - 3 * a3 * p.slope);
    return denominator > 0 ? p.alpha - p.slope / denominator : NAN;
}

/* Through two values and two slopes. Values that differ by rounding alone are left out. */
static inline double mb_cubic_minimum(mb_sample p, mb_sample q) {
    double width = q.alpha - p.alpha;
    double chord = (q.f - p.f) / width;
    if (fabs(p.slope * width) + fabs(q.slope * width) < 1e3 * DBL_EPSILON * fabs(p.f))
        chord = (p.slope + q.slope) / 2;
    double z = p.slope + q.slope - 3 * chord;
    double w = copysign(sqrt(z * z - p.slope * q.slope), width);
    return q.alpha - width * ((q.slope + w - z) / (q.slope - p.slope + 2 * w));
}

/* The step of the rule `interpolation`; a tolerance of NaN is its default. */
double mb_interpolated_step(mb_line *line, double tol);

#endif
