/* Showing how far a sweep is: a bar on a terminal, and a line now and then elsewhere. */
#ifndef MB_CLI_PROGRESS_H
#define MB_CLI_PROGRESS_H

#include "text/buffer.h"
#include <stdint.h>

typedef struct cli_progress {
    bool terminal, drawn;
    double began, shown_at;
    int64_t done_before; /* -1 until the first update; reused runs say nothing of the pace */
} cli_progress;

cli_progress cli_progress_begin(void);
void cli_progress_update(cli_progress *progress, int64_t done, int64_t total);
void cli_progress_end(cli_progress *progress); /* wipes the bar */

typedef struct cli_duration {
    char text[32];
} cli_duration;

/* "4.2 s", "3 min 05 s" or "2 h 10 min". */
cli_duration cli_duration_text(double seconds);

#endif
