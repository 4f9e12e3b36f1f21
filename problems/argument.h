/* The numbers that may follow a name after colons, as in "mgh-21:1000" and "noise:1e-6". */
#ifndef MB_PROBLEMS_ARGUMENT_H
#define MB_PROBLEMS_ARGUMENT_H

#include "text/fail.h"

enum { MB_MOST_ARGUMENTS = 3, MB_LONGEST_FULL_NAME = 127 };

typedef struct mb_argument {
    const char *name; /* NULL past the last */
    double fallback, low, high;
    double step; /* the value is a multiple of this; 0 admits any */
} mb_argument;

typedef struct mb_full_name {
    char text[MB_LONGEST_FULL_NAME + 1]; /* one spelling for all that people may type */
    double arguments[MB_MOST_ARGUMENTS];
} mb_full_name;

/* Whether the typed text is the name, with or without numbers after it. */
bool mb_is_named(const char *typed, const char *name);

/* Reads text for which mb_is_named holds. Numbers left off take their defaults. */
bool mb_read_full_name(const char *typed, const char *name,
                       const mb_argument declared[MB_MOST_ARGUMENTS], mb_full_name *full,
                       mb_error *error);

#endif
