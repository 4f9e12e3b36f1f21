/* The heat map of methods by step rules. */
#include "plots/study/chart_writer.h"

#include "plots/script.h"
#include "plots/study/wording.h"
#include "results/analysis/grid.h"
#include "results/analysis/range.h"
#include <math.h>
#include <string.h>

enum { ROW_HEIGHT = 30, FOOT = 58, FRAME_WIDTH = 220, CELL_WIDTH = 38, MANY_RULES = 8 };

static const char FAILED[] = "† fewer than half solved";

static mb_range put_cells(mb_script *script, const mb_step_grid *grid) {
    mb_range range = {.log = true};
    mb_script_block(script, "cells", "step rule, method, median, percent solved, failed");
    for (size_t row = 0; row < grid->methods.count; row++)
        for (size_t column = 0; column < grid->steps.count; column++) {
            const mb_spending *cell = &grid->cells[row * grid->steps.count + column];
            if (cell->runs == 0)
                continue;
            MB_SCRIPT_ROW(script, (double)column, (double)row, cell->median,
                          floor(100.0 * (double)cell->solved / (double)cell->runs),
                          mb_mostly_failed(cell));
            mb_range_add(&range, mb_mostly_failed(cell) ? NAN : cell->median);
        }
    return mb_range_padded(range, 0, 0);
}

static bool any_failed(const mb_step_grid *grid) {
    for (size_t i = 0; i < grid->methods.count * grid->steps.count; i++)
        if (mb_mostly_failed(&grid->cells[i]))
            return true;
    return false;
}

/* Labels from data lose one level of backslashes. */
static void draw_digits(mb_script *script, bool crowded) {
    bool latex = script->figures->format == MB_LATEX;
    const char *tiny = latex && !mb_for_print(script->figures) ? "\\\\tiny " : "";
    mb_script_curve(script, 0, NULL,
                    "using 1:($2-0.2):('%s'.short($3).($5 > 0 ? '%s' : '')) with labels "
                    "noenhanced%s",
                    crowded ? tiny : "", latex ? "\\\\dag" : "†",
                    mb_small_font(script, crowded ? 8 : 11).text);
    mb_script_curve(script, 0, NULL,
                    "using 1:($2+0.24):(sprintf('%s%%.0f%s%%%%', $4)) with labels noenhanced%s",
                    tiny, latex ? "\\\\" : "", mb_small_font(script, crowded ? 7 : 9).text);
}

/* One hue, so that the order survives any colour-blindness, and light enough for black digits. */
static void draw_cells(mb_script *script, const mb_step_grid *grid, const mb_range *range) {
    mb_putf(&script->text,
            "set cblabel offset 1,0\nset palette defined (0 '#f4f9fd', 1 '#a8cfe8', 2 '#4f97cc') "
            "maxcolors 32\n"
            "short(v) = v >= 1e6 ? sprintf('%%.3gM', v/1e6) : "
            "v >= 1e4 ? sprintf('%%.0fk', v/1e3) : sprintf('%%.0f', v)\n"
            "shade(v) = v > %.6g ? v : %.6g\n",
            range->low, range->low);
    mb_script_curve(script, 0, NULL,
                    "using 1:2:(0.48):(0.47):(shade($3)) with boxxyerror fs solid noborder "
                    "lc palette");
    mb_script_curve(script, 0, NULL,
                    "using 1:($5 > 0 ? $2 : NaN):(0.48):(0.47) with boxxyerror "
                    "lc rgb '#fde3cf' fs solid border rgb '#D55E00'");
    /* In print the digits cannot shrink, so narrow cells have their colour alone. */
    if (!mb_for_print(script->figures) ||
        FRAME_WIDTH + CELL_WIDTH * (double)grid->steps.count <= script->width)
        draw_digits(script, grid->steps.count > 11);
    if (any_failed(grid))
        mb_script_curve(script, MB_NO_BLOCK, FAILED,
                        "with boxes lc rgb '#fde3cf' fs solid border rgb '#D55E00'");
    mb_script_plotted(script);
}

static bool draw_grid(mb_chart_writer *writer, const mb_step_grid *grid) {
    const mb_study *study = writer->study;
    mb_putf(&writer->title, "Median %s at termination and percentage solved",
            mb_metric_words(study));
    mb_put_on_problems(&writer->title, study, writer->options.problems);
    mb_put_setting(&writer->title, study, " (", ")");
    mb_putf(&writer->caption,
            "Methods by step rules: the median %s at termination and the percentage of runs "
            "solved, over "
            "the problems that each solver ran on and their starts.",
            mb_metric_words(study));
    mb_put_conditions(&writer->conditions, study, false);
    const char *const *rules = (const char *const *)grid->steps.items;
    int slant = mb_slant(writer->figures, rules, grid->steps.count,
                         mb_canvas_width(writer->figures) - FRAME_WIDTH);
    double foot = mb_names_height(writer->figures, rules, grid->steps.count, slant) + FOOT;
    size_t row = mb_for_print(writer->figures) ? ROW_HEIGHT + 6 : ROW_HEIGHT;
    mb_canvas canvas = {.name = "cost-by-solver-and-step",
                        .note = "Each solver on the problems that it can run on",
                        .heading = mb_figure_title(writer->figures, mb_buffer_text(&writer->title)),
                        .height = foot + MB_LINE_HEIGHT + (double)(row * grid->methods.count)};
    mb_count_label(writer->figures, &canvas.legend, any_failed(grid) ? FAILED : NULL);
    mb_script script = mb_script_begin(writer->figures, &canvas);
    mb_script_foot(&script, foot, "step rule");
    mb_script_axis(
        &script, "x",
        &(mb_figure_axis){NULL, false, false, -0.5, (double)grid->steps.count - 0.5, NULL, 0});
    mb_script_axis(
        &script, "y",
        &(mb_figure_axis){NULL, false, true, -0.5, (double)grid->methods.count - 0.5, NULL, 0});
    mb_script_categories(&script, 'x', rules, grid->steps.count, slant);
    mb_script_categories(&script, 'y', (const char *const *)grid->methods.items,
                         grid->methods.count, 0);
    mb_range range = put_cells(&script, grid);
    mb_script_axis(&script, "cb",
                   &(mb_figure_axis){"median", .log = true, .low = range.low, .high = range.high});
    draw_cells(&script, grid, &range);
    return mb_script_end(&script, writer->error) && mb_chart_list(writer, MB_TOPIC_HEAT, 0);
}

/* Beside many rules, the methods that take none would leave most of the map empty. The result
   shares the grid's memory, and spoils its cells. */
static mb_step_grid part_to_draw(mb_step_grid grid) {
    size_t columns = grid.steps.count, rows = 0;
    if (columns <= MANY_RULES || strcmp(grid.steps.items[columns - 1], "none") != 0)
        return grid;
    for (; rows < grid.methods.count && grid.cells[(rows + 1) * columns - 1].runs == 0; rows++)
        memmove(grid.cells + rows * (columns - 1), grid.cells + rows * columns,
                (columns - 1) * sizeof *grid.cells);
    grid.methods.count = rows;
    grid.steps.count = columns - 1;
    return grid;
}

bool mb_chart_heat(mb_chart_writer *writer) {
    mb_step_grid grid;
    bool ok = mb_step_grid_of(writer->study, &grid, writer->error);
    if (ok) {
        mb_step_grid shown = part_to_draw(grid);
        ok = draw_grid(writer, &shown);
    }
    mb_step_grid_free(&grid);
    return ok;
}
