/* What the files that fill a study's tables share. */
#ifndef MB_PLOTS_STUDY_TABLE_PARTS_H
#define MB_PLOTS_STUDY_TABLE_PARTS_H

#include "plots/study/tables.h"

typedef struct mb_tabulation {
    const mb_study *study;
    const mb_ranking *ranking;
    mb_standing *shown; /* of the solvers to list, best first */
    size_t shown_count;
    size_t problem;
    mb_table *table;
    bool brief; /* as in mb_table_choice */
    bool uses_differ;
    bool any_left; /* some run left the basin of a local minimum */
} mb_tabulation;

/* A column of numbers: what CSV calls it, and the two lines of its heading. */
typedef struct mb_heading {
    const char *name, *above, *below;
} mb_heading;

void mb_table_columns(mb_table *table, const mb_heading *headings, size_t count);

/* A solver's label as a cell, and as the heading of a fallible column. */
void mb_table_solver(const mb_tabulation *job, size_t solver);
void mb_table_solver_column(const mb_tabulation *job, size_t solver);

/* A count of runs by how they returned, which is empty for costs from a table. */
void mb_table_returned(mb_table *table, const mb_outcomes *of, size_t count);

void mb_table_count(mb_table *table, size_t count);

/* Begins a caption: "Solvers", or in a brief one "The leaders" if others were left out. */
const char *mb_table_subject(const mb_tabulation *job);

/* Adds to a caption that is not brief how many solvers were left out, if any. */
void mb_table_omission(const mb_tabulation *job);

/* Where the solvers differ in what they use: a last column for it, and its cells. */
void mb_table_uses_column(const mb_tabulation *job, const char *name, const char *heading);
void mb_table_uses(const mb_tabulation *job, size_t solver);

/* Where some run left a basin: a column that counts such runs, and its cells. */
void mb_table_left_column(const mb_tabulation *job);
void mb_table_left(const mb_tabulation *job, size_t count);

/* The marks of a cell whose runs mostly failed. */
unsigned mb_failure_marks(size_t failed, size_t left);

/* These are false when memory is short. */
bool mb_tabulate_starts(const mb_tabulation *job);
bool mb_tabulate_pairs(const mb_tabulation *job);
bool mb_tabulate_no_minimum(const mb_tabulation *job);

#endif
