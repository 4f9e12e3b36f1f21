#include "plots/figure.h"

#include "plots/figure_json.h"
#include "plots/panels.h"
#include "plots/series.h"
#include "text/array.h"
#include <math.h>

/* Bars and histograms are grounded: they stand on zero, or on a logarithmic axis well below. */
static void fit_axis(mb_range *range, const mb_figure_axis *axis, bool grounded) {
    for (size_t i = 0; i < axis->mark_count; i++)
        mb_range_add(range, axis->marks[i].value);
    if (grounded)
        mb_range_add(range, range->log ? range->low / 2 : 0);
    if (axis->low < axis->high)
        *range = (mb_range){range->log, true, axis->low, axis->high};
    else if (grounded)
        *range = mb_range_padded(*range, range->low < 0 ? 0.1 : 0, 0.12);
    else
        *range = mb_range_padded(*range, 0.03, 0.03);
}

static void measure(mb_drawing *d) {
    const mb_figure *figure = d->figure;
    for (size_t s = 0; s < figure->series_count; s++)
        for (size_t i = 0; figure->series[s].kind == MB_HISTOGRAM && i < figure->series[s].count;
             i++)
            mb_range_add(&d->sample, figure->series[s].y[i]);
    bool histogram = d->sample.filled;
    d->sample = mb_range_padded(d->sample, 0, 0);
    for (size_t s = 0; s < figure->series_count; s++)
        mb_measure_series(d, &figure->series[s]);
    if (figure->category_count > 0) {
        mb_range_add(&d->x, -0.4);
        mb_range_add(&d->x, (double)figure->category_count - 0.6);
    }
    fit_axis(&d->x, &figure->x, false);
    fit_axis(&d->y, &figure->y, histogram || d->bar_series > 0);
}

static void draw_marks(mb_drawing *d, const mb_figure_axis *axis, bool upright, size_t first) {
    static const char *const dashes[] = {"(10,4)", "(2,3)", "(10,3,2,3)", "solid"};
    for (size_t i = 0; i < axis->mark_count; i++) {
        double at = axis->marks[i].value;
        if (!mb_drawable(at, axis->log))
            continue;
        size_t block = mb_script_block(&d->script, axis->marks[i].label, "x, y");
        MB_SCRIPT_ROW(&d->script, upright ? at : d->x.low, upright ? d->y.low : at);
        MB_SCRIPT_ROW(&d->script, upright ? at : d->x.high, upright ? d->y.high : at);
        mb_script_curve(&d->script, block, axis->marks[i].label,
                        "with lines lw 1.2 lc rgb '#555555' dt %s",
                        dashes[(first + i) % MB_COUNT(dashes)]);
    }
}

static const char *failed_label(const mb_drawing *d, bool needed) {
    return !needed ? NULL : d->figure->failed_label ? d->figure->failed_label : "failed";
}

static mb_labels legend_of(const mb_figure_folder *figures, const mb_drawing *d) {
    const mb_figure *figure = d->figure;
    mb_labels legend = {0};
    for (size_t s = 0; s < figure->series_count; s++)
        mb_count_label(figures, &legend, figure->series[s].label);
    for (size_t i = 0; i < figure->x.mark_count; i++)
        mb_count_label(figures, &legend, figure->x.marks[i].label);
    for (size_t i = 0; i < figure->y.mark_count; i++)
        mb_count_label(figures, &legend, figure->y.marks[i].label);
    mb_count_label(figures, &legend, failed_label(d, d->crossed));
    mb_count_label(figures, &legend, failed_label(d, d->hatched));
    return legend;
}

/* For turned names, which take so much height. A slanted first one reaches to the left. */
static void set_margins(mb_script *script, const mb_figure *figure, double names, int slant) {
    mb_labels first = {0};
    mb_count_label(script->figures, &first, slant < 90 ? figure->categories[0] : NULL);
    mb_script_foot(script, names + MB_LINE_HEIGHT * (figure->x.label ? 2.5 : 1.5), figure->x.label);
    mb_put(&script->text, "set rmargin 2\n");
    if (first.widest > 100)
        mb_putf(&script->text, "set lmargin at screen %.3f\n",
                fmin(0.8 * first.widest / script->width, 0.45));
}

/* The height is in proportion to the width, up to that on a screen. Titles and slanted names add to
   it, so that they never crowd the curves. */
static void begin_single(mb_drawing *d, mb_figure_folder *figures, mb_canvas canvas) {
    const mb_figure *figure = d->figure;
    mb_script *script = &d->script;
    double width = mb_canvas_width(figures);
    double room = width - 80;
    int slant = mb_slant(figures, figure->categories, figure->category_count, room);
    double plot = fmin(0.45 * width + 90, MB_FIGURE_HEIGHT);
    double names = mb_names_height(figures, figure->categories, figure->category_count, slant);
    canvas.height =
        plot + names + MB_LINE_HEIGHT * ((double)mb_script_lines(figure->title, room) - 1);
    *script = mb_script_begin(figures, &canvas);
    script->panel_height = plot;
    mb_script_set(script, "title", figure->title, room);
    mb_figure_axis x = figure->x;
    x.label = slant > 0 ? NULL : x.label;
    mb_script_axis(script, "x", &x);
    mb_script_axis(script, "y", &figure->y);
    double span = figure->x.high - figure->x.low;
    if (figure->category_count > 0)
        mb_script_categories(script, 'x', figure->categories, figure->category_count, slant);
    else if (!d->fractional && !figure->x.log && span > 1 && span < 6)
        mb_put(&script->text, "set xtics 1\n");
    if (slant > 0)
        set_margins(script, figure, names, slant);
}

static void draw_panel(mb_drawing *d, size_t panel) {
    const mb_figure *figure = d->figure;
    for (size_t s = 0; s < figure->series_count; s++)
        if (figure->series[s].panel == panel)
            mb_draw_series(d, s);
    if (panel == 0) {
        draw_marks(d, &figure->x, true, 0);
        draw_marks(d, &figure->y, false, figure->x.mark_count);
    }
    if (panel == 0 && d->crossed)
        mb_script_curve(&d->script, MB_NO_BLOCK, failed_label(d, true),
                        "with points pt 2 ps 1.7*dot lw 2 lc rgb '#333333'");
    if (panel == 0 && d->hatched)
        mb_script_curve(&d->script, MB_NO_BLOCK, failed_label(d, true),
                        "with boxes lc rgb '#333333' fs pattern 1");
    mb_script_plotted(&d->script);
}

static bool write_json(const mb_figure_folder *figures, const mb_figure *figure, mb_error *error) {
    mb_buffer text = {0};
    mb_put_figure_json(&text, figures, figure);
    bool ok = mb_figure_folder_write(figures, "json", &text, error);
    mb_buffer_free(&text);
    return ok;
}

bool mb_plot_figure(mb_figure_folder *figures, const mb_figure *figure, mb_error *error) {
    mb_figure fitted = *figure;
    mb_drawing d = {.figure = &fitted,
                    .x.log = figure->x.log,
                    .y.log = figure->y.log,
                    .sample.log = figure->x.log};
    measure(&d);
    fitted.title = mb_figure_title(figures, figure->title);
    fitted.x.low = d.x.low, fitted.x.high = d.x.high;
    fitted.y.low = d.y.low, fitted.y.high = d.y.high;
    mb_canvas canvas = {
        .name = figure->name, .note = figure->note, .legend = legend_of(figures, &d)};
    if (figure->panel_count > 0)
        d.script = mb_begin_panels(figures, &fitted, canvas);
    else
        begin_single(&d, figures, canvas);
    mb_putf(&d.script.text, "set grid %sytics lt 1 lw 0.5 lc rgb '#dddddd'\n",
            figure->category_count ? "" : "xtics ");
    for (size_t panel = 0; panel < figure->panel_count; panel++) {
        mb_open_panel(&d.script, &fitted, panel);
        draw_panel(&d, panel);
    }
    if (figure->panel_count == 0)
        draw_panel(&d, 0);
    return mb_script_end(&d.script, error) &&
           (!figure->with_json || write_json(figures, &fitted, error));
}
