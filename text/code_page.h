/* Telling Windows-1251 from Windows-1252, which nothing in a file marks. */
#ifndef MB_TEXT_CODE_PAGE_H
#define MB_TEXT_CODE_PAGE_H

#include <stddef.h>

/* The name for iconv, or NULL where the text could be either, or looks like neither. */
const char *mb_code_page(const char *bytes, size_t count);

#endif
