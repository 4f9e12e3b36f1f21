/* The parts of a survey. Those that return a bool fail only for memory. */
#ifndef MB_MINIMIZE_SURVEY_PARTS_H
#define MB_MINIMIZE_SURVEY_PARTS_H

#include "minimize/survey/survey.h"
#include "problems/formula/tape.h"

enum { MB_SURVEYED_ENTRIES = MB_SURVEYED_VARIABLES * MB_SURVEYED_VARIABLES };

/* The quadratic model of sign * f at a point. */
typedef struct mb_taylor {
    double x[MB_SURVEYED_VARIABLES], g[MB_SURVEYED_VARIABLES], g_norm;
    double values[MB_SURVEYED_VARIABLES], vectors[MB_SURVEYED_ENTRIES]; /* as from mb_eigen */
    double slopes[MB_SURVEYED_VARIABLES];                               /* along those vectors */
} mb_taylor;

/* The size of the start, and at least 1. */
static inline double mb_survey_scale(const mb_surveyed *run) {
    return mb_max(mb_max_norm(run->problem->n, run->iterates), 1);
}

/* newton.c. These three return false where there is no such thing. The last leaves the kind of a
   singular point inconclusive, unless its eigenvalues have both signs. */
bool mb_taylor_at(const mb_surveyed *run, const double *x, mb_taylor *at);
bool mb_taylor_after(const mb_surveyed *run, const mb_taylor *from, const double *move,
                     mb_taylor *at); /* the move is along the eigenvectors */
bool mb_stationary_from(const mb_surveyed *run, const double *x, mb_stationary *point);

/* stationary.c */
bool mb_same_stationary(size_t n, const mb_stationary *a, const mb_stationary *b);
bool mb_judge_stationary(const mb_surveyed *run, mb_stationary *point, mb_error *error);
bool mb_list_stationary(const mb_surveyed *run, mb_survey *survey, mb_error *error);

/* curve.c, after the stationary points. */
bool mb_find_curve(const mb_surveyed *run, const mb_tape *tape, mb_survey *survey, mb_error *error);

#endif
