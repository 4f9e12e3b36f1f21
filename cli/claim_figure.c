#include "cli/claim_figure.h"

#include "plots/figure.h"
#include <math.h>

bool cli_plot_claim(mb_figure_folder *figures, const char *name, const mb_chart *chart,
                    mb_error *error) {
    static const mb_series_kind kinds[] = {[MB_LOOK_CURVE] = MB_LINES_POINTS,
                                           [MB_LOOK_DOTS] = MB_POINTS,
                                           [MB_LOOK_STEPS] = MB_STEPS,
                                           [MB_LOOK_BARS] = MB_BARS,
                                           [MB_LOOK_HISTOGRAM] = MB_HISTOGRAM};
    mb_series series[MB_CHART_SERIES];
    mb_mark marks[MB_CHART_MARKS];
    mb_figure figure = {.name = name,
                        .title = chart->title,
                        .x = {.label = chart->x_label, .log = chart->x_log, .marks = marks},
                        .y = {.label = chart->y_label, .log = chart->y_log},
                        .categories = chart->categories,
                        .category_count = chart->category_count,
                        .series = series};
    for (size_t i = 0; i < MB_CHART_SERIES && chart->series[i].label; i++) {
        const mb_chart_series *s = chart->series + i;
        series[figure.series_count++] = (mb_series){
            .label = s->label, .kind = kinds[s->look], .count = s->count, .x = s->x, .y = s->y};
        for (size_t k = 0; k < s->count; k++)
            if (isinf(s->y[k]) && s->look != MB_LOOK_BARS)
                figure.note = "Runs that failed are not drawn";
    }
    for (size_t i = 0; i < MB_CHART_MARKS && chart->marks[i].label; i++)
        marks[figure.x.mark_count++] = (mb_mark){chart->marks[i].label, chart->marks[i].x};
    return mb_plot_figure(figures, &figure, error);
}
