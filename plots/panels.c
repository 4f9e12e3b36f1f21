#include "plots/panels.h"

#include <math.h>

/* In pixels: the narrowest panel, and the room around one for its tics and its title. */
enum { LEAST_WIDTH = 160, LEFT = 38, RIGHT = 14, BETWEEN = 20, BELOW = 26, ABOVE = 26 };
enum { GAP = 5 }; /* between the tics and the label of x */

typedef struct grid {
    size_t rows, columns;
    double left, foot;    /* with the labels of the axes */
    double width, height; /* inside the frame of a panel */
} grid;

/* The fewest rows that hold the panels, filled evenly. */
static grid grid_of(const mb_figure *figure, double width) {
    size_t across = (size_t)fmax(1, (width - LEFT - MB_LINE_HEIGHT) / LEAST_WIDTH);
    grid g = {.rows = (figure->panel_count + across - 1) / across};
    g.columns = (figure->panel_count + g.rows - 1) / g.rows;
    g.height = fmin(0.4 * width / (double)g.columns + 70, 280);
    g.left = LEFT +
             MB_LINE_HEIGHT * (double)mb_script_lines(figure->y.label,
                                                      (double)g.rows * (ABOVE + g.height + BELOW));
    g.foot = GAP + MB_LINE_HEIGHT * (double)mb_script_lines(figure->x.label, width - g.left);
    g.width = (width - g.left - RIGHT + BETWEEN) / (double)g.columns - BETWEEN;
    return g;
}

size_t mb_panel_columns(const mb_figure_folder *figures, const mb_figure *figure) {
    return figure->panel_count > 0 ? grid_of(figure, mb_canvas_width(figures)).columns : 1;
}

mb_script mb_begin_panels(mb_figure_folder *figures, const mb_figure *figure, mb_canvas canvas) {
    grid g = grid_of(figure, mb_canvas_width(figures));
    canvas.heading = figure->title;
    canvas.height = (double)g.rows * (ABOVE + g.height + BELOW) + g.foot + 4;
    mb_script script = mb_script_begin(figures, &canvas);
    script.panel_width = g.width + LEFT, script.panel_height = g.height + ABOVE + BELOW;
    mb_figure_axis x = figure->x, y = figure->y;
    x.label = y.label = NULL;
    mb_script_axis(&script, "x", &x);
    mb_script_axis(&script, "y", &y);
    script.naming_axis = true;
    mb_script_label(&script, figure->x.label, script.width - g.left, "%.4f,%.4f center",
                    (1 + (g.left - RIGHT) / script.width) / 2,
                    script.bottom + (g.foot - GAP - 0.3 * MB_LINE_HEIGHT) / script.height);
    mb_script_label(&script, figure->y.label, (double)g.rows * (ABOVE + g.height + BELOW),
                    "%.4f,%.4f center rotate by 90", 0.5 * MB_LINE_HEIGHT / script.width,
                    (script.top + script.bottom + g.foot / script.height) / 2);
    script.naming_axis = false;
    mb_put(&script.text, "set title offset 0,-0.7\n");
    return script;
}

void mb_open_panel(mb_script *script, const mb_figure *figure, size_t panel) {
    grid g = grid_of(figure, script->width);
    size_t row = panel / g.columns, column = panel % g.columns;
    double left = g.left + (double)column * (g.width + BETWEEN);
    double top = script->top * script->height - ABOVE - (double)row * (ABOVE + g.height + BELOW);
    mb_putf(&script->text,
            "%sset margins screen %.4f, screen %.4f, screen %.4f, screen %.4f\n"
            "set format y '%s'\n",
            panel == 1 ? "unset label\n" : "", left / script->width,
            (left + g.width) / script->width, (top - g.height) / script->height,
            top / script->height, column == 0 ? "%g" : "");
    mb_script_set(script, "title", figure->panels[panel], script->width);
}
