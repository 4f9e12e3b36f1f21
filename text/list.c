#include "text/list.h"

#include "text/array.h"
#include "text/blanks.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool add_span(mb_list *list, const char *item, size_t length, mb_error *error) {
    if (!MB_RESERVE(list->items, list->capacity, list->count + 1))
        return MB_NO_MEMORY(error);
    list->items[list->count] = strndup(item, length);
    if (!list->items[list->count])
        return MB_NO_MEMORY(error);
    list->count++;
    return true;
}

bool mb_list_add(mb_list *list, const char *item, mb_error *error) {
    return add_span(list, item, strlen(item), error);
}

bool mb_list_has(const mb_list *list, const char *item) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], item) == 0)
            return true;
    return false;
}

bool mb_list_add_once(mb_list *list, const char *item, mb_error *error) {
    return mb_list_has(list, item) || mb_list_add(list, item, error);
}

void mb_list_free(mb_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (mb_list){0};
}

/* The quote that closes an item opening with one; NULL where quotes are just part of the item. */
static const char *closing_quote(const char *item) {
    const char *close = mb_closing_quote(item);
    if (!close)
        return NULL;
    char next = close[1 + mb_blanks(close + 1)];
    return next == '\0' || next == ',' || next == ';' ? close : NULL;
}

static const char *item_end(const char *item, const char *separators) {
    const char *close = closing_quote(item);
    const char *from = close ? close : item;
    return from + strcspn(from, separators);
}

static const char *separator_of(const char *text) {
    for (;; text++) {
        text = item_end(text + mb_blanks(text), ",;");
        if (*text != ',')
            return *text == ';' ? ";" : ",";
    }
}

bool mb_list_split(mb_list *list, const char *text, mb_error *error) {
    const char *separator = separator_of(text);
    const char *item = text + mb_blanks(text);
    while (*item) {
        const char *end = item_end(item, separator);
        size_t length = (size_t)(end - item);
        length -= mb_trailing_blanks(item, length);
        if (length == 0)
            return MB_BAD_INPUT(error, "the list '%.60s' has an empty item", text);
        size_t quote = closing_quote(item) == item + length - 1;
        if (!add_span(list, item + quote, length - 2 * quote, error))
            return false;
        item = end + (*end != '\0');
        item += mb_blanks(item);
    }
    return true;
}

static bool split_unbracketed(mb_list *list, const char *text, mb_error *error) {
    size_t length = strlen(text);
    bool bracketed = length >= 2 && ((text[0] == '(' && text[length - 1] == ')') ||
                                     (text[0] == '[' && text[length - 1] == ']'));
    char *inner = bracketed ? strndup(text + 1, length - 2) : strdup(text);
    bool ok = inner ? mb_list_split(list, inner, error) : MB_NO_MEMORY(error);
    free(inner);
    return ok;
}

bool mb_parse_numbers(const char *text, double **values, size_t *count, mb_error *error) {
    mb_list list = {0};
    *values = NULL;
    bool ok = split_unbracketed(&list, text, error) &&
              (list.count > 0 || MB_BAD_INPUT(error, "the list of numbers is empty"));
    if (ok) {
        *values = calloc(list.count, sizeof **values);
        ok = *values || MB_NO_MEMORY(error);
    }
    for (size_t i = 0; ok && i < list.count; i++)
        ok = mb_parse_real(list.items[i], -INFINITY, INFINITY, *values + i, error);
    *count = ok ? list.count : 0;
    if (!ok) {
        free(*values);
        *values = NULL;
    }
    mb_list_free(&list);
    return ok;
}
