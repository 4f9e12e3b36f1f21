/* Filling a study row by row; shared by its readers. */
#ifndef MB_RESULTS_ANALYSIS_GATHER_H
#define MB_RESULTS_ANALYSIS_GATHER_H

#include "results/analysis/study.h"

typedef struct mb_gather {
    mb_study *study;
    const mb_study_options *options;
    mb_index problems, solvers, tolerances; /* their places, by label and by value */
    size_t score_room, problem_room, solver_room;
} mb_gather;

/* The study's copy of a string; NULL when memory is short. */
const char *mb_study_string(mb_study *study, const char *text);

/* Appends a score with the row's key, status and verdict. NULL when memory is short. `previous` is
   NULL, or the last row added if its equal strings have equal addresses. */
mb_score *mb_gather_row(mb_gather *gather, const mb_row *row, const mb_row *previous);

bool mb_gather_results(mb_gather *gather, const char *path, mb_error *error);
bool mb_gather_export(mb_gather *gather, const char *path, mb_error *error);
bool mb_gather_costs(mb_gather *gather, const char *path, mb_error *error);

#endif
