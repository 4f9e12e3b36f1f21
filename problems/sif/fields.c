/* The names and numbers in the fields of a data card. */
#include "problems/sif/reader.h"

#include "problems/sif/capacity.h"
#include "text/blanks.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool mb_sif_spend(mb_sif_reader *r, size_t steps) {
    size_t limit = MB_SIF_MOST_STEPS + MB_SIF_STEPS_OF_VARIABLE * r->model->n;
    r->model->steps += steps;
    return r->model->steps <= limit || MB_SIF_TOO_LARGE(r->error, (int)limit, "steps in all loops");
}

bool mb_sif_unknown_code(const mb_sif_reader *r) {
    if (!*mb_sif_text(r, 1))
        return MB_BAD_INPUT(r->error, "a card of this section needs a code in columns 2 and 3");
    return MB_BAD_INPUT(r->error, "this section has no card with the code '%s'", mb_sif_text(r, 1));
}

static mb_index_entry *entry_of(mb_sif_reader *r, mb_index *table, const char *name,
                                size_t length) {
    size_t before = table->count;
    mb_index_entry *entry = mb_index_at(table, name, length, NAN);
    if (!entry)
        MB_NO_MEMORY(r->error);
    size_t steps = (table->count > before ? MB_SIF_STEPS_OF_NAME : 0U) +
                   (before > MB_SIF_CACHED_NAMES ? MB_SIF_STEPS_OF_SEARCH : 0U);
    return mb_sif_spend(r, steps) ? entry : NULL;
}

/* Whatever follows the closing bracket is no part of the name. */
static bool parse_indices(mb_sif_reader *r, const char *text, mb_sif_field *field) {
    field->parsed = true;
    field->stem = r->now->prefix ? strcspn(text, "(") : strlen(text);
    if (!*text)
        return MB_BAD_INPUT(r->error, "a name is missing in field %td", field - r->now->fields);
    for (const char *c = text + field->stem; *c && *c != ')';) {
        size_t length = strcspn(++c, ",)");
        if (c[length] == '\0' || (length > 0 && field->index_count == MB_SIF_MOST_INDICES))
            return MB_BAD_INPUT(r->error, "the name '%s' lacks its closing bracket", text);
        size_t blanks = strspn(c, " ");
        if (length > blanks) {
            field->indices[field->index_count] = entry_of(
                r, &r->integers, c + blanks, length - blanks - mb_trailing_blanks(c, length));
            if (!field->indices[field->index_count++])
                return false;
        }
        c += length;
    }
    return true;
}

/* printf would take most of the time of reading a large problem. */
static char *put_integer(char *out, long value) {
    char digits[24];
    size_t count = 0;
    if (value < 0)
        *out++ = '-';
    for (long rest = labs(value); rest > 0 || count == 0; rest /= 10)
        digits[count++] = (char)('0' + rest % 10);
    while (count > 0)
        *out++ = digits[--count];
    return out;
}

/* X(I,J) becomes X3,4. */
mb_index_entry *mb_sif_entry(mb_sif_reader *r, size_t k, mb_index *table) {
    mb_sif_field *field = &r->now->fields[k];
    if (field->entry)
        return field->entry;
    if (!field->parsed && !parse_indices(r, mb_sif_text(r, k), field))
        return NULL;
    char name[MB_SIF_FIELD_SIZE + 12 * MB_SIF_MOST_INDICES];
    memcpy(name, mb_sif_text(r, k), MB_SIF_FIELD_SIZE);
    char *end = name + field->stem;
    for (size_t i = 0; i < field->index_count; i++) {
        if (isnan(field->indices[i]->value)) {
            MB_BAD_INPUT(r->error, "unknown integer parameter '%s'", field->indices[i]->key);
            return NULL;
        }
        if (i > 0)
            *end++ = ',';
        end = put_integer(end, (long)field->indices[i]->value);
    }
    mb_index_entry *entry = entry_of(r, table, name, (size_t)(end - name));
    field->entry = field->index_count == 0 ? entry : NULL;
    return entry;
}

bool mb_sif_value(mb_sif_reader *r, size_t k, mb_index *table, const char *what, double *value) {
    const mb_index_entry *entry = mb_sif_entry(r, k, table);
    if (!entry)
        return false;
    *value = entry->value;
    return !isnan(*value) || MB_BAD_INPUT(r->error, "unknown %s '%s'", what, entry->key);
}

bool mb_sif_find(mb_sif_reader *r, size_t k, mb_index *table, const char *what, uint32_t *number) {
    double value = 0;
    if (!mb_sif_value(r, k, table, what, &value))
        return false;
    *number = (uint32_t)value;
    return true;
}

bool mb_sif_literal(mb_sif_reader *r, size_t k, double blank, double *value) {
    mb_sif_field *field = &r->now->fields[k];
    if (!*mb_sif_text(r, k)) {
        *value = blank;
        return !isnan(blank) || MB_BAD_INPUT(r->error, "a number is missing in columns %s",
                                             k == 4 ? "25 to 36" : "50 to 61");
    }
    if (!field->parsed && !mb_sif_parse_number(mb_sif_text(r, k), &field->number, r->error))
        return false;
    field->parsed = true;
    *value = field->number;
    return true;
}

bool mb_sif_pair_number(mb_sif_reader *r, size_t k, double blank, double *value) {
    return r->now->prefix == 'Z' ? mb_sif_value(r, 5, &r->reals, "real parameter", value)
                                 : mb_sif_literal(r, k + 1, blank, value);
}

bool mb_sif_each_pair(mb_sif_reader *r, bool (*take)(mb_sif_reader *, size_t k, uint32_t subject),
                      uint32_t subject) {
    return (!*mb_sif_text(r, 3) || take(r, 3, subject)) &&
           (r->now->prefix == 'Z' || !*mb_sif_text(r, 5) || take(r, 5, subject));
}

bool mb_sif_variable_at(mb_sif_reader *r, size_t k, uint32_t *number) {
    mb_index_entry *entry = mb_sif_entry(r, k, &r->model->variable_names);
    if (!entry)
        return false;
    if (isnan(entry->value)) {
        if (!mb_sif_add_variable(r->model, entry->key, r->line, r->error))
            return false;
        entry->value = (double)(r->model->n - 1);
    }
    *number = (uint32_t)entry->value;
    return true;
}

bool mb_sif_in_first_vector(mb_sif_reader *r) {
    if (!r->vector)
        r->vector = mb_sif_text(r, 2);
    return strcmp(r->vector, mb_sif_text(r, 2)) == 0;
}
