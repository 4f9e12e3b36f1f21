/* Drawing the comparison that a claim measured. */
#ifndef MB_CLI_CLAIM_FIGURE_H
#define MB_CLI_CLAIM_FIGURE_H

#include "claims/chart.h"
#include "plots/figure_folder.h"

bool cli_plot_claim(mb_figure_folder *figures, const char *name, const mb_chart *chart,
                    mb_error *error);

#endif
