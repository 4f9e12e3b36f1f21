/* The iterates of a single run, as a table with a row for each, from the start on. */
#ifndef MB_PLOTS_RUN_ITERATES_H
#define MB_PLOTS_RUN_ITERATES_H

#include "plots/run/run.h"
#include "text/output.h"
#include <stdint.h>

typedef struct mb_own_column {
    const mb_quantity *quantity;
    bool reported;
} mb_own_column;

/* What is not known is NaN. */
typedef struct mb_iterate_row {
    int64_t cost;
    int stage;
    double f, g_norm;
    double step;      /* the distance from the row before */
    const char *move; /* or NULL */
} mb_iterate_row;

/* Start from {.n = n, .sign = sign}. */
typedef struct mb_iterates {
    size_t n, count;
    double sign;  /* -1 if the method minimises -f, and otherwise 1 */
    bool bounded; /* g_norm is that of the projected gradient */
    mb_iterate_row *rows;
    double *x;              /* count by n */
    mb_own_column *columns; /* for the quantities that the method may report */
    size_t column_count;
    double *own; /* count by column_count */
    size_t row_capacity, x_capacity, column_capacity, own_capacity;
    bool has_moves;
    bool cut; /* later iterates were left out, so that a huge budget cannot exhaust memory */
} mb_iterates;

/* Before the first row: a column for each quantity of the description and its family whose name is
   new. The description may be NULL. This and the next return false when memory is short. */
bool mb_iterates_expect(mb_iterates *iterates, const mb_description *description);

bool mb_iterates_add(mb_iterates *iterates, const double *x, double f, int64_t cost);

/* Gives the last row a quantity, or with a word its move. An unknown name is passed over. */
void mb_iterates_set(mb_iterates *iterates, const char *name, double value, const char *word);

/* CSV with every digit; on standard output, which is "-", a table for people. */
bool mb_iterates_write(const mb_iterates *iterates, const char *path, mb_error *error);

/* "convergence": the gradient's norm and the step against the iteration. */
bool mb_plot_iterates(mb_figure_folder *figures, const mb_iterates *iterates,
                      const mb_run_heading *heading, mb_error *error);

void mb_iterates_free(mb_iterates *iterates);

#endif
