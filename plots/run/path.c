/* The path of a run in two variables, over the contours of f. */
#include "plots/run/points.h"

#include "results/analysis/range.h"
#include "results/analysis/sample.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEVELS = 12, MOST_SHAPES = 60 };

/* The width of a window that is to scale, over its height. */
static const double ASPECT = 4.0 / 3;

mb_window mb_window_around(const double *points, size_t count) {
    mb_range ranges[2] = {{0}, {0}};
    for (size_t i = 0; i < 2 * count; i++)
        mb_range_add(&ranges[i % 2], points[i]);
    /* A path along one axis would leave a sliver of the other. */
    double longest = fmax(ranges[0].high - ranges[0].low, ranges[1].high - ranges[1].low);
    for (size_t k = 0; k < 2; k++) {
        double middle = mb_range_at(&ranges[k], 0.5);
        if (ranges[k].high - ranges[k].low < 0.01 * longest) {
            mb_range_add(&ranges[k], middle - longest / 4);
            mb_range_add(&ranges[k], middle + longest / 4);
        }
        ranges[k] = mb_range_padded(ranges[k], 0.25, 0.25);
    }
    double across = (ranges[0].high - ranges[0].low) / ASPECT;
    double up = ranges[1].high - ranges[1].low;
    mb_window window = {.to_scale = across < 5 * up && up < 5 * across};
    double extra[] = {fmax(up - across, 0) * ASPECT, fmax(across - up, 0)};
    for (size_t k = 0; k < 2; k++) {
        window.low[k] = ranges[k].low - (window.to_scale ? extra[k] / 2 : 0);
        window.high[k] = ranges[k].high + (window.to_scale ? extra[k] / 2 : 0);
    }
    return window;
}

void mb_window_meet_box(mb_window *window, const mb_window *box) {
    bool changed = false;
    for (size_t k = 0; k < 2; k++) {
        double width = window->high[k] - window->low[k];
        bool low = box->low[k] > window->low[k] - width,
             high = box->high[k] < window->high[k] + width;
        double from = low ? box->low[k] : window->low[k],
               to = high ? box->high[k] : window->high[k];
        window->low[k] = from - (low ? (to - from) / 12 : 0);
        window->high[k] = to + (high ? (to - from) / 12 : 0);
        changed |= low || high;
    }
    double shape = (window->high[0] - window->low[0]) / (window->high[1] - window->low[1]) / ASPECT;
    if (changed)
        window->to_scale = shape > 0.4 && shape < 2.5;
}

mb_window mb_window_within(const mb_window *window, const mb_window *box) {
    mb_window part = *window;
    for (size_t k = 0; box && k < 2; k++) {
        part.low[k] = fmax(part.low[k], box->low[k]);
        part.high[k] = fmin(part.high[k], box->high[k]);
    }
    return part;
}

/* Levels at quantiles of f suit any scale; they crowd towards the low ground, where runs end. */
static bool put_levels(mb_script *script, const mb_path *path) {
    size_t count = 0;
    double *values = malloc((path->side * path->side + 1) * sizeof *values);
    script->text.failed |= !values;
    for (size_t i = 0; values && i < path->side * path->side; i++)
        if (mb_drawable(path->f[i], false))
            values[count++] = path->f[i];
    mb_sort(values, count);
    bool varies = count > 0 && values[0] < values[count - 1];
    mb_put(&script->text, varies ? "set cntrparam levels discrete " : "");
    double previous = varies ? values[0] : 0;
    for (int k = 1; varies && k <= LEVELS; k++) {
        double share = k / (LEVELS + 0.5);
        double level = mb_quantile(values, count, share * share);
        mb_putf(&script->text, "%.10g%s", mb_rounded(level, (level - previous) / 4),
                k < LEVELS ? ", " : "\n");
        previous = level;
    }
    free(values);
    return varies;
}

static void draw_contours(mb_script *script, const mb_path *path) {
    if (!put_levels(script, path))
        return;
    const mb_window part = mb_window_within(&path->window, path->box), *window = &part;
    double last = (double)path->side - 1;
    size_t block = mb_script_block(script, "grid", "x, y, f");
    for (size_t j = 0; j < path->side; j++) {
        mb_put(&script->data, j ? "\n" : "");
        double y = window->low[1] + (double)j / last * (window->high[1] - window->low[1]);
        for (size_t i = 0; i < path->side; i++)
            MB_SCRIPT_ROW(script,
                          window->low[0] + (double)i / last * (window->high[0] - window->low[0]), y,
                          path->f[j * path->side + i]);
    }
    /* A label that would overlap the one before is left out. */
    mb_putf(&script->text,
            "label_x = label_y = NaN\nspaced(x, y) = abs(x - label_x) < %.3g && abs(y - label_y) < "
            "%.3g "
            "? NaN : (label_x = x, label_y = y, x)\n",
            (window->high[0] - window->low[0]) / 12, (window->high[1] - window->low[1]) / 25);
    mb_putf(&script->text,
            "set contour base\nunset surface\nset table $contours\nsplot data index %zu\n"
            "unset table\nplot $contours with lines lw 0.8 lc rgb '#aaaaaa' title '%s', "
            "\\\n     $contours every 1000:3:40 using (spaced($1, $2)):2:(sprintf('%%g', $3)) with "
            "labels "
            "font ',9' textcolor rgb '#666666' notitle",
            block, MB_SAY(&path->heading, "contours of f", "линии уровня"));
    script->curves = 2;
}

static bool shows_bounds(const mb_path *path) {
    mb_window part = mb_window_within(&path->window, path->box);
    for (size_t k = 0; k < 2; k++)
        if (part.low[k] > path->window.low[k] || part.high[k] < path->window.high[k])
            return true;
    return false;
}

/* All is grey but the box. */
static void shade_outside(mb_script *script, const mb_path *path) {
    mb_window part = mb_window_within(&path->window, path->box);
    mb_putf(
        &script->text,
        "set object rect from graph 0,0 to graph 1,1 behind fc rgb '#e4e4e4' fs solid noborder\n"
        "set object rect from %.17g,%.17g to %.17g,%.17g behind fc rgb '#ffffff' fs solid "
        "noborder\n",
        part.low[0], part.low[1], part.high[0], part.high[1]);
}

static void draw_bounds(mb_script *script, const mb_path *path) {
    mb_window part = mb_window_within(&path->window, path->box);
    size_t block = mb_script_block(script, "bounds", "x, y");
    for (size_t side = 0, drawn = 0; side < 4; side++) {
        size_t k = side / 2;
        mb_window edge = part;
        edge.low[k] = edge.high[k] = side % 2 ? path->box->high[k] : path->box->low[k];
        if (edge.low[k] < part.low[k] || edge.low[k] > part.high[k])
            continue;
        mb_put(&script->data, drawn++ ? "\n" : "");
        mb_script_row(script, edge.low, 2);
        mb_script_row(script, edge.high, 2);
    }
    mb_script_curve(script, block, MB_SAY(&path->heading, "bounds", "границы"),
                    "with lines lw 2 lc rgb '#555555'");
}

static void draw_simplexes(mb_script *script, const mb_path *path) {
    size_t block = mb_script_block(script, "simplexes", "x, y");
    for (size_t i = 0; i < path->simplex_count;
         i = mb_next_kept(i, path->simplex_count, 2 * (size_t)MOST_SHAPES)) {
        mb_put(&script->data, i ? "\n" : "");
        for (size_t vertex = 0; vertex <= 3; vertex++)
            mb_script_row(script, path->simplexes + 6 * i + 2 * (vertex % 3), 2);
    }
    mb_script_curve(script, block, MB_SAY(&path->heading, "simplexes", "симплексы"),
                    "with lines lc rgb '%s'", mb_pen_of(2).colour);
}

static bool is_within(const mb_window *window, const double *x) {
    return x[0] >= window->low[0] && x[0] <= window->high[0] && x[1] >= window->low[1] &&
           x[1] <= window->high[1];
}

static void draw_stationary(mb_script *script, const mb_path *path, mb_verdict kind,
                            const char *label, mb_symbol symbol) {
    double pairs[2 * MB_MOST_STATIONARY];
    size_t count = 0;
    for (size_t k = 0; k < path->survey->count; k++) {
        const mb_stationary *point = &path->survey->points[k];
        if (point->kind == kind && is_within(&path->window, point->x))
            memcpy(pairs + 2 * count++, point->x, 2 * sizeof *pairs);
    }
    if (count > 0)
        mb_script_curve(script, mb_put_pairs(script, label, "x, y", pairs, count), label,
                        "with points pt %d ps 1.3*dot lw 2 lc rgb '%s'", (int)symbol,
                        mb_pen_of(2).colour);
}

static void draw_curve(mb_script *script, const mb_path *path) {
    const mb_window *window = &path->window;
    double pairs[2 * MB_SECTION_POINTS];
    double reach =
        fmax(fmax(-window->low[0], window->high[0]), fmax(-window->low[1], window->high[1]));
    bool seen = false;
    for (size_t k = 0; k < MB_SECTION_POINTS; k++) {
        mb_curve_at(&path->survey->curve, 2, reach * (double)(k + 1) / MB_SECTION_POINTS,
                    pairs + 2 * k);
        seen |= is_within(window, pairs + 2 * k);
    }
    if (seen)
        mb_script_curve(script, mb_put_pairs(script, "curve", "x, y", pairs, MB_SECTION_POINTS),
                        MB_SAY(&path->heading, "curve x(t)", "кривая x(t)"), "with lines %s",
                        mb_pen_of(3).line);
}

static void draw_survey(mb_script *script, const mb_path *path) {
    const mb_run_heading *heading = &path->heading;
    if (path->survey->trend != MB_NO_TREND && heading->failed)
        draw_curve(script, path);
    draw_stationary(script, path, MB_VERDICT_MINIMUM, MB_SAY(heading, "minimum", "минимум"),
                    MB_TROUGH);
    draw_stationary(script, path, MB_VERDICT_MAXIMUM, MB_SAY(heading, "maximum", "максимум"),
                    MB_PEAK);
    draw_stationary(script, path, MB_VERDICT_SADDLE, MB_SAY(heading, "saddle", "седловая точка"),
                    MB_STAR);
    draw_stationary(script, path, MB_VERDICT_INCONCLUSIVE,
                    MB_SAY(heading, "stationary point", "стационарная точка"), MB_PLUS);
}

static void draw_way_on(mb_script *script, const mb_path *path) {
    const double *to = path->iterates + 2 * (path->iterate_count - 1), *from = to - 2;
    size_t block = mb_script_block(script, "way on", "x, y, dx, dy");
    MB_SCRIPT_ROW(script, from[0], from[1], to[0] - from[0], to[1] - from[1]);
    mb_script_curve(script, block, MB_SAY(&path->heading, "iterates diverge", "уход итераций"),
                    "with vectors head filled size screen 0.02,20 %s", mb_pen_of(1).line);
}

static void draw_iterates(mb_script *script, const mb_path *path) {
    const mb_run_heading *heading = &path->heading;
    size_t count = path->iterate_count - path->runs_away;
    mb_script_curve(script, mb_put_pairs(script, "iterates", "x, y", path->iterates, count),
                    count > MB_MOST_POINTS
                        ? MB_SAY(heading, "iterates, thinned", "итерации (часть)")
                        : MB_SAY(heading, "iterates", "итерации"),
                    "with linespoints %s pt 7 ps 0.5*dot", mb_pen_of(1).line);
    mb_draw_point(script, MB_SAY(heading, "start", "начальная точка"), path->iterates, MB_SQUARE);
    if (path->handover > 0 && path->handover < count)
        mb_draw_point(script, MB_SAY(heading, "stage 2 begins", "начало этапа 2"),
                      path->iterates + 2 * path->handover, MB_DIAMOND);
    if (path->runs_away)
        draw_way_on(script, path);
    else
        mb_draw_answer(script, heading, path->iterates + 2 * (count - 1));
}

bool mb_plot_path(mb_figure_folder *figures, const mb_path *path, mb_error *error) {
    const mb_run_heading *heading = &path->heading;
    mb_script script = mb_run_script(figures, path->name ? path->name : "path", 620, heading);
    mb_put(&script.text, path->window.to_scale ? "set size ratio -1\n" : "");
    for (size_t k = 0; k < 2; k++)
        mb_script_axis(&script, k == 0 ? "x" : "y",
                       &(mb_figure_axis){.label = path->variables[k],
                                         .low = path->window.low[k],
                                         .high = path->window.high[k]});
    if (shows_bounds(path))
        shade_outside(&script, path);
    draw_contours(&script, path);
    if (shows_bounds(path))
        draw_bounds(&script, path);
    if (path->simplex_count > 0)
        draw_simplexes(&script, path);
    if (path->survey)
        draw_survey(&script, path);
    if (path->iterate_count > 0)
        draw_iterates(&script, path);
    mb_script_plotted(&script);
    return mb_script_end(&script, error);
}
