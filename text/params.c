#include "text/params.h"

#include "text/list.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t rows_of(const mb_param *table) {
    size_t count = 0;
    while (table && table[count].name)
        count++;
    return count;
}

/* The range is an interval such as "(0, 1]", which ", a multiple of 4" may follow. */
static bool check_range(const char *range, double value, mb_error *error) {
    if (!range || !strchr(range, ','))
        return true;
    double low = mb_strtod(range + 1, NULL);
    double high = mb_strtod(strchr(range, ',') + 1, NULL);
    bool above = range[0] == '[' ? value >= low : value > low;
    bool below = strchr(range, ']') ? value <= high : value < high;
    const char *multiple = strstr(range, "a multiple of ");
    if (!above || !below)
        return MB_BAD_INPUT(error, "%s is outside %.*s", mb_number_text(value).text,
                            (int)strcspn(range, "])") + 1, range);
    return !multiple || fmod(value, mb_strtod(strrchr(multiple, ' '), NULL)) == 0 ||
           MB_BAD_INPUT(error, "%s is not %s", mb_number_text(value).text, multiple);
}

static bool append_row(const mb_param *param, const char *text, mb_value *value, mb_error *error) {
    double *row = NULL;
    size_t count = 0;
    bool ok =
        mb_parse_numbers(text, &row, &count, error) &&
        (count * value->rows == value->count || MB_BAD_INPUT(error, "the rows differ in length"));
    for (size_t i = 0; ok && i < count; i++)
        ok = check_range(param->range, row[i], error);
    double *list = ok && count > 0
                       ? realloc((void *)value->list, (value->count + count) * sizeof *list)
                       : NULL;
    if (list) {
        memcpy(list + value->count, row, count * sizeof *list);
        *value = (mb_value){list[0], list, value->count + count, value->rows + 1};
    }
    free(row);
    return ok && (list || MB_NO_MEMORY(error));
}

static bool parse_list(const mb_param *param, const char *text, mb_value *value, mb_error *error) {
    char *copy = strdup(text);
    bool ok = copy || MB_NO_MEMORY(error);
    for (char *rest = copy; ok && rest;)
        ok = append_row(param, strsep(&rest, "/"), value, error);
    free(copy);
    return ok;
}

static bool parse(const mb_param *param, const char *text, mb_value *value, mb_error *error) {
    size_t choice = 0;
    int64_t whole = 0;
    *value = (mb_value){.number = NAN};
    if (param->type == MB_PARAM_CHOICE) {
        bool ok = mb_parse_choice(text, param->range, "value", &choice, error);
        value->number = (double)choice;
        return ok;
    }
    if (mb_same_name(text, "auto") && mb_same_name(param->fallback, "auto"))
        return true;
    if (param->type == MB_PARAM_LIST)
        return parse_list(param, text, value, error);
    bool ok = param->type == MB_PARAM_INTEGER
                  ? mb_parse_integer(text, INT64_MIN, INT64_MAX, &whole, error)
                  : mb_parse_real(text, -INFINITY, INFINITY, &value->number, error);
    if (param->type == MB_PARAM_INTEGER)
        value->number = (double)whole;
    return ok && check_range(param->range, value->number, error);
}

bool mb_param_set(const mb_param *param, const char *text, mb_value *value, mb_error *error) {
    mb_value parsed;
    bool ok = parse(param, text, &parsed, error);
    free((void *)(ok ? value->list : parsed.list));
    if (ok)
        *value = parsed;
    return ok;
}

bool mb_params_new(const mb_param *table, mb_value **values, mb_error *error) {
    size_t count = rows_of(table);
    *values = calloc(count + 1, sizeof **values);
    if (!*values)
        return MB_NO_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        if (!mb_param_set(&table[i], table[i].fallback, *values + i, error))
            return MB_FAIL_AT(error, "the default of %s: ", table[i].name);
    return true;
}

void mb_params_free(const mb_param *table, mb_value *values) {
    for (size_t i = rows_of(table); values && i-- > 0;)
        free((void *)values[i].list);
    free(values);
}

static bool same_value(const mb_value *a, const mb_value *b) {
    bool same = a->count == b->count && a->rows == b->rows &&
                (a->number == b->number || (isnan(a->number) && isnan(b->number)));
    for (size_t i = 0; same && i < a->count; i++)
        same = a->list[i] == b->list[i];
    return same;
}

static void put_value(const mb_param *param, const mb_value *value, mb_buffer *out) {
    if (param->type == MB_PARAM_CHOICE) {
        const char *word = param->range;
        for (int skipped = 0; skipped < (int)value->number; skipped++)
            word += strcspn(word, "|") + 1;
        mb_put_bytes(out, word, strcspn(word, "|"));
        return;
    }
    mb_put_number(out, value->number);
    for (size_t i = 1; i < value->count; i++) {
        mb_put_char(out, i % (value->count / value->rows) ? ',' : '/');
        mb_put_number(out, value->list[i]);
    }
}

void mb_params_put(const mb_param *table, const mb_value *values, const char *prefix,
                   mb_buffer *out) {
    mb_value *defaults = NULL;
    out->failed |= !mb_params_new(table, &defaults, NULL);
    for (size_t i = 0; !out->failed && i < rows_of(table); i++) {
        if (same_value(&values[i], &defaults[i]))
            continue;
        mb_putf(out, " %s%s=", prefix, table[i].name);
        put_value(&table[i], &values[i], out);
    }
    mb_params_free(table, defaults);
}
