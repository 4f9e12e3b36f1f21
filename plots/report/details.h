/* What stands after a report's findings. */
#ifndef MB_PLOTS_REPORT_DETAILS_H
#define MB_PLOTS_REPORT_DETAILS_H

#include "results/analysis/summary.h"
#include "text/buffer.h"

/* A paragraph on what was run and how it is scored. */
void mb_put_scope(mb_buffer *out, const mb_study *study);

/* A line for each lesser result. */
void mb_put_details(mb_buffer *out, const mb_study *study, const mb_ranking *ranking);

/* "n = 2; minimum 0." */
void mb_put_problem_facts(mb_buffer *out, const mb_study_problem *problem);

/* A paragraph that explains the figures and tables of all the problems' sections. */
void mb_put_problem_key(mb_buffer *out, const mb_study *study, bool leaders_only);

#endif
