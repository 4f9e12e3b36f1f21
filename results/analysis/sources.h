/* Reading all the files of a study, and scoring their runs. */
#ifndef MB_RESULTS_ANALYSIS_SOURCES_H
#define MB_RESULTS_ANALYSIS_SOURCES_H

#include "results/analysis/gather.h"

/* `path` is the first; the options name the others. */
bool mb_gather_sources(mb_gather *gather, const char *path, mb_error *error);

#endif
