/* A folder of figures. Each is a gnuplot script NAME.gp with its data NAME.dat beside it, and runs
   by itself from that folder. */
#ifndef MB_PLOTS_GALLERY_H
#define MB_PLOTS_GALLERY_H

#include "text/list.h"

/* In the order of MB_IMAGE_FORMATS. */
typedef enum mb_image { MB_SVG, MB_PNG, MB_PDF, MB_LATEX } mb_image;
#define MB_IMAGE_FORMATS "svg|png|pdf|latex"

typedef struct mb_gallery {
    const char *folder; /* must outlive the gallery */
    mb_image format;
    mb_list names; /* of the figures so far */
    bool drawn;    /* after mb_gallery_draw: false means that gnuplot is not installed */
} mb_gallery;

/* Makes the folder. The gallery can be freed whether or not this succeeds. */
bool mb_gallery_open(mb_gallery *gallery, const char *folder, mb_image format, mb_error *error);

/* Runs gnuplot on every script. Its absence is no error: see `drawn`. Commands call cli_draw of
   cli/drawing.h, which also tells the user. */
bool mb_gallery_draw(mb_gallery *gallery, mb_error *error);

void mb_gallery_free(mb_gallery *gallery);

#endif
