/* Filling in the figure of a claim. */
#include "claims/check.h"

void mb_figure_series(mb_check *check, mb_series series) {
    check->finding->series[check->finding->figure.series_count++] = series;
}

void mb_figure_mark(mb_check *check, const char *label, double x) {
    check->finding->marks[check->finding->figure.x.mark_count++] = (mb_mark){label, x};
}

void mb_figure_begin(mb_check *check, mb_figure figure) {
    mb_finding *finding = check->finding;
    finding->figure = figure;
    finding->figure.name = check->claim->id;
    finding->figure.series = finding->series;
    finding->figure.series_count = 0;
    finding->figure.x.marks = finding->marks;
    for (size_t i = 0; i < figure.series_count && figure.series[i].label; i++)
        mb_figure_series(check, figure.series[i]);
}

void mb_figure_add(mb_check *check, size_t series, double x, double y) {
    mb_series *drawn = check->finding->series + series;
    mb_claim_points *points = check->finding->points + series;
    if (!MB_RESERVE(points->x, points->x_capacity, drawn->count + 1) ||
        !MB_RESERVE(points->y, points->y_capacity, drawn->count + 1)) {
        check->failed = !MB_NO_MEMORY(check->error);
        return;
    }
    points->x[drawn->count] = x;
    points->y[drawn->count++] = y;
    drawn->x = points->x;
    drawn->y = points->y;
    if (isinf(y) && drawn->kind != MB_BARS)
        check->finding->figure.note = "Runs that failed are not drawn";
}

void mb_figure_progress(mb_check *check, size_t series, double f_star) {
    const mb_events *calls = &check->recording.calls;
    double best = INFINITY;
    for (size_t i = 0; i < calls->count; i++)
        if (calls->items[i].f < best || i + 1 == calls->count) {
            best = mb_min(calls->items[i].f, best);
            mb_figure_add(check, series, calls->items[i].cost, best - f_star);
        }
}
