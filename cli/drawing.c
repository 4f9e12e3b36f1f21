#include "cli/drawing.h"

#include "cli/command.h"

bool cli_draw(mb_gallery *gallery, mb_error *error) {
    if (!mb_gallery_draw(gallery, error))
        return false;
    size_t count = gallery->names.count;
    if (gallery->drawn)
        cli_note("drew %zu figure%s in %s", count, count == 1 ? "" : "s", gallery->folder);
    else
        cli_note("gnuplot is not installed, so only the scripts and their data were written; "
                 "to draw them, run `gnuplot *.gp` in %s",
                 gallery->folder);
    return true;
}
