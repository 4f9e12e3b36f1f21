/* What the exporters share. */
#ifndef MB_RESULTS_EXPORT_FORMATS_H
#define MB_RESULTS_EXPORT_FORMATS_H

#include "results/filter.h"
#include "results/store.h"
#include "text/output.h"

typedef struct mb_exporter {
    const char *from;
    mb_reader *reader;
    mb_filter *filter;
    bool subtract_minimum;
    mb_list *notes;
    mb_output output;
    mb_buffer text; /* written out after every run */
} mb_exporter;

typedef bool mb_export_visit(mb_exporter *exporter, const mb_record *record, void *context);

/* One pass over the chosen runs. A visit returns false when memory is short. */
bool mb_export_each(mb_exporter *exporter, unsigned parts, mb_export_visit *visit, void *context,
                    mb_error *error);

/* Adds the line "WHAT: NAME" to the notes. */
bool mb_export_note(mb_exporter *exporter, const char *what, const char *name, mb_error *error);

bool mb_export_csv(mb_exporter *exporter, mb_error *error);
bool mb_export_json(mb_exporter *exporter, mb_error *error);
bool mb_export_iohanalyzer(mb_exporter *exporter, mb_error *error);
bool mb_export_github(mb_exporter *exporter, mb_error *error);

bool mb_export_perprof(mb_exporter *exporter, const char *folder, mb_error *error);

#endif
