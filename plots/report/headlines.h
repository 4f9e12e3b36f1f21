/* The short findings that open a report. None calls a solver better unless a test shows it. */
#ifndef MB_PLOTS_REPORT_HEADLINES_H
#define MB_PLOTS_REPORT_HEADLINES_H

#include "results/analysis/summary.h"
#include "text/buffer.h"

enum { MB_HEADLINES = 3 };

typedef struct mb_headline {
    const char *topic; /* NULL where the study has no more to say */
    mb_buffer text;
} mb_headline;

/* They start from {0}, and the caller frees their texts. */
void mb_write_headlines(const mb_study *study, const mb_ranking *ranking,
                        mb_headline headlines[MB_HEADLINES]);

#endif
