/* A profile for the page: an SVG with a curve for every solver, and boxes to tick that choose which
   of them show. The page's script, in frame.c, ties the two together. */
#ifndef MB_PLOTS_REPORT_CHOOSER_H
#define MB_PLOTS_REPORT_CHOOSER_H

#include "results/analysis/profile.h"
#include "results/analysis/summary.h"
#include "text/buffer.h"

typedef struct mb_chooser {
    const mb_study *study;
    const mb_ranking *ranking; /* its leaders show at first */
    const size_t *styles;      /* of each solver */
    mb_profile_kind kind;
    const char *name, *caption;
    const char *problems; /* the list that chose them, or NULL */
    bool beside_leaders;  /* their table, which says what they use */
} mb_chooser;

bool mb_put_chooser(mb_buffer *out, const mb_chooser *chooser, mb_error *error);

#endif
