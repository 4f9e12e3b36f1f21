/* What the files that draw a study's figures share. */
#ifndef MB_PLOTS_STUDY_CHART_WRITER_H
#define MB_PLOTS_STUDY_CHART_WRITER_H

#include "plots/figure.h"
#include "plots/study/charts.h"
#include "plots/study/wording.h"

/* How many of a problem's leaders its figure of convergence shows. Bands hide each other, and a
   single run has none. */
static inline size_t mb_converging(const mb_study *study, size_t problem,
                                   const mb_ranking *ranking) {
    size_t most =
        study->problems[problem].starts * study->problems[problem].repeats > 1 ? 6 : MB_LEADERS;
    return ranking->leader_count < most ? ranking->leader_count : most;
}

typedef struct mb_chart_writer {
    mb_figure_folder *figures;
    const mb_study *study;
    const mb_ranking *ranking;
    mb_chart_options options;
    size_t *styles;        /* of each solver */
    mb_full_label *labels; /* likewise */
    mb_charts *charts;
    mb_error *error;

    /* The words of the figure in hand. The conditions end its caption, but not in a report. */
    mb_buffer name, title, note, label, caption, conditions;
} mb_chart_writer;

void mb_chart_writer_free(mb_chart_writer *writer);

/* Fills `styles`, which start from 0. */
bool mb_assign_styles(mb_chart_writer *writer);

/* Lists the figure that was just written, and clears the words. */
bool mb_chart_list(mb_chart_writer *writer, mb_topic topic, size_t problem);

/* Writes the figure with the writer's name, title and note, and lists it. */
bool mb_chart_plot(mb_chart_writer *writer, mb_figure *figure, mb_topic topic, size_t problem);

/* Notes how many solvers were left out, if any. */
void mb_chart_omission(mb_chart_writer *writer, size_t shown, size_t all);

mb_series mb_chart_series(const mb_chart_writer *writer, size_t solver, mb_series_kind kind);

/* Keeps a text that holds the solver's label, and is LaTeX if that is. */
bool mb_chart_label(mb_chart_writer *writer, size_t solver, const char *text, mb_full_label *out);

/* The studies of a profile's panels; one study makes a figure with none. */
typedef struct mb_chart_panels {
    const mb_study *studies;
    size_t count;
} mb_chart_panels;

mb_chart_panels mb_panels_of(const mb_chart_writer *writer);

/* Like mb_chart_plot. It ends the title with the problems, the noise and tau. */
bool mb_chart_plot_profile(mb_chart_writer *writer, mb_chart_panels panels, const mb_figure *figure,
                           mb_topic topic);

bool mb_chart_log_ratios(mb_chart_writer *writer);
bool mb_chart_profiles(mb_chart_writer *writer);
bool mb_chart_parameters(mb_chart_writer *writer);
bool mb_chart_heat(mb_chart_writer *writer);
bool mb_chart_problem(mb_chart_writer *writer, size_t problem);

#endif
