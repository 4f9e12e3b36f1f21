/* What the pictures of a path and of a search share. */
#ifndef MB_PLOTS_RUN_POINTS_H
#define MB_PLOTS_RUN_POINTS_H

#include "plots/run/run.h"
#include "plots/script.h"

enum { MB_MOST_POINTS = 1000 };

/* As gnuplot numbers them. */
typedef enum mb_symbol {
    MB_PLUS = 1,
    MB_CROSS = 2,
    MB_STAR = 3,
    MB_SQUARE = 4,
    MB_CIRCLE = 6,
    MB_PEAK = 9,
    MB_TROUGH = 11,
    MB_DIAMOND = 12
} mb_symbol;

mb_script mb_run_script(mb_figure_folder *figures, const char *name, size_t height,
                        const mb_run_heading *heading);

/* Of too many items, the first half of those kept are consecutive and the rest evenly spread. */
size_t mb_next_kept(size_t i, size_t count, size_t most);

/* A block of the data, thinned to about MB_MOST_POINTS. Returns its index. */
size_t mb_put_pairs(mb_script *script, const char *label, const char *columns, const double *pairs,
                    size_t count);

void mb_draw_point(mb_script *script, const char *label, const double *point, mb_symbol symbol);

/* The returned point: a circle, or a cross if the run failed. */
void mb_draw_answer(mb_script *script, const mb_run_heading *heading, const double *point);

#endif
