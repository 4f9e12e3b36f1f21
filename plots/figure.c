#include "plots/figure.h"

#include "plots/script.h"
#include "results/analysis/range.h"
#include "text/array.h"
#include "text/escape.h"
#include <math.h>

enum { BINS = 30, LINE_WIDTH = 92 /* characters across a figure */ };

typedef struct drawing {
    const mb_figure *figure;
    mb_script script;
    mb_range x, y;
    mb_range sample; /* of all histograms, which share their bins */
    size_t bar_series, bars_drawn;
    bool fractional;       /* whether some x is not whole */
    bool crossed, hatched; /* whether the legend needs these signs of failure */
} drawing;

static double x_of(const mb_series *series, size_t i) {
    return series->x ? series->x[i] : (double)i;
}

static double shown(double value, const mb_range *range) {
    return mb_drawable(value, range->log) ? value : NAN;
}

static bool point_shows(const drawing *d, const mb_series *series, size_t i) {
    return mb_drawable(x_of(series, i), d->x.log) && mb_drawable(series->y[i], d->y.log);
}

static void count_bins(const drawing *d, const mb_series *series, double *counts) {
    double edges[BINS];
    for (size_t bin = 0; bin < BINS; bin++) {
        edges[bin] = mb_range_at(&d->sample, (double)bin / BINS);
        counts[bin] = 0;
    }
    for (size_t i = 0; i < series->count; i++) {
        size_t bin = BINS - 1;
        while (bin > 0 && series->y[i] < edges[bin])
            bin--;
        counts[bin] += mb_drawable(series->y[i], d->x.log);
    }
}

static void measure_series(drawing *d, const mb_series *series) {
    if (series->kind == MB_HISTOGRAM) {
        double counts[BINS];
        count_bins(d, series, counts);
        for (size_t bin = 0; bin < BINS; bin++)
            mb_range_add(&d->y, counts[bin]);
        mb_range_add(&d->x, d->sample.low);
        mb_range_add(&d->x, d->sample.high);
        return;
    }
    d->bar_series += series->kind == MB_BARS;
    for (size_t i = 0; i < series->count; i++) {
        double half = series->kind == MB_BARS ? 0.5 : 0;
        d->fractional |= x_of(series, i) != floor(x_of(series, i));
        mb_range_add(&d->x, x_of(series, i) - half);
        mb_range_add(&d->x, x_of(series, i) + half);
        mb_range_add(&d->y, series->y[i]);
        if (series->low && series->high) {
            mb_range_add(&d->y, series->low[i]);
            mb_range_add(&d->y, series->high[i]);
        }
    }
}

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

static void measure(drawing *d) {
    const mb_figure *figure = d->figure;
    for (size_t s = 0; s < figure->series_count; s++)
        for (size_t i = 0; figure->series[s].kind == MB_HISTOGRAM && i < figure->series[s].count;
             i++)
            mb_range_add(&d->sample, figure->series[s].y[i]);
    bool histogram = d->sample.filled;
    d->sample = mb_range_padded(d->sample, 0, 0);
    for (size_t s = 0; s < figure->series_count; s++)
        measure_series(d, &figure->series[s]);
    if (figure->category_count > 0) {
        mb_range_add(&d->x, -0.4);
        mb_range_add(&d->x, (double)figure->category_count - 0.6);
    }
    fit_axis(&d->x, &figure->x, false);
    fit_axis(&d->y, &figure->y, histogram || d->bar_series > 0);
}

static double ground(const drawing *d) {
    return d->y.log ? d->y.low : 0;
}

static void draw_histogram(drawing *d, const mb_series *series, const mb_pen *pen) {
    double counts[BINS];
    count_bins(d, series, counts);
    size_t block = mb_script_block(&d->script, series->label, "from, to, count");
    for (size_t bin = 0; bin < BINS; bin++)
        MB_SCRIPT_ROW(&d->script, mb_range_at(&d->sample, (double)bin / BINS),
                      mb_range_at(&d->sample, (double)(bin + 1) / BINS), counts[bin]);
    mb_script_curve(&d->script, block, series->label,
                    "using 1:3:1:2:(%g):3 with boxxyerror fs transparent solid 0.6 noborder "
                    "lc rgb '%s'",
                    ground(d), pen->colour);
}

/* Returns the block; `shift` moves the points along x. */
static size_t put_points(drawing *d, const mb_series *series, double shift) {
    bool spread = series->low && series->high;
    const char *columns[2][2] = {{"x, y", "x, y, failed"},
                                 {"x, y, failed, low, high", "x, y, failed, low, high"}};
    size_t block =
        mb_script_block(&d->script, series->label, columns[spread][series->failed != NULL]);
    for (size_t i = 0; i < series->count; i++) {
        double row[] = {shown(x_of(series, i) + shift, &d->x), shown(series->y[i], &d->y),
                        series->failed && series->failed[i],
                        spread ? fmax(series->low[i], d->y.low) : 0, spread ? series->high[i] : 0};
        mb_script_row(&d->script, row, spread ? 5 : series->failed ? 3 : 2);
    }
    return block;
}

static bool any_point(const drawing *d, const mb_series *series, bool failed) {
    for (size_t i = 0; i < series->count; i++)
        if (point_shows(d, series, i) && (!failed || (series->failed && series->failed[i])))
            return true;
    return false;
}

static void draw_error_bars(drawing *d, const mb_series *series, size_t block, const char *colour) {
    if (series->low && series->high)
        mb_script_curve(&d->script, block, NULL,
                        "using 1:2:4:5 with yerrorbars pt -1 lw 1.5 lc rgb '%s'", colour);
}

/* The top of the axis stands for infinity. */
static void draw_endless_bars(drawing *d, const mb_series *series, double shift, double half,
                              const char *colour) {
    size_t block = MB_NO_BLOCK;
    for (size_t i = 0; i < series->count; i++) {
        if (series->y[i] != INFINITY)
            continue;
        if (block == MB_NO_BLOCK)
            block = mb_script_block(&d->script, series->label, "x of a failure, top of the axis");
        MB_SCRIPT_ROW(&d->script, x_of(series, i) + shift, d->y.high);
    }
    if (block == MB_NO_BLOCK)
        return;
    mb_script_curve(&d->script, block, NULL,
                    "using 1:(%g):($1-%g):($1+%g):(%g):2 with boxxyerror lc rgb '%s' fs pattern 1",
                    ground(d), half, half, ground(d), colour);
    d->hatched = true;
}

static void draw_bars(drawing *d, const mb_series *series, const mb_pen *pen) {
    mb_script *script = &d->script;
    double width = 0.8 / (double)d->bar_series;
    double shift = width * ((double)d->bars_drawn++ + 0.5) - 0.4;
    draw_endless_bars(d, series, shift, 0.46 * width, pen->colour);
    size_t block = put_points(d, series, shift);
    bool failures = any_point(d, series, true);
    mb_script_curve(script, block, series->label,
                    "using 1:%s:($1-%g):($1+%g):(%g):2 with boxxyerror fs solid 0.85 noborder "
                    "lc rgb '%s'",
                    failures ? "($3 > 0 ? NaN : $2)" : "2", 0.46 * width, 0.46 * width, ground(d),
                    pen->colour);
    if (failures)
        mb_script_curve(script, block, NULL,
                        "using 1:($3 > 0 ? $2 : NaN):($1-%g):($1+%g):(%g):2 with boxxyerror "
                        "lc rgb '%s' fs pattern 1",
                        0.46 * width, 0.46 * width, ground(d), pen->colour);
    d->hatched |= failures;
    draw_error_bars(d, series, block, "#000000");
    if (series->count * d->bar_series <= 24)
        mb_script_curve(script, block, NULL,
                        "using 1:%d:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%%.0f' : '%%.3g', "
                        "$2)) with labels offset 0,0.6 font ',10'",
                        series->low && series->high ? 5 : 2);
}

static void draw_curve(drawing *d, const mb_series *series, const mb_pen *pen) {
    static const char *const ways[] = {"lines", "points", "linespoints", "steps"};
    mb_script *script = &d->script;
    size_t block = put_points(d, series, 0);
    bool points = series->kind == MB_POINTS || series->kind == MB_LINES_POINTS;
    if (points)
        draw_error_bars(d, series, block, pen->colour);
    else if (series->low && series->high)
        mb_script_curve(script, block, NULL,
                        "using 1:4:5 with filledcurves fs transparent solid 0.15 noborder "
                        "lc rgb '%s'",
                        pen->colour);
    mb_script_curve(script, block, series->label, "using 1:2 with %s %s %s", ways[series->kind],
                    pen->line, points ? pen->point : "");
    if (any_point(d, series, true)) {
        mb_script_curve(script, block, NULL,
                        "using 1:($3 > 0 ? $2 : NaN) with points pt 2 ps 1.7*dot lw 2 lc rgb '%s'",
                        pen->colour);
        d->crossed = true;
    }
}

static void draw_series(drawing *d, size_t index) {
    const mb_series *series = &d->figure->series[index];
    mb_pen pen = mb_pen_of(series->style ? series->style : index + 1);
    if (series->kind == MB_HISTOGRAM)
        draw_histogram(d, series, &pen);
    else if (!any_point(d, series, false))
        mb_script_curve(&d->script, MB_NO_BLOCK, series->label, "with lines %s", pen.line);
    else if (series->kind == MB_BARS)
        draw_bars(d, series, &pen);
    else
        draw_curve(d, series, &pen);
}

static void draw_marks(drawing *d, const mb_figure_axis *axis, bool upright, size_t first) {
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

/* Labels that stand side by side. */
typedef struct labels {
    size_t count, widest;
} labels;

static void count_label(labels *set, const char *text) {
    size_t width = text ? mb_text_width(text) : 0;
    set->count += text != NULL;
    set->widest = width > set->widest ? width : set->widest;
}

static size_t legend_rows(const mb_figure *figure) {
    labels legend = {0};
    for (size_t s = 0; s < figure->series_count; s++)
        count_label(&legend, figure->series[s].label);
    for (size_t i = 0; i < figure->x.mark_count; i++)
        count_label(&legend, figure->x.marks[i].label);
    for (size_t i = 0; i < figure->y.mark_count; i++)
        count_label(&legend, figure->y.marks[i].label);
    count_label(&legend, figure->failed_label);
    size_t across = LINE_WIDTH / (legend.widest + 8);
    return across > 1 ? (legend.count + across - 1) / across : legend.count;
}

static void put_frame(drawing *d, bool slanted) {
    const mb_figure *figure = d->figure;
    mb_script *script = &d->script;
    mb_figure_axis x = figure->x;
    mb_figure_axis y = figure->y;
    x.low = d->x.low, x.high = d->x.high, y.low = d->y.low, y.high = d->y.high;
    mb_script_set(script, "title", figure->title);
    mb_script_axis(script, "x", &x);
    mb_script_axis(script, "y", &y);
    if (figure->category_count > 0)
        mb_script_categories(script, 'x', figure->categories, figure->category_count, slanted);
    else if (!d->fractional && !x.log && x.high - x.low > 1 && x.high - x.low < 6)
        mb_put(&script->text, "set xtics 1\n");
    if (slanted && mb_text_width(figure->categories[0]) > 14)
        mb_putf(&script->text, "set lmargin %.0f\n",
                fmin(0.75 * (double)mb_text_width(figure->categories[0]), 30));
    mb_putf(&script->text, "set grid %sytics lt 1 lw 0.5 lc rgb '#dddddd'\n",
            figure->category_count ? "" : "xtics ");
}

bool mb_plot_figure(mb_figure_folder *figures, const mb_figure *figure, mb_error *error) {
    drawing d = {.figure = figure,
                 .x.log = figure->x.log,
                 .y.log = figure->y.log,
                 .sample.log = figure->x.log};
    measure(&d);
    labels categories = {0};
    for (size_t i = 0; i < figure->category_count; i++)
        count_label(&categories, figure->categories[i]);
    bool slanted = categories.count * (categories.widest + 2) > LINE_WIDTH - 10;
    size_t rows = legend_rows(figure) + (slanted ? categories.widest / 5 : 0);
    d.script = mb_script_begin(figures, figure->name, MB_FIGURE_HEIGHT + rows * MB_LINE_HEIGHT,
                               figure->note);
    put_frame(&d, slanted);
    for (size_t s = 0; s < figure->series_count; s++)
        draw_series(&d, s);
    draw_marks(&d, &figure->x, true, 0);
    draw_marks(&d, &figure->y, false, figure->x.mark_count);
    const char *failed = figure->failed_label ? figure->failed_label : "failed";
    if (d.crossed)
        mb_script_curve(&d.script, MB_NO_BLOCK, failed,
                        "with points pt 2 ps 1.7*dot lw 2 lc rgb '#333333'");
    if (d.hatched)
        mb_script_curve(&d.script, MB_NO_BLOCK, failed, "with boxes lc rgb '#333333' fs pattern 1");
    mb_script_plotted(&d.script);
    return mb_script_end(&d.script, error);
}
