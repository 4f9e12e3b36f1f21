/* The survey of a formula, for the write-up of a run. Its calls are not counted. */
#ifndef MB_MINIMIZE_SURVEY_SURVEY_H
#define MB_MINIMIZE_SURVEY_SURVEY_H

#include "numerics/box.h"
#include <internal/survey.h>

/* The function, and what the run has seen of it. */
typedef struct mb_surveyed {
    const mb_problem *problem;
    double sign; /* -1 if its maximum is sought, and otherwise 1 */
    mb_box box;
    const double *iterates; /* n numbers each, from the start on */
    size_t iterate_count;
    const double *x; /* where the run ended */
    double f;
    bool succeeded;
} mb_surveyed;

/* Leaves the survey empty unless the problem is a short formula in a few variables. Fails only for
   memory. */
bool mb_survey_formula(const mb_surveyed *run, mb_survey *survey, mb_error *error);

/* For a run that succeeded or ran away, after a survey that has sought stationary points: whether
   it left the basin that it began in. */
bool mb_find_basin(const mb_surveyed *run, mb_survey *survey, mb_error *error);

#endif
