/* What a study shows, in sentences. */
#ifndef MB_PLOTS_REPORT_FINDINGS_H
#define MB_PLOTS_REPORT_FINDINGS_H

#include "results/analysis/summary.h"
#include "text/buffer.h"

/* A paragraph on what was run and how it is scored. */
void mb_put_scope(mb_buffer *out, const mb_study *study);

/* A line for each finding. */
void mb_put_findings(mb_buffer *out, const mb_study *study, const mb_ranking *ranking);

#endif
