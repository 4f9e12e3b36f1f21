/* A write-up while it is being written, in HTML or LaTeX. Our own text may hold $mathematics$,
   $$a displayed formula$$ and `code`; the user's goes through mb_page_plain or mb_page_code. */
#ifndef MB_PLOTS_WRITEUP_PAGE_H
#define MB_PLOTS_WRITEUP_PAGE_H

#include "plots/report/document.h"
#include "plots/writeup/tex.h"
#include "plots/writeup/writeup.h"

typedef struct mb_page {
    mb_document document;
    const mb_writeup *run;
    bool russian, in_paragraph;
    size_t columns, cells; /* of the open table */
    mb_buffer pending;     /* our own text that is not yet set, so a formula may come in pieces */
} mb_page;

/* Words that depend on whether a minimum or a maximum is sought. */
#define MB_SOUGHT(page, min_en, min_ru, max_en, max_ru)                                            \
    ((page)->run->maximize ? MB_SAY(page, max_en, max_ru) : MB_SAY(page, min_en, min_ru))

static inline const char *mb_sought_word(const mb_page *page) {
    return MB_SOUGHT(page, "minimum", "минимума", "maximum", "максимума");
}

/* On which f may be unbounded. */
static inline const char *mb_side_word(const mb_page *page) {
    return MB_SOUGHT(page, "below", "снизу", "above", "сверху");
}

/* These add to the paragraph or the cell. */
MB_PRINTF(2, 3) void mb_page_put(mb_page *page, const char *format, ...);
#define MB_TELL(page, en, ...) MB_TELL_(page, en, __VA_ARGS__, "")
#define MB_TELL_(page, en, ru, ...) mb_page_put(page, MB_SAY(page, en "%s", ru "%s"), __VA_ARGS__)
void mb_page_plain(mb_page *page, const char *text);
void mb_page_code(mb_page *page, const char *text);

/* Inside a formula: "(1, 2)", or a lone number. A long one is cut. */
void mb_page_point(mb_page *page, const double *x, size_t n, int digits);

void mb_page_end_paragraph(mb_page *page);
void mb_page_heading(mb_page *page, int level, const char *text);

/* A table has a letter for each column, l or r. Its first row is of headings. */
void mb_page_begin_table(mb_page *page, const char *columns, const char *caption);
void mb_page_end_cell(mb_page *page);
#define MB_CELL(page, ...) (mb_page_put(page, __VA_ARGS__), mb_page_end_cell(page))
void mb_page_number_cell(mb_page *page, double value, int digits); /* a dash for NaN */
void mb_page_end_table(mb_page *page);

/* The four parts, in their order. */
void mb_put_statement(mb_page *page);
void mb_put_algorithms(mb_page *page);
void mb_put_examples(mb_page *page);
bool mb_put_results(mb_page *page, mb_error *error);

/* What a problem with bounds adds to the first, the second and the last. */
void mb_put_bounds_stated(mb_page *page);
void mb_put_bounds_kept(mb_page *page);
void mb_put_bounds_active(mb_page *page);

/* Parts of the last two. */
void mb_put_findings(mb_page *page); /* of the survey, in brief */
void mb_put_basin(mb_page *page);
void mb_put_stopping(mb_page *page);
void mb_put_survey(mb_page *page);
void mb_put_iterate_table(mb_page *page);
bool mb_put_figures(mb_page *page, mb_error *error);
const char *mb_verdict_words(const mb_page *page, mb_verdict verdict);

#endif
