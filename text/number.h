/* Numbers to and from text, the same in every locale. */
#ifndef MB_TEXT_NUMBER_H
#define MB_TEXT_NUMBER_H

#include "text/fail.h"
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

/* strtod and vsnprintf of the C locale. */
double mb_strtod(const char *text, char **end);
MB_PRINTF(3, 0) int mb_vformat(char *out, size_t size, const char *format, va_list args);

/* snprintf of the C locale; false when the text was cut. */
MB_PRINTF(3, 4) bool mb_format(char *out, size_t size, const char *format, ...);

typedef struct mb_digits {
    char text[32];
} mb_digits;

/* The fewest of 15, 16 or 17 digits that read back exactly; "nan", "inf" or "-inf" otherwise. */
mb_digits mb_number_text(double value);

/* The whole text as one number. Takes spaces around it, a decimal comma, a typographic minus,
   "inf" and "nan". */
bool mb_parse_number(const char *text, double *value, mb_error *error);

/* As above, finite and within [low, high]. */
bool mb_parse_real(const char *text, double low, double high, double *value, mb_error *error);

/* A whole number within [low, high], also written as 1e6. */
bool mb_parse_integer(const char *text, int64_t low, int64_t high, int64_t *value, mb_error *error);

#endif
