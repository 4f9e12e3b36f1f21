/* The accuracies tau = 10^(-k/5), k = 0 ... 60, at which traces are exact. The evaluator and the
   analysis share these, so that both draw the line at the same double. */
#ifndef MB_NUMERICS_TARGETS_H
#define MB_NUMERICS_TARGETS_H

#include <math.h>
#include <stdbool.h>

enum { MB_TARGETS = 61 };

extern const double mb_target_tau[MB_TARGETS];

/* A run has reached accuracy tau once f is at most this. */
static inline double mb_target_level(double f0, double f_star, double tau) {
    return f_star + tau * (f0 - f_star);
}

/* Whether a returned f solves the problem. Where the minimum is only local and f may be
   unbounded, a run that falls past it has not. */
static inline bool mb_solves(double f, double f0, double f_star, double tau, bool unbounded) {
    bool past = unbounded && f < f_star - tau * fabs(f0 - f_star);
    return isfinite(f0) && !past && f <= mb_target_level(f0, f_star, tau);
}

#endif
