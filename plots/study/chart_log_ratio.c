/* The log-ratio profile, when there are two solvers. */
#include "plots/study/chart_writer.h"

#include "results/analysis/log_ratio.h"
#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 600, BLACK = 5 /* the style */ };
enum { FIRST, SECOND, NEITHER, SIDES }; /* who is cheaper */

/* Each side has its own columns, and NaN for the others'. */
typedef struct columns {
    mb_log_ratios ratios;
    double x[MOST_COLUMNS], y[SIDES][MOST_COLUMNS];
} columns;

/* Of very many bars, a column shows the middle one of its share. Failures stand at `limit`. */
static size_t fill_columns(columns *out, double limit) {
    size_t bars = out->ratios.count;
    size_t count = bars < MOST_COLUMNS ? bars : MOST_COLUMNS;
    for (size_t i = 0; i < count; i++) {
        double middle = ((double)i + 0.5) * (double)bars / (double)count;
        const mb_ratio_bar *bar = &out->ratios.bars[(size_t)middle];
        size_t side = isnan(bar->value) ? NEITHER : bar->value > 0 ? SECOND : FIRST;
        out->x[i] = middle + 0.5;
        for (size_t s = 0; s < SIDES; s++)
            out->y[s][i] = NAN;
        out->y[side][i] = isfinite(bar->value) ? bar->value : copysign(limit, bar->height);
    }
    return count;
}

static bool label_sides(mb_chart_writer *writer, mb_full_label *labels) {
    for (size_t solver = FIRST; solver <= SECOND; solver++) {
        mb_full_label text;
        mb_format(text.text, sizeof text.text, "%s is cheaper",
                  writer->study->solvers[solver].label);
        if (!mb_chart_label(writer, solver, text.text, &labels[solver]))
            return false;
    }
    return true;
}

static bool plot_columns(mb_chart_writer *writer, mb_chart_panels panels, columns *all,
                         mb_series *series) {
    mb_full_label labels[SIDES] = {[NEITHER] = {"both fail"}};
    double limit = 0, bars = 0;
    bool both_fail = false;
    for (size_t p = 0; p < panels.count; p++) {
        limit = fmax(limit, all[p].ratios.limit);
        bars = fmax(bars, (double)all[p].ratios.count);
        both_fail |= all[p].ratios.both_failed > 0;
    }
    for (size_t p = 0; p < panels.count; p++) {
        size_t count = fill_columns(&all[p], limit);
        for (size_t side = 0; side < SIDES; side++)
            series[p * SIDES + side] = (mb_series){
                .label = p == 0 && (side != NEITHER || both_fail) ? labels[side].text : NULL,
                .kind = MB_COLUMNS,
                .count = count,
                .x = all[p].x,
                .y = all[p].y[side],
                .style = side == NEITHER ? BLACK : writer->styles[side],
                .panel = (unsigned)p,
                .pale = side == NEITHER};
    }
    mb_put(&writer->name, "log-ratio-profile");
    mb_put(&writer->title, "Log-ratio profile");
    mb_putf(&writer->label, "%s, sorted by the ratio", mb_instance_words(writer->study));
    mb_put_log_ratio_caption(&writer->caption, panels.studies, FIRST, SECOND);
    mb_put_profile_conditions(&writer->conditions, panels.studies, panels.count, false);
    mb_figure figure = {.x = {mb_buffer_text(&writer->label), .low = 0.5, .high = bars + 0.5},
                        .y = {"log₂ of the cost ratio", .low = -1.02 * limit, .high = 1.02 * limit},
                        .series = series,
                        .series_count = panels.count * SIDES};
    return label_sides(writer, labels) &&
           mb_chart_plot_profile(writer, panels, &figure, MB_TOPIC_LOG_RATIO);
}

bool mb_chart_log_ratios(mb_chart_writer *writer) {
    mb_error reason;
    if (!mb_log_ratios_possible(writer->study, &reason))
        return true;
    mb_chart_panels panels = mb_panels_of(writer);
    columns *all = calloc(panels.count, sizeof *all);
    mb_series *series = calloc(panels.count * SIDES, sizeof *series);
    bool ok = all && series;
    if (!ok)
        MB_NO_MEMORY(writer->error);
    for (size_t p = 0; ok && p < panels.count; p++)
        ok = mb_log_ratios_of(&panels.studies[p], FIRST, SECOND, &all[p].ratios, writer->error);
    ok = ok && plot_columns(writer, panels, all, series);
    for (size_t p = 0; all && p < panels.count; p++)
        free(all[p].ratios.bars);
    free(all);
    free(series);
    return ok;
}
