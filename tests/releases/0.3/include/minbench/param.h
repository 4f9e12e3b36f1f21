/* A method's parameters, declared once for --set, experiment files, validation and `show`. */
#ifndef MINBENCH_PARAM_H
#define MINBENCH_PARAM_H

#include <stddef.h>

typedef enum mb_param_type {
    MB_PARAM_REAL,
    MB_PARAM_INTEGER,
    MB_PARAM_CHOICE, /* one of the words of `range`; its value is the word's index */
    MB_PARAM_LIST    /* numbers split by commas, in rows split by slashes */
} mb_param_type;

/* A table of these ends with a row whose name is NULL. */
typedef struct mb_param {
    const char *name;
    mb_param_type type;
    const char *fallback; /* the default, as it would be typed; "auto" gives NaN or an empty list */
    const char *range;    /* an interval such as "(0, 1]" or "[1, inf)", or words as in "a|b" */
    const char *meaning;
} mb_param;

/* A method receives one value for each row of its table, in the table's order. */
typedef struct mb_value {
    double number;
    const double *list;
    size_t count; /* numbers in the list, over all rows */
    size_t rows;
} mb_value;

#endif
