/* f along each variable, through one point. */
#include "plots/run/points.h"

bool mb_plot_sections(mb_figure_folder *figures, const mb_run_sections *sections, mb_error *error) {
    const mb_run_heading *heading = &sections->heading;
    mb_series series[MB_MOST_SECTIONS];
    for (size_t i = 0; i < sections->count; i++)
        series[i] = (mb_series){.label = sections->variables[i],
                                .count = MB_SECTION_POINTS,
                                .x = sections->offsets,
                                .y = sections->f[i]};
    mb_figure figure = {.name = "sections",
                        .title = heading->title,
                        .note = heading->outcome,
                        .x.label =
                            MB_SAY(heading, "change in the variable", "приращение переменной"),
                        .y.label = MB_SAY(heading, "value of f", "значение f"),
                        .series = series,
                        .series_count = sections->count};
    return mb_plot_figure(figures, &figure, error);
}
