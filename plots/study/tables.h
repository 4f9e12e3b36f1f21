/* The tables of a study. Each fills an empty table, caption included. */
#ifndef MB_PLOTS_STUDY_TABLES_H
#define MB_PLOTS_STUDY_TABLES_H

#include "plots/table.h"
#include "results/analysis/pairs.h"

/* In the order of MB_TABLE_KINDS. */
typedef enum mb_table_kind {
    MB_TABLE_SOLVERS,   /* the ranking, with the count at termination for each tolerance */
    MB_TABLE_PROBLEMS,  /* problem by solver */
    MB_TABLE_STEPS,     /* method by step rule */
    MB_TABLE_STARTS,    /* each pairing's statistics over the starts */
    MB_TABLE_PAIRS,     /* the leaders, two at a time */
    MB_TABLE_NO_MINIMUM /* who detected it, and who reported convergence */
} mb_table_kind;
#define MB_TABLE_KINDS "solvers|problems|steps|starts|pairs|no-minimum"

typedef struct mb_table_choice {
    mb_table_kind kind;
    bool leaders_only; /* leave out the other solvers, where rows or columns are solvers */
    size_t problem;    /* of MB_TABLE_STARTS; may be MB_ALL_PROBLEMS */
    bool brief;        /* for a report, which states the study's conditions once elsewhere */
} mb_table_choice;

/* Fails, with the reason, where the study has nothing for this kind. */
bool mb_table_possible(const mb_study *study, mb_table_kind kind, mb_error *error);

/* The ranking is that of the chosen problem, or of all. */
bool mb_study_table(const mb_study *study, const mb_ranking *ranking, mb_table_choice choice,
                    mb_table *table, mb_error *error);

/* The short table that opens a report. */
void mb_leaders_table(const mb_study *study, const mb_ranking *ranking, mb_table *table);

#endif
