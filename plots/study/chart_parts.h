/* What the files that draw a study's figures share. */
#ifndef MB_PLOTS_STUDY_CHART_PARTS_H
#define MB_PLOTS_STUDY_CHART_PARTS_H

#include "plots/figure.h"
#include "plots/study/charts.h"
#include "text/buffer.h"

/* How many of a problem's leaders its figure of convergence shows. Bands hide each other, and a
   single start has none. */
static inline size_t mb_converging(const mb_study *study, size_t problem,
                                   const mb_ranking *ranking) {
    size_t most = study->problems[problem].starts > 1 ? 6 : MB_LEADERS;
    return ranking->leader_count < most ? ranking->leader_count : most;
}

typedef struct mb_easel {
    mb_gallery *gallery;
    const mb_study *study;
    const mb_ranking *ranking;
    mb_chart_options options;
    size_t *styles; /* of each solver */
    mb_charts *charts;
    mb_error *error;

    /* The words of the figure in hand. */
    mb_buffer name, title, note, label, caption;
} mb_easel;

/* Fills `styles`, which start from 0. */
bool mb_assign_styles(mb_easel *easel);

/* Lists the figure that was just written, and clears the words. */
bool mb_easel_list(mb_easel *easel, mb_topic topic, size_t problem);

/* Writes the figure with the easel's name, title and note, and lists it. */
bool mb_easel_plot(mb_easel *easel, mb_figure *figure, mb_topic topic, size_t problem);

/* Notes how many solvers were left out, if any. */
void mb_easel_omission(mb_easel *easel, size_t shown, size_t all);

mb_series mb_easel_series(const mb_easel *easel, size_t solver, mb_series_kind kind);

bool mb_chart_profiles(mb_easel *easel);
bool mb_chart_heat(mb_easel *easel);
bool mb_chart_problem(mb_easel *easel, size_t problem);

#endif
