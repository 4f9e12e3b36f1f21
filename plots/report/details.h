/* What stands after a report's findings. */
#ifndef MB_PLOTS_REPORT_DETAILS_H
#define MB_PLOTS_REPORT_DETAILS_H

#include "results/analysis/summary.h"
#include "text/buffer.h"

/* A paragraph on what was run and how it is scored. */
void mb_put_scope(mb_buffer *out, const mb_study *study);

/* A line for each lesser result. */
void mb_put_details(mb_buffer *out, const mb_study *study, const mb_ranking *ranking);

#endif
