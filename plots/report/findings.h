/* The main results of a study, as a paragraph that a paper could quote. */
#ifndef MB_PLOTS_REPORT_FINDINGS_H
#define MB_PLOTS_REPORT_FINDINGS_H

#include "results/analysis/summary.h"
#include "text/buffer.h"

/* About five sentences, the most important first. */
void mb_put_findings(mb_buffer *out, const mb_study *study, const mb_ranking *ranking);

#endif
