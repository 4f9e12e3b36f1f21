/* A search in one variable, on the graph of f and above its brackets. */
#include "plots/run/points.h"

#include "results/analysis/range.h"
#include <math.h>

enum { MOST_BRACKETS = 20 };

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
    mb_put(&script->text, "unset title\nunset label\nset origin 0,0\nset size 1,0.45\n");
    mb_script_set(script, "xlabel", search->variable, script->width);
    mb_script_axis(script, "y",
                   &(mb_figure_axis){
                       .label = count < search->bracket_count
                                    ? MB_SAY(&search->heading, "bracket number (first 20)",
                                             "номер отрезка (первые 20)")
                                    : MB_SAY(&search->heading, "bracket number", "номер отрезка"),
                       .reversed = true,
                       .high = (double)count + 1});
    mb_putf(&script->text, "set ytics %d\n", count > 8 ? 5 : 1);
    size_t block = mb_script_block(script, "brackets", "number, a, b");
    for (size_t i = 0; i < count; i++)
        MB_SCRIPT_ROW(script, (double)i + 1, search->brackets[2 * i], search->brackets[2 * i + 1]);
    mb_script_curve(script, block, NULL, "using (($2+$3)/2):1:2:3 with xerrorbars pt -1 %s",
                    mb_pen_of(1).line);
    mb_script_plotted(script);
}

bool mb_plot_search(mb_figure_folder *figures, const mb_search *search, mb_error *error) {
    bool brackets = search->bracket_count > 0;
    mb_script script =
        mb_run_script(figures, "bracket", brackets ? 720 : MB_FIGURE_HEIGHT, &search->heading);
    mb_put(&script.text, brackets ? "set lmargin 12\nset origin 0,0.45\nset size 1,0.52\n" : "");
    fit_to_pairs(&script, "x", search->variable, search->curve, search->curve_count);
    fit_to_pairs(&script, "y", "f", search->curve, search->curve_count);
    if (search->curve_count > 0)
        mb_script_curve(&script,
                        mb_put_pairs(&script, "f", "x, f", search->curve, search->curve_count), "f",
                        "with lines %s", mb_pen_of(1).line);
    if (search->trial_count > 0)
        mb_script_curve(
            &script,
            mb_put_pairs(&script, "evaluations", "x, f", search->trials, search->trial_count),
            MB_SAY(&search->heading, "evaluations", "вычисленные значения"),
            "with points pt 7 ps 0.7*dot lc rgb '%s'", mb_pen_of(2).colour);
    if (!isnan(search->x))
        mb_draw_answer(&script, &search->heading, (double[]){search->x, search->f});
    mb_script_plotted(&script);
    if (brackets)
        draw_brackets(&script, search);
    return mb_script_end(&script, error);
}
