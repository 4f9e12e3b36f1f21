/* A comparison, for people and for programs. */
#ifndef MB_PLOTS_COMPARISON_REPORT_H
#define MB_PLOTS_COMPARISON_REPORT_H

#include "results/compare/compare.h"
#include "text/output.h"

/* Each writes as it goes, through `text`, and may leave its last lines there. */
typedef struct mb_compare_report {
    const mb_comparison *comparison;
    mb_output *output;
    mb_buffer text;
} mb_compare_report;

bool mb_compare_as_text(mb_compare_report *report, mb_error *error);
bool mb_compare_as_markdown(mb_compare_report *report, mb_error *error);
bool mb_compare_as_junit(mb_compare_report *report, mb_error *error);
bool mb_compare_as_json(mb_compare_report *report, mb_error *error);

/* As in "no longer solved; cost 120 to 95 (-20.8%)". Nothing in it needs escaping in XML. */
void mb_put_change(mb_buffer *out, const mb_change *change);

/* A note and `after` for each of these that differs between the sides: the judge, the problems'
   minima, and SLEEF. `escape` writes the problems' names. */
void mb_put_notes(mb_buffer *out, const mb_comparison *comparison,
                  void (*escape)(mb_buffer *out, const char *text), const char *after);

#endif
