/* The main results of a study, as a paragraph that a paper could quote. */
#ifndef MB_PLOTS_REPORT_FINDINGS_H
#define MB_PLOTS_REPORT_FINDINGS_H

#include "results/analysis/summary.h"
#include "text/buffer.h"

/* On fewer problems, the bootstrap's confidence interval is too narrow to quote. */
enum { MB_FEWEST_FOR_INTERVAL = 6 };

/* About five sentences, the most important first; or nothing, if no run succeeded. */
void mb_put_study_findings(mb_buffer *out, const mb_study *study, const mb_ranking *ranking);

#endif
