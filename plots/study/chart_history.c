/* The history of each solver's count: those that changed most, then all, ten to a figure. */
#include "plots/study/charts.h"

#include "plots/figure.h"
#include "plots/study/wording.h"
#include "results/analysis/history.h"
#include <math.h>
#include <stdlib.h>

enum { MOST_NAMES = 20 };

typedef struct timeline {
    mb_figure_folder *figures;
    const mb_history *history;
    const char *metric, *loss;
    const char **names;
    size_t count;
    double *changes; /* these two have a row for each solver */
    bool *losses;
} timeline;

/* Fills the solver's rows, and returns its greatest change. */
static double follow(timeline *line, size_t solver) {
    const mb_course *course = &line->history->courses[solver];
    double first = NAN;
    double solved = 0;
    double greatest = 0;
    for (size_t i = 0, at = solver * line->count; i < line->count; i++, at++) {
        first = isnan(first) ? course->mean[i] : first;
        line->changes[at] = 100 * (course->mean[i] / first - 1);
        if (isnan(course->mean[i]))
            continue;
        line->losses[at] = course->solved[i] < solved;
        solved = course->solved[i];
        greatest = fmax(greatest, fabs(line->changes[at]));
    }
    return greatest;
}

static bool plot_page(const timeline *line, const size_t *solvers, size_t count, bool relative,
                      const char *name, mb_error *error) {
    mb_series series[MB_STYLES];
    for (size_t i = 0; i < count; i++) {
        const mb_course *course = &line->history->courses[solvers[i]];
        series[i] =
            (mb_series){.label = course->label,
                        .kind = MB_LINES_POINTS,
                        .count = line->count,
                        .y = relative ? line->changes + solvers[i] * line->count : course->mean,
                        .failed = line->losses + solvers[i] * line->count,
                        .style = solvers[i] + 1};
    }
    char title[128];
    char note[128];
    char mean[64];
    mb_format(mean, sizeof mean, "geometric mean %s", line->metric);
    mb_format(title, sizeof title, "%s the %s at termination, over the runs in common",
              relative ? "Change in" : "History of", line->metric);
    mb_format(note, sizeof note, "%zu of %zu solvers%s", count, line->history->count,
              relative ? ": those that changed most" : "");
    mb_figure figure = {
        .name = name,
        .title = title,
        .note = count < line->history->count ? note : NULL,
        .x.label = "results file",
        .y = {.label = relative ? "change of the geometric mean (%)" : mean, .log = !relative},
        .categories = line->names,
        .category_count = line->count,
        .series = series,
        .series_count = count,
        .failed_label = line->loss};
    return mb_plot_figure(line->figures, &figure, error);
}

static bool has_a_course(const timeline *line) {
    for (size_t solver = 0; solver < line->history->count; solver++)
        for (size_t i = 0, points = 0; i < line->count; i++)
            if (!isnan(line->history->courses[solver].mean[i]) && ++points == 2)
                return true;
    return false;
}

static bool plot_pages(timeline *line, double *greatest, mb_error *error) {
    size_t solvers = line->history->count;
    if (!has_a_course(line))
        return MB_BAD_INPUT(error, "these files have no runs in common, so there is no history");
    size_t page[MB_STYLES];
    size_t count = 0;
    for (size_t i = 0; i < solvers; i++)
        greatest[i] = follow(line, i);
    for (; count < MB_STYLES && count < solvers; count++) {
        page[count] = 0;
        for (size_t i = 0; i < solvers; i++)
            page[count] = greatest[i] > greatest[page[count]] ? i : page[count];
        greatest[page[count]] = -1;
    }
    bool ok = plot_page(line, page, count, true, "history", error);
    for (size_t first = 0; ok && first < solvers; first += MB_STYLES) {
        for (count = 0; count < MB_STYLES && first + count < solvers; count++)
            page[count] = first + count;
        char name[40];
        mb_format(name, sizeof name, "history-cost-%zu", first / MB_STYLES + 1);
        ok = plot_page(line, page, count, false, name, error);
    }
    return ok;
}

static bool note_latex(mb_figure_folder *figures, const mb_study *studies, size_t count,
                       mb_error *error) {
    for (const mb_study *study = studies; study < studies + count; study++)
        for (size_t i = 0; i < study->solver_count; i++)
            if (study->solvers[i].label_is_latex &&
                !mb_list_add_once(&figures->latex, study->solvers[i].label, error))
                return false;
    return true;
}

bool mb_plot_history(mb_figure_folder *figures, const mb_study *studies, const char *const *names,
                     size_t count, mb_error *error) {
    if (!mb_history_agrees(studies, count, error) || !note_latex(figures, studies, count, error))
        return false;
    mb_history history = {0};
    bool ok = mb_history_of(studies, count, &history);
    timeline line = {figures,
                     &history,
                     mb_metric_words(studies),
                     studies->costs_only ? "fewer runs reached the target" : "fewer runs solved",
                     calloc(count, sizeof(const char *)),
                     count,
                     calloc(history.count * count + 1, sizeof(double)),
                     calloc(history.count * count + 1, sizeof(bool))};
    double *greatest = calloc(history.count + 1, sizeof *greatest);
    ok = ok && line.names && line.changes && line.losses && greatest;
    for (size_t i = 0; ok && i < count; i++)
        line.names[i] = (count - 1 - i) % (1 + (count - 1) / MOST_NAMES) == 0 ? names[i] : "";
    ok = ok ? plot_pages(&line, greatest, error) : MB_NO_MEMORY(error);
    free(greatest);
    free(line.names);
    free(line.changes);
    free(line.losses);
    mb_history_free(&history);
    return ok;
}
