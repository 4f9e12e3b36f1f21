/* Filling a study row by row; shared by its readers. */
#ifndef MB_RESULTS_ANALYSIS_GATHER_H
#define MB_RESULTS_ANALYSIS_GATHER_H

#include "results/analysis/scores.h"

/* What tells two runs of the same cost apart, and what the run was scored against. */
typedef struct mb_ending {
    int64_t seed;
    double tau, f0, f, f_best, f_star;
    mb_minimum minimum;
    int64_t cost_to_target;
    uint64_t counts; /* their hash */
} mb_ending;

/* One of the files. */
typedef struct mb_source {
    const char *path;
    enum { MB_SOURCE_RESULTS, MB_SOURCE_EXPORT, MB_SOURCE_TABLE, MB_SOURCE_STORED } kind;
    size_t first, count; /* its scores */
    const char *experiment;
    double finest; /* tolerance */
    bool unscored; /* some score needs its trace */
} mb_source;

typedef struct mb_gather {
    mb_study *study;
    const mb_study_options *options;
    mb_source sources[MB_MOST_SOURCES];
    size_t current;                         /* the source being read */
    mb_index problems, solvers, tolerances; /* their places, by label and by value */
    mb_index best;          /* the least f by label, also of the rows that the filter leaves out */
    mb_index best_verdicts; /* likewise, the verdict on that point */
    mb_index falls;         /* likewise, how a fall past a local f* was scored: a set of mb_fall */
    size_t score_room, problem_room, solver_room, skip_room, trace_count, trace_room;
    bool settled_tau; /* some run was scored at the study's tau, so it cannot move */

    /* Only of several sources; see join.h. */
    mb_index instances; /* by problem, start and repeat */
    struct mb_instance *instance;
    size_t instance_room, ending_room;
    mb_ending *endings; /* of each score */
    bool *dropped;      /* likewise */
    size_t reseeded;    /* those dropped as the copy of a run with another seed */
} mb_gather;

enum mb_fall { MB_FALL_FAILED = 1U << 0U, MB_FALL_SOLVED = 1U << 1U };

static inline bool mb_has_only_costs(const mb_source *source) {
    return source->kind == MB_SOURCE_TABLE || source->kind == MB_SOURCE_STORED;
}

/* The study's copy of a string; NULL when memory is short. */
const char *mb_study_string(mb_study *study, const char *text);

/* The entry of `falls` for a problem's label, and adding to it. NULL or false when memory is short.
 */
mb_index_entry *mb_falls_of(mb_gather *gather, const char *label);
bool mb_note_fall(mb_gather *gather, const char *label, enum mb_fall fall);

/* Appends a score with the row's key, status and verdict. NULL when memory is short. `previous` is
   NULL, or the last row added if its equal strings have equal addresses. */
mb_score *mb_gather_row(mb_gather *gather, const mb_row *row, const mb_row *previous);

/* Likewise, for a run of which only the count to the target is known; a failure's is not finite. */
mb_score *mb_gather_cost(mb_gather *gather, const mb_row *row, double cost);

/* Counts the run if it went below a stated minimum. */
void mb_count_undercut(mb_study_problem *problem, const mb_row *row);

/* The count at a point of the row's trace. */
double mb_count_at(mb_metric metric, const mb_row *row, const mb_trace_point *point);

/* Under the study's scoring. Until the study is settled, `to_target` is that of the first hit. */
static inline double mb_count_to_target(const mb_study *study, const mb_score *score) {
    if (study->scoring == MB_SCORE_RETURNED)
        return score->solved ? score->spent : INFINITY;
    return score->to_target;
}

/* Whether the row was scored as the study asks, so that its trace is not needed. */
bool mb_row_suffices(const mb_study *study, const mb_row *row);

#endif
