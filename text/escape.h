/* Users' text stays text in every script and page we write. Bytes that are not UTF-8 become
   U+FFFD, and control characters become spaces. CSV is text/csv.h and JSON is text/json.h. */
#ifndef MB_TEXT_ESCAPE_H
#define MB_TEXT_ESCAPE_H

#include "text/buffer.h"

/* For a terminal: nothing else changes. */
void mb_put_plain(mb_buffer *out, const char *text);

/* For the content and the quoted attributes of XML and HTML. Keeps line feeds. */
void mb_put_xml(mb_buffer *out, const char *text);

/* For a line, a heading or a table's cell in GitHub's Markdown. */
void mb_put_markdown(mb_buffer *out, const char *text);

/* For LaTeX's text mode. Greek letters and common signs become commands. */
void mb_put_latex(mb_buffer *out, const char *text);

/* A gnuplot string, with its quotes. It is to be drawn `noenhanced`. */
void mb_put_gnuplot(mb_buffer *out, const char *text);

/* One word of a POSIX shell, quoted if it has to be. Every byte is kept. */
void mb_put_shell(mb_buffer *out, const char *text);

/* The columns that the text takes on a terminal. */
size_t mb_text_width(const char *text);

#endif
