/* Matching the names that people type. Case is ignored in ASCII, whatever the locale. */
#ifndef MB_TEXT_NAMES_H
#define MB_TEXT_NAMES_H

#include "text/fail.h"
#include <stddef.h>

char mb_lower(char c);
bool mb_same_name(const char *a, const char *b);

/* What follows the prefix, or NULL when the name does not begin with it. */
const char *mb_after_prefix(const char *name, const char *prefix);

/* A `*` in the pattern stands for any run of characters. */
bool mb_name_matches(const char *pattern, const char *name);

/* Finds the valid name nearest to a wrong one. Start from {.typed = wrong}; offer each name. */
typedef struct mb_nearest {
    const char *typed;
    char best[128];
    size_t distance;
} mb_nearest;

void mb_nearest_offer(mb_nearest *nearest, const char *name);

/* "unknown solver 'nelder-maed'; the nearest is 'nelder-mead'" */
void mb_error_unknown(mb_error *error, const char *what, const mb_nearest *nearest);
#define MB_UNKNOWN(error, what, nearest) (mb_error_unknown(error, what, nearest), mb_failed())

/* The index of the word among choices written as "a|b|c". */
bool mb_parse_choice(const char *word, const char *choices, const char *what, size_t *index,
                     mb_error *error);

#endif
