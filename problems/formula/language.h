/* The language that a formula was pasted from, as far as its text shows. */
#ifndef MB_PROBLEMS_FORMULA_LANGUAGE_H
#define MB_PROBLEMS_FORMULA_LANGUAGE_H

#include <stdbool.h>

/* Bits, so that a table can name several. */
typedef enum mb_language {
    MB_PLAIN = 1,
    MB_PYTHON = 2,
    MB_JAVASCRIPT = 4, /* also C and Java */
    MB_MATLAB = 8,
    MB_R = 16,
    MB_WOLFRAM = 32,
    MB_SPREADSHEET = 64
} mb_language;

static inline bool mb_counts_from_zero(mb_language language) {
    return language == MB_PYTHON || language == MB_JAVASCRIPT;
}

#endif
