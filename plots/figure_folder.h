/* A folder of figures. Each is a gnuplot script NAME.gp with its data NAME.dat beside it, and runs
   by itself from that folder. */
#ifndef MB_PLOTS_FIGURE_FOLDER_H
#define MB_PLOTS_FIGURE_FOLDER_H

#include "text/list.h"

/* In the order of MB_IMAGE_FORMATS. */
typedef enum mb_image { MB_SVG, MB_PNG, MB_PDF, MB_LATEX } mb_image;
#define MB_IMAGE_FORMATS "svg|png|pdf|latex"

typedef struct mb_figure_folder {
    const char *path; /* must outlive the struct */
    mb_image format;
    mb_list names; /* of the figures so far */
    bool drawn;    /* after mb_figure_folder_draw: false means that gnuplot is not installed */
} mb_figure_folder;

/* Makes the folder. The figures can be freed whether or not this succeeds. */
bool mb_figure_folder_open(mb_figure_folder *figures, const char *path, mb_image format,
                           mb_error *error);

/* Runs gnuplot on every script. Its absence is no error: see `drawn`. Commands call cli_draw of
   cli/drawing.h, which also tells the user. */
bool mb_figure_folder_draw(mb_figure_folder *figures, mb_error *error);

void mb_figure_folder_free(mb_figure_folder *figures);

#endif
