/* The stopping rules of the practicum, 2.3. */
#ifndef MB_SOLVERS_STOP_H
#define MB_SOLVERS_STOP_H

#include "numerics/vector.h"
#include <float.h>
#include <internal/stopping.h>

/* In the order of the `stop` parameter's words. */
typedef enum mb_stop_rule {
    MB_STOP_ABSOLUTE,
    MB_STOP_RELATIVE,
    MB_STOP_COMBINED,
    MB_STOP_MAX,
    MB_STOP_SWITCHED,
    MB_STOP_MACHINE
} mb_stop_rule;

typedef struct mb_stop {
    mb_stop_rule rule;
    double tol, rtol;
} mb_stop;

/* How much a quantity of this magnitude may still change in a converged run. */
static inline double mb_allowance(const mb_stop *stop, double magnitude) {
    switch (stop->rule) {
    case MB_STOP_ABSOLUTE:
        return stop->tol;
    case MB_STOP_RELATIVE:
        return stop->rtol * (1 + magnitude);
    case MB_STOP_COMBINED:
        return stop->tol + stop->rtol * magnitude;
    case MB_STOP_MAX:
        return mb_max(stop->tol, stop->rtol * magnitude);
    case MB_STOP_SWITCHED:
        return magnitude <= 1 ? stop->tol : stop->rtol * magnitude;
    default:
        return DBL_EPSILON * magnitude;
    }
}

static inline bool mb_settled(const mb_stop *stop, double change, double magnitude) {
    return change <= mb_allowance(stop, magnitude);
}

/* The same comparison, for the record. */
static inline mb_stop_test mb_tested(const mb_stop *stop, mb_stop_measure measure, double change,
                                     double magnitude) {
    return (mb_stop_test){measure, change, mb_allowance(stop, magnitude)};
}

/* The status of a method that has run out of doubles: which is all that stop=machine asks for. */
#define MB_EXHAUSTED(stop) ((stop)->rule == MB_STOP_MACHINE ? MB_CONVERGED : MB_STALLED)

#endif
