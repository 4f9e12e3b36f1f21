/* A formula as it was typed or pasted, respelt plainly: lower case, ASCII operators, `^(2)` for a
   superscript, and `x1` for x_1, x[1] and a subscript. */
#ifndef MB_PROBLEMS_FORMULA_SPELLING_H
#define MB_PROBLEMS_FORMULA_SPELLING_H

#include "text/fail.h"
#include <stddef.h>
#include <stdint.h>

typedef struct mb_spelling {
    const char *typed;
    char *plain;
    uint32_t *origin; /* for each byte of `plain`, and its NUL, the offset in `typed` */
    size_t length, plain_capacity, origin_capacity;
    mb_error *error;
} mb_spelling;

/* Borrows `typed`. Free the spelling even after a failure. */
bool mb_respell(const char *typed, mb_spelling *spelling, mb_error *error);
void mb_spelling_free(mb_spelling *spelling);

/* Sets the error: the cause and the column, then an excerpt and a caret under that place. */
MB_PRINTF(3, 4)
void mb_spelling_error(const mb_spelling *spelling, const char *place, const char *format, ...);
#define MB_FAIL_IN(spelling, place, ...)                                                           \
    (mb_spelling_error(spelling, place, __VA_ARGS__), mb_failed())

static inline bool mb_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* In plain text, where all that is left beyond ASCII is letters. */
static inline bool mb_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

#endif
