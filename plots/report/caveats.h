/* What a reader must know to weigh a report's opening findings. Each sentence follows a space. */
#ifndef MB_PLOTS_REPORT_CAVEATS_H
#define MB_PLOTS_REPORT_CAVEATS_H

#include "plots/study/charts.h"

/* What puts the results in doubt. */
void mb_put_warnings(mb_buffer *out, const mb_study *study);

/* That the solvers differ in what they use, and how the ranking depends on tau. */
void mb_put_caveats(mb_buffer *out, const mb_study *study, const mb_ranking *ranking,
                    const mb_chart_options *options);

#endif
