/* A results file in the formats of other tools. */
#ifndef MB_RESULTS_EXPORT_EXPORT_H
#define MB_RESULTS_EXPORT_EXPORT_H

#include "results/filter.h"

/* In the order of MB_EXPORT_FORMATS. */
typedef enum mb_export_format {
    MB_EXPORT_CSV,
    MB_EXPORT_JSON,
    MB_EXPORT_PERPROF,
    MB_EXPORT_IOHANALYZER,
    MB_EXPORT_GITHUB
} mb_export_format;
#define MB_EXPORT_FORMATS "csv|json|perprof|iohanalyzer|github-benchmark"

typedef struct mb_export_options {
    mb_export_format format;
    const char *to;        /* a file, or NULL for standard output; for perprof a folder */
    bool subtract_minimum; /* for IOHanalyzer: f - f* in place of f */
} mb_export_options;

/* A filter that leaves no run is an error. `notes` gets a line for each thing that was left out or
   removed. */
bool mb_export(const char *from, mb_filter *filter, mb_export_options options, mb_list *notes,
               mb_error *error);

#endif
