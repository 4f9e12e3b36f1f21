#include "plots/writeup/page.h"

#include "text/escape.h"
#include "text/number.h"
#include <math.h>
#include <string.h>

enum { MOST_COORDINATES = 12, LONGEST_PIECE = 4096 };

static bool is_html(const mb_page *page) {
    return page->document.markup == MB_AS_HTML;
}

static void put_markup(mb_page *page, const char *html, const char *latex) {
    mb_put(&page->document.body, is_html(page) ? html : latex);
}

static void put_text(mb_page *page, const char *text) {
    if (page->columns == 0 && !page->in_paragraph) {
        put_markup(page, "<p>", "");
        page->in_paragraph = true;
    }
    (is_html(page) ? mb_put_xml : mb_put_latex)(&page->document.body, text);
}

static void put_code(mb_page *page, const char *text) {
    put_text(page, "");
    put_markup(page, "<code>", "\\texttt{");
    put_text(page, text);
    put_markup(page, "</code>", "}");
}

static void put_formula(mb_page *page, const char *tex, bool display) {
    if (is_html(page))
        mb_put_mathml(&page->document.body, tex, display);
    else
        mb_putf(&page->document.body, display ? "\\formula{%s}" : "$%s$", tex);
}

static void set_pending(mb_page *page) {
    page->document.body.failed |= page->pending.failed;
    for (char *rest = page->pending.length ? page->pending.data : NULL; rest;) {
        char mark = rest[strcspn(rest, "$`")];
        put_text(page, strsep(&rest, "$`"));
        if (!rest)
            break;
        bool display = mark == '$' && *rest == '$';
        rest += display;
        if (mark == '`')
            put_code(page, strsep(&rest, "`"));
        else
            put_formula(page, strsep(&rest, "$"), display);
        if (rest && display && *rest == '$')
            rest++;
    }
    mb_buffer_clear(&page->pending);
}

void mb_page_put(mb_page *page, const char *format, ...) {
    char piece[LONGEST_PIECE];
    va_list values;
    va_start(values, format);
    int length = mb_vformat(piece, sizeof piece, format, values);
    va_end(values);
    page->pending.failed |= length < 0 || length >= LONGEST_PIECE;
    mb_put(&page->pending, piece);
}

void mb_page_plain(mb_page *page, const char *text) {
    set_pending(page);
    put_text(page, text);
}

void mb_page_code(mb_page *page, const char *text) {
    set_pending(page);
    put_code(page, text);
}

void mb_page_point(mb_page *page, const double *x, size_t n, int digits) {
    mb_page_put(page, "%s", n > 1 ? "(" : "");
    for (size_t i = 0; i < n && i < MOST_COORDINATES; i++)
        mb_page_put(page, "%s%s", i ? ",\\allowbreak\\," : "", mb_tex_number(x[i], digits).text);
    mb_page_put(page, "%s%s", n > MOST_COORDINATES ? ", \\dots" : "", n > 1 ? ")" : "");
}

void mb_page_end_paragraph(mb_page *page) {
    set_pending(page);
    if (page->in_paragraph)
        put_markup(page, "</p>\n", "\n\n");
    page->in_paragraph = false;
}

void mb_page_heading(mb_page *page, int level, const char *text) {
    mb_page_end_paragraph(page);
    mb_document_heading(&page->document, level, text);
}

void mb_page_begin_table(mb_page *page, const char *columns, const char *caption) {
    mb_page_end_paragraph(page);
    page->columns = strlen(columns);
    page->cells = 0;
    put_markup(page,
               *columns == 'l' ? "<div><table class=\"named\"><caption>" : "<div><table><caption>",
               "\\tabulate{");
    put_text(page, caption);
    if (is_html(page))
        mb_put(&page->document.body, "</caption>\n<tr><th>");
    else
        mb_putf(&page->document.body, "}{%s}{\n", columns);
}

/* HTML's next cell is opened at once, and taken back when the table ends. */
static const char NEXT_ROW[] = "<tr><td>";

void mb_page_end_cell(mb_page *page) {
    set_pending(page);
    bool heading = page->cells++ < page->columns;
    if (page->cells % page->columns != 0) {
        put_markup(page, heading ? "</th><th>" : "</td><td>", " & ");
        return;
    }
    put_markup(page, heading ? "</th></tr>\n" : "</td></tr>\n",
               heading ? " \\\\\\hline\n" : " \\\\\n");
    put_markup(page, NEXT_ROW, "");
}

void mb_page_number_cell(mb_page *page, double value, int digits) {
    if (isnan(value))
        MB_CELL(page, "–");
    else
        MB_CELL(page, "$%s$", mb_tex_number(value, digits).text);
}

void mb_page_end_table(mb_page *page) {
    if (is_html(page) && !page->document.body.failed)
        page->document.body.length -= strlen(NEXT_ROW);
    put_markup(page, "</table></div>\n", "}\n\n");
    page->columns = 0;
}

const char *mb_verdict_words(const mb_page *page, mb_verdict verdict) {
    static const mb_phrase words[] = {
        [MB_VERDICT_MINIMUM] = {"minimum", "минимум"},
        [MB_VERDICT_SADDLE] = {"saddle", "седловая точка"},
        [MB_VERDICT_MAXIMUM] = {"maximum", "максимум"},
        [MB_VERDICT_NOT_STATIONARY] = {"not stationary", "не стационарна"},
        [MB_VERDICT_UNBOUNDED] = {"unbounded", "не ограничена"},
        [MB_VERDICT_INCONCLUSIVE] = {"inconclusive", "не установлен"}};
    return MB_PHRASE(page, words[verdict]);
}
