/* Lists as people type them. */
#ifndef MB_TEXT_LIST_H
#define MB_TEXT_LIST_H

#include "text/fail.h"
#include <stddef.h>

/* Owns its strings. Start from {0}. */
typedef struct mb_list {
    char **items;
    size_t count, capacity;
} mb_list;

bool mb_list_add(mb_list *list, const char *item, mb_error *error);
bool mb_list_add_once(mb_list *list, const char *item, mb_error *error); /* unless it is there */
bool mb_list_has(const mb_list *list, const char *item);
void mb_list_free(mb_list *list);

/* Appends the items of a list split by commas or, if it has any, by semicolons. Items are trimmed
   and may be quoted; a trailing separator is ignored. */
bool mb_list_split(mb_list *list, const char *text, mb_error *error);

/* Finite numbers, as in "-1.2, 1", "(-1.2, 1)" or "-1,2; 1". The caller frees *values. */
bool mb_parse_numbers(const char *text, double **values, size_t *count, mb_error *error);

#endif
