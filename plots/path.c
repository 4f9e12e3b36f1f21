#include "plots/path.h"

#include "plots/script.h"
#include "results/analysis/range.h"
#include "results/analysis/sample.h"
#include <math.h>
#include <stdlib.h>

enum { LEVELS = 12, MOST_ITERATES = 1000, MOST_SHAPES = 60, MOST_BRACKETS = 20, DIGITS = 10 };

mb_window mb_window_around(const double *points, size_t count) {
    mb_range ranges[2] = {{0}, {0}};
    for (size_t i = 0; i < 2 * count; i++)
        mb_range_add(&ranges[i % 2], points[i]);
    /* A path along one axis would leave a sliver of the other. */
    double longest = fmax(ranges[0].high - ranges[0].low, ranges[1].high - ranges[1].low);
    mb_window window;
    for (size_t k = 0; k < 2; k++) {
        double middle = mb_range_at(&ranges[k], 0.5);
        if (ranges[k].high - ranges[k].low < 0.01 * longest) {
            mb_range_add(&ranges[k], middle - longest / 4);
            mb_range_add(&ranges[k], middle + longest / 4);
        }
        mb_range padded = mb_range_padded(ranges[k], 0.25, 0.25);
        window.low[k] = padded.low;
        window.high[k] = padded.high;
    }
    return window;
}

/* Of too many items, the first half of those kept are consecutive and the rest evenly spread. */
static size_t next_kept(size_t i, size_t count, size_t most) {
    size_t stride = i < most / 2 || count <= most ? 1 : 2 * count / most;
    return i + 1 < count && i + stride >= count ? count - 1 : i + stride;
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
    const mb_window *window = &path->window;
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
    mb_putf(&script->text,
            "set contour base\nunset surface\nset table $contours\nsplot data index %zu\n"
            "unset table\nplot $contours with lines lw 0.8 lc rgb '#aaaaaa' title 'contours of f', "
            "\\\n     $contours every 1000:3:40 using 1:2:(sprintf('%%g', $3)) with labels "
            "font ',9' textcolor rgb '#666666' notitle",
            block);
    script->curves = 2;
}

static size_t put_pairs(mb_script *script, const char *label, const char *columns,
                        const double *pairs, size_t count) {
    size_t block = mb_script_block(script, label, columns);
    for (size_t i = 0; i < count; i = next_kept(i, count, MOST_ITERATES))
        mb_script_row(script, pairs + 2 * i, 2);
    return block;
}

static void draw_end(mb_script *script, const char *label, const double *point, int symbol) {
    mb_script_curve(script, put_pairs(script, label, "x, y", point, 1), label,
                    "with points pt %d ps 1.5*dot lw 2 lc rgb '#000000'", symbol);
}

static void draw_simplexes(mb_script *script, const mb_path *path) {
    size_t block = mb_script_block(script, "simplexes", "x, y");
    for (size_t i = 0; i < path->simplex_count;
         i = next_kept(i, path->simplex_count, 2 * (size_t)MOST_SHAPES)) {
        mb_put(&script->data, i ? "\n" : "");
        for (size_t vertex = 0; vertex <= 3; vertex++)
            mb_script_row(script, path->simplexes + 6 * i + 2 * (vertex % 3), 2);
    }
    mb_script_curve(script, block, "simplexes", "with lines lc rgb '%s'", mb_pen_of(2).colour);
}

bool mb_plot_path(mb_gallery *gallery, const mb_path *path, mb_error *error) {
    mb_script script =
        mb_script_begin(gallery, "path", 620,
                        path->iterate_count > MOST_ITERATES ? "Later steps are thinned" : NULL);
    script.digits = DIGITS;
    mb_script_set(&script, "title", path->title);
    for (size_t k = 0; k < 2; k++)
        mb_script_axis(&script, k == 0 ? "x" : "y",
                       &(mb_figure_axis){.label = path->variables[k],
                                         .low = path->window.low[k],
                                         .high = path->window.high[k]});
    draw_contours(&script, path);
    if (path->simplex_count > 0)
        draw_simplexes(&script, path);
    if (path->iterate_count > 0) {
        size_t block = put_pairs(&script, "iterates", "x, y", path->iterates, path->iterate_count);
        mb_script_curve(&script, block, "iterates", "with linespoints %s pt 7 ps 0.5*dot",
                        mb_pen_of(1).line);
        draw_end(&script, "start", path->iterates, 4);
        draw_end(&script, "returned point", path->iterates + 2 * (path->iterate_count - 1), 6);
    }
    mb_script_plotted(&script);
    return mb_script_end(&script, error);
}

static void fit_to_pairs(mb_script *script, const char *name, const char *label,
                         const double *pairs, size_t count) {
    mb_range range = {0};
    for (size_t i = 0; i < count; i++)
        mb_range_add(&range, pairs[2 * i + (*name == 'y')]);
    range = mb_range_padded(range, 0.04, 0.04);
    mb_script_axis(script, name,
                   &(mb_figure_axis){.label = label, .low = range.low, .high = range.high});
}

static void draw_brackets(mb_script *script, const mb_search *search) {
    size_t count = search->bracket_count < MOST_BRACKETS ? search->bracket_count : MOST_BRACKETS;
    mb_put(&script->text, "unset title\n");
    mb_script_set(script, "xlabel", search->variable);
    mb_script_axis(script, "y",
                   &(mb_figure_axis){.label = count < search->bracket_count
                                                  ? "bracket (the first ones)"
                                                  : "bracket",
                                     .reversed = true,
                                     .high = (double)count + 1});
    mb_putf(&script->text, "set ytics %d\n", count > 8 ? 5 : 1);
    size_t block = mb_script_block(script, "brackets", "number, a, b");
    for (size_t i = 0; i < count; i++)
        MB_SCRIPT_ROW(script, (double)i + 1, search->brackets[2 * i], search->brackets[2 * i + 1]);
    mb_script_curve(script, block, NULL, "using (($2+$3)/2):1:2:3 with xerrorbars pt -1 %s",
                    mb_pen_of(1).line);
    mb_script_plotted(script);
    mb_put(&script->text, "unset multiplot\n");
}

bool mb_plot_search(mb_gallery *gallery, const mb_search *search, mb_error *error) {
    bool brackets = search->bracket_count > 0;
    mb_script script = mb_script_begin(gallery, "bracket", brackets ? 720 : MB_FIGURE_HEIGHT, NULL);
    script.digits = DIGITS;
    mb_put(&script.text, brackets ? "set multiplot layout 2,1\nset lmargin 12\n" : "");
    mb_script_set(&script, "title", search->title);
    fit_to_pairs(&script, "x", search->variable, search->curve, search->curve_count);
    fit_to_pairs(&script, "y", "f", search->curve, search->curve_count);
    if (search->curve_count > 0)
        mb_script_curve(&script,
                        put_pairs(&script, "f", "x, f", search->curve, search->curve_count), "f",
                        "with lines %s", mb_pen_of(1).line);
    if (search->trial_count > 0)
        mb_script_curve(
            &script, put_pairs(&script, "evaluations", "x, f", search->trials, search->trial_count),
            "evaluations", "with points pt 7 ps 0.7*dot lc rgb '%s'", mb_pen_of(2).colour);
    draw_end(&script, "returned point", (double[]){search->x, search->f}, 6);
    mb_script_plotted(&script);
    if (brackets)
        draw_brackets(&script, search);
    return mb_script_end(&script, error);
}

/* Keeps the improvements, at most one for each 0.1% of the cost, and the last call. */
static size_t best_so_far(const mb_progress *progress, double *cost, double *best) {
    double sign = progress->maximize ? -1 : 1;
    double opened = 0;
    size_t count = 0;
    for (size_t i = 0; i < progress->call_count; i++) {
        double at = progress->calls[2 * i];
        double f = progress->calls[2 * i + 1];
        bool better = isfinite(f) && (count == 0 || sign * f < sign * best[count - 1]);
        if (!better && (count == 0 || i + 1 < progress->call_count))
            continue;
        double value = better ? f : best[count - 1];
        if (count < 2 || !better || at > 1.001 * opened) {
            opened = at;
            count++;
        }
        cost[count - 1] = at;
        best[count - 1] = value;
    }
    return count;
}

bool mb_plot_progress(mb_gallery *gallery, const mb_progress *progress, mb_error *error) {
    double *cost = malloc(2 * (progress->call_count + 1) * sizeof *cost);
    if (!cost)
        return MB_NO_MEMORY(error);
    double *gap = cost + progress->call_count + 1;
    size_t count = best_so_far(progress, cost, gap);
    double sign = progress->maximize ? -1 : 1;
    double last = count > 0 ? gap[count - 1] : 0;
    /* A run can fall past a local minimum; rounding alone takes it just below a global one. */
    bool known = sign * (progress->f_star - last) <= 1e-9 * fabs(progress->f_star);
    mb_range positive = {.log = true};
    for (size_t i = 0; i < count; i++) {
        gap[i] = sign * (gap[i] - (known ? progress->f_star : last));
        mb_range_add(&positive, gap[i]);
    }
    bool floored = positive.filled && gap[count - 1] <= 0;
    for (size_t i = 0; floored && i < count; i++)
        gap[i] = fmax(gap[i], positive.low / 10);
    mb_series series = {.kind = MB_STEPS, .count = count, .x = cost, .y = gap};
    mb_figure figure = {
        .name = "progress",
        .title = progress->title,
        .note = floored ? "The last level stands for zero" : NULL,
        .x = {.label = "cost (evaluations)", .log = count > 0 && cost[count - 1] > 1000},
        .y = {.label =
                  known ? "distance of the best f from f*" : "distance of the best f from its last",
              .log = positive.filled},
        .series = &series,
        .series_count = 1};
    bool ok = mb_plot_figure(gallery, &figure, error);
    free(cost);
    return ok;
}
