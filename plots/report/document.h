/* A document written in one of HTML, Markdown and LaTeX. All strings are plain text. */
#ifndef MB_PLOTS_REPORT_DOCUMENT_H
#define MB_PLOTS_REPORT_DOCUMENT_H

#include "plots/figure_folder.h"
#include "plots/table.h"

typedef struct mb_document {
    mb_markup markup;
    const mb_figure_folder *figures; /* the folder "figures" beside the document */
    mb_buffer body;
    mb_buffer contents; /* HTML's list of sections */
    size_t sections;
} mb_document;

/* Level 1 is a section and level 2 a part of it. */
void mb_document_heading(mb_document *document, int level, const char *text);

/* A heading with no number, which the list of sections leaves out. */
void mb_document_label(mb_document *document, const char *text);

/* In HTML, what follows up to the closing call is folded under its title, and shows on a click.
   With a note, the title is a heading of level 2, in all formats. */
void mb_document_fold(mb_document *document, const char *title, const char *note);
void mb_document_end_fold(mb_document *document);

/* In HTML, what follows up to the closing call is a block of this class of the page's style. */
void mb_document_block(mb_document *document, const char *style);
void mb_document_end_block(mb_document *document);

/* These empty the buffer. A paragraph drops a space at its start, and is nothing if it is empty. A
   finding is a paragraph that begins with its topic. A list has an item for each of its lines. */
void mb_document_finding(mb_document *document, const char *topic, mb_buffer *text);
void mb_document_paragraph(mb_document *document, mb_buffer *text);
void mb_document_list(mb_document *document, mb_buffer *lines);

void mb_document_code(mb_document *document, const char *text);
void mb_document_table(mb_document *document, const mb_table *table);

/* HTML takes in the figure's SVG, Markdown links to it, and LaTeX includes its PDF. The
   caption may be empty. */
bool mb_document_figure(mb_document *document, const char *name, const char *caption,
                        mb_error *error);

/* Appends the whole document. */
void mb_document_write(const mb_document *document, const char *title, mb_buffer *out);

void mb_document_free(mb_document *document);

#endif
