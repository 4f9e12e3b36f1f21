/* UTF-8, a character at a time. */
#ifndef MB_TEXT_UTF8_H
#define MB_TEXT_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* The length of the character at the front of `count` bytes, or 0 if it is ill-formed or cut short.
   Nothing is read beyond a NUL, so the count for a string may be SIZE_MAX. */
size_t mb_utf8_decode(const char *bytes, size_t count, uint32_t *code);

/* How many of the bytes, from the first, are whole characters other than NUL. */
size_t mb_utf8_span(const void *bytes, size_t count);

/* Puts a question mark for each byte that belongs to no character. */
void mb_utf8_mend(char *text);

#endif
