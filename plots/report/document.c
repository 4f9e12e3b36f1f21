#include "plots/report/document.h"

#include "text/escape.h"
#include "text/utf8.h"
#include <stdio.h>
#include <string.h>

static const char *pick(const mb_document *document, const char *html, const char *markdown,
                        const char *latex) {
    return document->markup == MB_AS_HTML    ? html
           : document->markup == MB_AS_LATEX ? latex
                                             : markdown;
}

static void put_markup(mb_document *document, const char *html, const char *markdown,
                       const char *latex) {
    mb_put(&document->body, pick(document, html, markdown, latex));
}

static void put_text(mb_document *document, const char *text) {
    if (document->markup == MB_AS_HTML)
        mb_put_xml(&document->body, text);
    else if (document->markup == MB_AS_LATEX)
        mb_put_latex(&document->body, text);
    else
        mb_put_markdown(&document->body, text);
}

void mb_document_heading(mb_document *document, int level, const char *text) {
    if (document->markup == MB_AS_HTML) {
        mb_putf(&document->body, "<h%d id=\"s%zu\">", level + 1, ++document->sections);
        mb_putf(&document->contents, "<a class=\"level%d\" href=\"#s%zu\">", level,
                document->sections);
        mb_put_xml(&document->contents, text);
        mb_put(&document->contents, "</a>\n");
    }
    put_markup(document, "", level == 1 ? "## " : "### ",
               level == 1 ? "\\room\\section{" : "\\room\\subsection{");
    put_text(document, text);
    put_markup(document, level == 1 ? "</h2>\n" : "</h3>\n", "\n\n", "}\n\n");
}

void mb_document_label(mb_document *document, const char *text) {
    put_markup(document, "<h4>", "#### ", "\\subsubsection*{");
    put_text(document, text);
    put_markup(document, "</h4>\n", "\n\n", "}\n\n");
}

void mb_document_fold(mb_document *document, const char *title, const char *note) {
    put_markup(document, "<details class=\"fold\"><summary>", "", "");
    if (note) {
        mb_document_heading(document, 2, title);
        put_text(document, note);
        put_markup(document, "", "\n\n", "\n\n");
    } else if (document->markup == MB_AS_HTML) {
        put_text(document, title);
    }
    put_markup(document, "</summary>\n", "", "");
}

void mb_document_end_fold(mb_document *document) {
    put_markup(document, "</details>\n", "", "");
}

void mb_document_block(mb_document *document, const char *style) {
    if (document->markup == MB_AS_HTML)
        mb_putf(&document->body, "<div class=\"%s\">\n", style);
}

void mb_document_end_block(mb_document *document) {
    put_markup(document, "</div>\n", "", "");
}

static void use_up(mb_document *document, mb_buffer *text) {
    document->body.failed |= text->failed;
    mb_buffer_clear(text);
}

void mb_document_paragraph(mb_document *document, mb_buffer *text) {
    if (text->length > 0) {
        put_markup(document, "<p>", "", "");
        put_text(document, text->data + (text->data[0] == ' '));
        put_markup(document, "</p>\n", "\n\n", "\n\n");
    }
    use_up(document, text);
}

void mb_document_finding(mb_document *document, const char *topic, mb_buffer *text) {
    put_markup(document, "<p><b>", "**", "\\textbf{");
    put_text(document, topic);
    put_markup(document, ".</b> ", ".** ", ".} ");
    put_text(document, mb_buffer_text(text));
    put_markup(document, "</p>\n", "\n\n", "\n\n");
    use_up(document, text);
}

void mb_document_list(mb_document *document, mb_buffer *lines) {
    if (lines->length > 0) {
        put_markup(document, "<ul>\n", "", "\\begin{itemize}\n");
        for (char *rest = lines->data; rest && *rest;) {
            put_markup(document, "<li>", "- ", "\\item ");
            put_text(document, strsep(&rest, "\n"));
            put_markup(document, "</li>\n", "\n", "\n");
        }
        put_markup(document, "</ul>\n", "\n", "\\end{itemize}\n\n");
    }
    use_up(document, lines);
}

/* No verbatim environment is safe from its own closing line. A long line may break every few
   characters, which also keeps it within TeX's buffer. */
static void put_latex_code(mb_buffer *out, const char *line) {
    size_t characters = 0;
    for (const char *c = line; *c;) {
        uint32_t code = 0;
        size_t length = mb_utf8_decode(c, SIZE_MAX, &code);
        char one[5] = {0};
        memcpy(one, c, length > 0 ? length : 1);
        c += strlen(one);
        if (one[0] == ' ' || one[0] == '-')
            mb_put(out, one[0] == ' ' ? "\\ " : "-{}");
        else
            mb_put_latex(out, one);
        mb_put(out, ++characters % 16 == 0 && characters > 64 ? "\\allowbreak%\n" : "");
    }
}

void mb_document_code(mb_document *document, const char *text) {
    mb_buffer copy = {0};
    mb_put(&copy, text);
    put_markup(document, "<pre>", "", "\\begin{flushleft}\\ttfamily\\small\n");
    for (char *rest = copy.data; rest && *rest;) {
        const char *line = strsep(&rest, "\n");
        put_markup(document, "", *line ? "    " : "", "\\mbox{}");
        if (document->markup == MB_AS_HTML)
            mb_put_xml(&document->body, line);
        else if (document->markup == MB_AS_LATEX)
            put_latex_code(&document->body, line);
        else
            mb_put_plain(&document->body, line);
        put_markup(document, "\n", "\n", "\\par\n");
    }
    put_markup(document, "</pre>\n", "\n", "\\end{flushleft}\n\n");
    document->body.failed |= copy.failed;
    mb_buffer_free(&copy);
}

void mb_document_table(mb_document *document, const mb_table *table) {
    put_markup(document, "<div class=\"table\">", "", "");
    mb_table_write(table, document->markup, &document->body);
    put_markup(document, "</div>\n", "\n", "\n");
}

static bool put_base64(mb_buffer *out, FILE *file) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (;;) {
        unsigned char in[3] = {0};
        size_t count = fread(in, 1, sizeof in, file);
        if (count == 0)
            return !ferror(file);
        unsigned bits = (unsigned)in[0] << 16U | (unsigned)in[1] << 8U | in[2];
        char quad[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= count; i++)
            quad[i] = digits[bits >> (18 - 6 * i) & 63U];
        mb_put_bytes(out, quad, sizeof quad);
    }
}

/* As an image and not as markup, since gnuplot gives every SVG the same ids. */
static bool embed_figure(mb_document *document, const char *name, mb_error *error) {
    mb_buffer path = {0};
    mb_putf(&path, "%s/%s.svg", document->figures->path, name);
    FILE *file = path.failed ? NULL : fopen(path.data, "rbe");
    mb_putf(&document->body, "<img alt=\"%s\" src=\"data:image/svg+xml;base64,", name);
    bool ok = (file && put_base64(&document->body, file)) ||
              MB_FAIL_SYSTEM(error, "read", mb_buffer_text(&path));
    mb_put(&document->body, "\">");
    if (file)
        (void)fclose(file); /* only read */
    mb_buffer_free(&path);
    return ok;
}

bool mb_document_figure(mb_document *document, const char *name, const char *caption,
                        mb_error *error) {
    mb_buffer *body = &document->body;
    bool ok = true;
    put_markup(document, "<figure>", "", "");
    if (document->markup == MB_AS_LATEX)
        mb_putf(body, "\\plot{figures/%s}{", name);
    else if (document->markup == MB_AS_MARKDOWN)
        mb_putf(body, "![%s](figures/%s.svg)\n\n", name, name);
    else if (document->figures->drawn)
        ok = embed_figure(document, name, error);
    else
        mb_putf(body, "<p>Not drawn, since gnuplot is not installed: figures/%s.gp</p>", name);
    if (*caption) {
        put_markup(document, "<figcaption>", "", "");
        put_text(document, caption);
        put_markup(document, "</figcaption>", "\n\n", "");
    }
    put_markup(document, "</figure>\n", "", "}\n\n");
    return ok;
}

void mb_document_free(mb_document *document) {
    mb_buffer_free(&document->body);
    mb_buffer_free(&document->contents);
}
