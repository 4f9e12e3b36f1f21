/* The blanks and quotes around a typed value. A no-break space is a blank, as it looks like one. */
#ifndef MB_TEXT_BLANKS_H
#define MB_TEXT_BLANKS_H

#include <stddef.h>

/* How many bytes of blanks the text begins with, and how many its first `length` bytes end with. */
size_t mb_blanks(const char *text);
size_t mb_trailing_blanks(const char *text, size_t length);

/* The mate of the single or double quote that the text begins with; otherwise NULL. */
char *mb_closing_quote(const char *text);

/* These work in place. Quotes are removed only where they enclose the whole. */
void mb_trim(char *text);
void mb_unquote(char *text);

#endif
