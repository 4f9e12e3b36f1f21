#include "numerics/ball.h"

#include "numerics/vector.h"

enum { MOST_SHIFTS = 40 };

void mb_least_in_ball(size_t n, const double *g, const double *w, double *s) {
    double unit = mb_max(mb_max_norm(n, g), mb_max_norm(n, w));
    mb_fill(n, 0, s);
    if (!(unit > 0))
        return;
    /* The least shifted curvature. It starts below its root, so Newton's steps only raise it. */
    double least = mb_max(mb_max(w[0], fabs(g[0])) / unit, 1e-30);
    double length = 0;
    for (int k = 0; k < MOST_SHIFTS; k++) {
        double slope = 0;
        for (size_t i = 0; i < n; i++) {
            double shifted = (w[i] - w[0]) / unit + least;
            s[i] = -g[i] / unit / shifted;
            slope += s[i] * s[i] / shifted;
        }
        length = mb_norm(n, s);
        if (length <= 1.001)
            break;
        least += (length - 1) * length * length / slope;
    }
    /* The hard case: g has no part along the direction of negative curvature. */
    if (w[0] < 0 && length < 0.999)
        s[0] = copysign(sqrt(1 - length * length + s[0] * s[0]), s[0]);
}
