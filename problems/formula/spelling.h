/* A formula as it was typed or pasted, respelt plainly: lower case, ASCII operators, `^(2)` for a
   superscript and `_{1}` for a subscript. */
#ifndef MB_PROBLEMS_FORMULA_SPELLING_H
#define MB_PROBLEMS_FORMULA_SPELLING_H

#include "text/fail.h"
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { MB_LONGEST_FORMULA = 1 << 20, MB_DEEPEST_FORMULA = 256 };

#define MB_DIGITS "0123456789"
#define MB_TOO_DEEP "nested deeper than the limit of 256 levels"

typedef struct mb_spelling {
    const char *typed;
    char *plain;
    uint32_t *origin; /* for each byte of `plain`, and its NUL, the offset in `typed` */
    uint32_t *mate;   /* for each opening bracket, the offset of its closing one, or 0 */
    size_t length, plain_capacity, origin_capacity;
    mb_error *error;
} mb_spelling;

/* Borrows `typed`. Free the spelling even after a failure. */
bool mb_respell(const char *typed, mb_spelling *spelling, mb_error *error);
void mb_spelling_free(mb_spelling *spelling);

/* Building a spelling: bytes that stand for what was typed at an offset, and at last the end. */
bool mb_spelling_put(mb_spelling *spelling, const char *bytes, size_t count, size_t origin);
bool mb_spelling_end(mb_spelling *spelling, size_t origin);

/* The bracket that closes the one at this place; NULL if there is none. */
static inline const char *mb_mate(const mb_spelling *spelling, const char *place) {
    uint32_t offset = spelling->mate[place - spelling->plain];
    return offset ? spelling->plain + offset : NULL;
}

/* The bracket that closes the one here, or else this very place. */
static inline const char *mb_end_of_group(const mb_spelling *spelling, const char *place) {
    uint32_t offset = spelling->mate[place - spelling->plain];
    return offset ? spelling->plain + offset : place;
}

/* The first comma from here on that is outside brackets, or `end`. */
const char *mb_next_comma(const mb_spelling *spelling, const char *text, const char *end);

static inline const char *mb_as_typed(const mb_spelling *spelling, const char *place) {
    return spelling->typed + spelling->origin[place - spelling->plain];
}

static inline bool mb_typed_as_capital(const mb_spelling *spelling, const char *place) {
    char c = *mb_as_typed(spelling, place);
    return c >= 'A' && c <= 'Z';
}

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

static inline const char *mb_after_spaces(const char *text) {
    return text + strspn(text, " ");
}

static inline const char *mb_after_letters(const char *text) {
    while (mb_is_letter(*text))
        text++;
    return text;
}

/* Unlike strchr, it does not find the end of the text. */
static inline bool mb_is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

#endif
