#include "plots/series.h"

#include <math.h>

enum { BINS = 30, SYMBOLS = 4 /* along a curve */ };

static double x_of(const mb_series *series, size_t i) {
    return series->x ? series->x[i] : (double)i;
}

static double shown(double value, const mb_range *range) {
    return mb_drawable(value, range->log) ? value : NAN;
}

static bool point_shows(const mb_drawing *d, const mb_series *series, size_t i) {
    return mb_drawable(x_of(series, i), d->x.log) && mb_drawable(series->y[i], d->y.log);
}

static bool any_point(const mb_drawing *d, const mb_series *series, bool failed) {
    for (size_t i = 0; i < series->count; i++)
        if (point_shows(d, series, i) && (!failed || (series->failed && series->failed[i])))
            return true;
    return false;
}

static void count_bins(const mb_drawing *d, const mb_series *series, double *counts) {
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

void mb_measure_series(mb_drawing *d, const mb_series *series) {
    if (series->kind == MB_HISTOGRAM) {
        double counts[BINS];
        count_bins(d, series, counts);
        for (size_t bin = 0; bin < BINS; bin++)
            mb_range_add(&d->y, counts[bin]);
        mb_range_add(&d->x, d->sample.low);
        mb_range_add(&d->x, d->sample.high);
        return;
    }
    bool bars = series->kind == MB_BARS;
    d->bar_series += bars;
    *(bars ? &d->hatched : &d->crossed) |= any_point(d, series, true);
    for (size_t i = 0; i < series->count; i++) {
        double half = bars ? 0.5 : 0;
        d->hatched |= bars && series->y[i] == INFINITY && any_point(d, series, false);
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

static double ground(const mb_drawing *d) {
    return d->y.log ? d->y.low : 0;
}

static void draw_histogram(mb_drawing *d, const mb_series *series, const mb_pen *pen) {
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
static size_t put_points(mb_drawing *d, const mb_series *series, double shift) {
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

static void draw_error_bars(mb_drawing *d, const mb_series *series, size_t block,
                            const char *colour) {
    if (series->low && series->high)
        mb_script_curve(&d->script, block, NULL,
                        "using 1:2:4:5 with yerrorbars pt -1 lw 1.5 lc rgb '%s'", colour);
}

/* The top of the axis stands for infinity. */
static void draw_endless_bars(mb_drawing *d, const mb_series *series, double shift, double half,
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
}

static void draw_bars(mb_drawing *d, const mb_series *series, const mb_pen *pen) {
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
    draw_error_bars(d, series, block, "#000000");
    if (series->count * d->bar_series <= 24)
        mb_script_curve(script, block, NULL,
                        "using 1:%d:(sprintf(abs($2) >= 100 && abs($2) < 1e7 ? '%%.0f' : '%%.3g', "
                        "$2)) with labels offset 0,0.6%s",
                        series->low && series->high ? 5 : 2, mb_small_font(script, 10).text);
}

/* As one area, since a viewer shows a hairline between boxes that touch. */
static void draw_columns(mb_drawing *d, const mb_series *series, const mb_pen *pen) {
    double half = series->count > 1 ? (x_of(series, 1) - x_of(series, 0)) / 2 : 0.5;
    size_t block = mb_script_block(&d->script, series->label, "x, y of the corners");
    MB_SCRIPT_ROW(&d->script, d->x.high, 0);
    MB_SCRIPT_ROW(&d->script, d->x.low, 0);
    for (size_t i = 0; i < series->count; i++) {
        double y = isfinite(series->y[i]) ? series->y[i] : 0;
        MB_SCRIPT_ROW(&d->script, x_of(series, i) - half, y);
        MB_SCRIPT_ROW(&d->script, x_of(series, i) + half, y);
    }
    mb_script_curve(&d->script, block, NULL,
                    "with filledcurves closed fs solid %g noborder lc rgb '%s'",
                    series->pale ? 0.25 : 1, pen->colour);
    if (series->label)
        mb_script_curve(&d->script, MB_NO_BLOCK, series->label,
                        "with boxes fs solid %g noborder lc rgb '%s'", series->pale ? 0.25 : 1,
                        pen->colour);
}

/* gnuplot fills between points and not between steps, so their band is an outline: out along the
   top, and back along the bottom. */
static size_t put_outline(mb_drawing *d, const mb_series *series) {
    size_t block = mb_script_block(&d->script, "its band", "x, y of the outline");
    for (size_t i = 0; i + 1 < series->count; i++) {
        MB_SCRIPT_ROW(&d->script, x_of(series, i), series->high[i]);
        MB_SCRIPT_ROW(&d->script, x_of(series, i + 1), series->high[i]);
    }
    for (size_t i = series->count - 1; i-- > 0;) {
        MB_SCRIPT_ROW(&d->script, x_of(series, i + 1), series->low[i]);
        MB_SCRIPT_ROW(&d->script, x_of(series, i), series->low[i]);
    }
    return block;
}

static void draw_band(mb_drawing *d, const mb_series *series, size_t block, const mb_pen *pen) {
    bool steps = series->kind == MB_STEPS;
    mb_script_curve(&d->script, steps ? put_outline(d, series) : block, NULL,
                    "using %s fs transparent solid 0.15 noborder lc rgb '%s'",
                    steps ? "1:2 with filledcurves closed" : "1:4:5 with filledcurves",
                    pen->colour);
}

/* A dash is hard to follow on short steps, so for print a few symbols name the curve. Each style
   has places of its own, lest the symbols of curves that coincide hide each other. */
static void draw_symbols(mb_drawing *d, const mb_series *series, const mb_pen *pen) {
    size_t block = mb_script_block(&d->script, "its symbols", "x, y");
    double shift = ((double)(series->style * 3 % MB_STYLES) + 0.5) / MB_STYLES;
    for (size_t k = 0, i = 0; k < SYMBOLS; k++) {
        double x = mb_range_at(&d->x, ((double)k + shift) / SYMBOLS);
        while (i + 1 < series->count && x_of(series, i + 1) <= x)
            i++;
        x = series->kind == MB_STEPS && i + 1 < series->count ? x : x_of(series, i);
        MB_SCRIPT_ROW(&d->script, x, shown(series->y[i], &d->y));
    }
    mb_script_curve(&d->script, block, NULL, "with points lc rgb '%s' %s", pen->colour, pen->point);
    if (series->label)
        mb_script_curve(&d->script, MB_NO_BLOCK, series->label, "with linespoints %s %s", pen->line,
                        pen->point);
}

static void draw_curve(mb_drawing *d, const mb_series *series, const mb_pen *pen) {
    static const char *const ways[] = {"lines", "points", "linespoints", "steps"};
    mb_script *script = &d->script;
    size_t block = put_points(d, series, 0);
    bool points = series->kind == MB_POINTS || series->kind == MB_LINES_POINTS;
    bool symbols = !points && mb_for_print(script->figures);
    if (points)
        draw_error_bars(d, series, block, pen->colour);
    else if (series->low && series->high)
        draw_band(d, series, block, pen);
    mb_script_curve(script, block, symbols ? NULL : series->label, "using 1:2 with %s %s %s",
                    ways[series->kind], pen->line, points ? pen->point : "");
    if (symbols)
        draw_symbols(d, series, pen);
    if (any_point(d, series, true))
        mb_script_curve(script, block, NULL,
                        "using 1:($3 > 0 ? $2 : NaN) with points pt 2 ps 1.7*dot lw 2 lc rgb '%s'",
                        pen->colour);
}

void mb_draw_series(mb_drawing *d, size_t index) {
    mb_series styled = d->figure->series[index];
    const mb_series *series = &styled;
    styled.style = styled.style ? styled.style : index + 1;
    mb_pen pen = mb_pen_of(series->style);
    if (series->kind == MB_HISTOGRAM)
        draw_histogram(d, series, &pen);
    else if (series->kind == MB_COLUMNS)
        draw_columns(d, series, &pen);
    else if (!any_point(d, series, false))
        mb_script_curve(&d->script, MB_NO_BLOCK, series->label, "with lines %s", pen.line);
    else if (series->kind == MB_BARS)
        draw_bars(d, series, &pen);
    else
        draw_curve(d, series, &pen);
}
