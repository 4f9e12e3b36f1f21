/* The numbers that may follow a name after colons, as in "mgh-21:1000" and "noise:1e-6". */
#ifndef MB_PROBLEMS_ARGUMENT_H
#define MB_PROBLEMS_ARGUMENT_H

#include "text/params.h"

enum { MB_MOST_ARGUMENTS = 3, MB_LONGEST_FULL_NAME = 127 };

/* They are declared as parameters are, up to the first with no name. The size comes first. */
#define MB_SIZE(fallback, range)                                                                   \
    { "size", MB_PARAM_INTEGER, #fallback, range, NULL }

typedef struct mb_full_name {
    char text[MB_LONGEST_FULL_NAME + 1]; /* one spelling for all that people may type */
    double arguments[MB_MOST_ARGUMENTS];
} mb_full_name;

/* Whether the typed text is the name, with or without numbers after it. */
bool mb_is_named(const char *typed, const char *name);

/* Reads text for which mb_is_named holds. Numbers left off take their defaults. */
bool mb_read_full_name(const char *typed, const char *name,
                       const mb_param declared[MB_MOST_ARGUMENTS], mb_full_name *full,
                       mb_error *error);

#endif
