#include "cli/drawing.h"

#include "cli/command.h"

bool cli_draw(mb_figure_folder *figures, mb_error *error) {
    if (!mb_figure_folder_draw(figures, error))
        return false;
    size_t count = figures->names.count;
    if (figures->drawn)
        cli_note("drew %zu figure%s in %s", count, count == 1 ? "" : "s", figures->path);
    else
        cli_note("gnuplot is not installed, so only the scripts and their data were written; "
                 "to draw them, run `gnuplot *.gp` in %s",
                 figures->path);
    return true;
}
