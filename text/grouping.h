/* Numbers whose thousands a spreadsheet has grouped: 1,234.5 or 1.234,5 or 1 234,5 or 1'234.5. */
#ifndef MB_TEXT_GROUPING_H
#define MB_TEXT_GROUPING_H

#include <stdbool.h>
#include <stddef.h>

/* The decimal mark that the number's own spelling proves, '.' or ','. '?' for one such as 1,234,
   which can be read both ways; NUL for one with no mark, and for what is no number. */
char mb_decimal_mark(const char *text);

/* Copies the number without its grouping. False where the groups are not of three, or it does not
   fit. */
bool mb_ungroup(const char *text, char decimal_mark, char *plain, size_t size);

#endif
