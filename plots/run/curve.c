/* f along a curve on which it has no extremum. */
#include "plots/run/points.h"

bool mb_plot_curve(mb_figure_folder *figures, const mb_run_curve *curve, mb_error *error) {
    mb_series series = {.count = MB_SECTION_POINTS, .x = curve->t, .y = curve->f};
    mb_figure figure = {
        .name = "curve",
        .title = curve->heading.title,
        .x.label = MB_SAY(&curve->heading, "parameter t of the curve", "параметр кривой t"),
        .y.label = MB_SAY(&curve->heading, "value of f", "значение f"),
        .series = &series,
        .series_count = 1};
    return mb_plot_figure(figures, &figure, error);
}
