#include "problems/formula/variables.h"

#include "text/array.h"
#include "text/number.h"
#include "text/utf8.h"
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 63, MOST_VARIABLES = 10000 };

#define TOO_MANY "more variables than the limit of 10,000"

size_t mb_word_length(const char *text) {
    size_t length = 0;
    if (mb_is_letter(*text))
        while (mb_is_letter(text[length]) || mb_is_digit(text[length]) || text[length] == '_')
            length++;
    return length;
}

static int by_name(const void *left, const void *right) {
    const mb_declared *a = left, *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->name, b->name, a->length);
}

static int by_name_and_place(const void *left, const void *right) {
    const mb_declared *a = left, *b = right;
    int order = by_name(a, b);
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

static bool declare(mb_variables *v, const char *name, size_t length) {
    if (length == 0)
        return MB_FAIL_IN(v->spelling, name, "expected a variable's name in the heading");
    if (length > LONGEST_NAME)
        return MB_FAIL_IN(v->spelling, name, "a name longer than the limit of 63 bytes");
    if (v->declared_count == MOST_VARIABLES)
        return MB_FAIL_IN(v->spelling, name, TOO_MANY);
    if (!MB_RESERVE(v->declared, v->capacity, v->declared_count + 1))
        return MB_NO_MEMORY(v->spelling->error);
    v->declared[v->declared_count] = (mb_declared){name, length, (uint32_t)v->declared_count};
    v->declared_count++;
    if (length > v->longest)
        v->longest = length;
    return true;
}

static bool declare_all(mb_variables *v, const char *list) {
    do {
        const char *name = mb_after_spaces(list + 1);
        size_t length = mb_word_length(name);
        if (!declare(v, name, length))
            return false;
        list = mb_after_spaces(name + length);
    } while (*list == ',' || *list == ';');
    if (*list != ')')
        return MB_FAIL_IN(v->spelling, list, "expected ',' or ')' in the heading");
    qsort(v->declared, v->declared_count, sizeof *v->declared, by_name_and_place);
    for (const mb_declared *d = v->declared + 1; d < v->declared + v->declared_count; d++)
        if (by_name(d - 1, d) == 0)
            return MB_FAIL_IN(v->spelling, d->name,
                              "'%s' is declared twice (letter case is ignored)",
                              mb_name_as_typed(v->spelling, d->name, d->length).text);
    if (v->declared_count == 1 && !mb_is_digit(v->declared->name[v->longest - 1])) {
        v->stem = v->declared->name;
        v->stem_length = v->longest;
        v->declared_count = 0;
    }
    return true;
}

bool mb_variables_read_heading(mb_variables *v, const char **body) {
    const char *name = mb_after_spaces(v->spelling->plain);
    size_t length = mb_word_length(name);
    const char *list = mb_after_spaces(name + length);
    const char *close = *list == '(' ? strchr(list, ')') : NULL;
    const char *equals = close ? mb_after_spaces(close + 1) : list;
    *body = name;
    equals += *equals == ':';
    if (length == 0 || *equals != '=')
        return true;
    *body = equals + 1;
    if (!close && length == 1)
        v->defined = *name;
    return !close || declare_all(v, list);
}

static const mb_declared *find(const mb_variables *v, const char *name, size_t length) {
    mb_declared key = {.name = name, .length = length};
    return bsearch(&key, v->declared, v->declared_count, sizeof key, by_name);
}

static size_t stem_length(const mb_variables *v) {
    return v->stem ? v->stem_length : 1;
}

static mb_name stem_as_typed(const mb_variables *v) {
    return v->stem ? mb_name_as_typed(v->spelling, v->stem, v->stem_length) : (mb_name){"x"};
}

static bool stem_is_x(const mb_variables *v) {
    return !v->stem || (v->stem_length == 1 && *v->stem == 'x');
}

size_t mb_variables_match(const mb_variables *v, const char *text) {
    if (v->declared_count == 0) {
        size_t stem = stem_length(v);
        if (strncmp(text, v->stem ? v->stem : "x", stem) == 0)
            return stem + strspn(text + stem, MB_DIGITS);
        return !v->stem && (*text == 'y' || *text == 'z') && !mb_is_digit(text[1]);
    }
    size_t length = strnlen(text, v->longest);
    while (length > 0 && (mb_is_digit(text[length]) || !find(v, text, length)))
        length--;
    return length;
}

static size_t letters_before(const mb_variables *v, size_t end) {
    size_t count = 0;
    for (size_t k = 0; k < end; k++)
        count += v->letters[k];
    return count;
}

/* Not if it is typed in both cases, since T and t would be two quantities. */
static bool stands_alone(const mb_spelling *spelling, const char *letter, size_t length) {
    bool found = false;
    for (const char *at = spelling->plain; *at; at++) {
        if (strncmp(at, letter, length) != 0 || mb_is_letter(at[length]) ||
            (at > spelling->plain && mb_is_letter(at[-1])))
            continue;
        if (mb_typed_as_capital(spelling, at) != mb_typed_as_capital(spelling, letter))
            return false;
        found = true;
    }
    return found;
}

/* Such a text, "m-07" for one, is more likely a misspelt problem than a formula. */
static bool looks_like_a_name(const char *text) {
    while (mb_is_letter(*text) || mb_is_one_of(*text, MB_DIGITS "-_:."))
        text++;
    return !*text;
}

bool mb_variables_take_lone_letter(mb_variables *v, const char *text) {
    uint32_t letter = 0;
    size_t length = mb_utf8_decode(text, SIZE_MAX, &letter);
    if (mb_variables_count(v) > 0 || length == 0 || looks_like_a_name(v->spelling->typed) ||
        !stands_alone(v->spelling, text, length))
        return false;
    v->stem = text;
    v->stem_length = length;
    v->lone = true;
    return true;
}

static bool use_index(mb_variables *v, const char *place, const char *digits, uint32_t *index) {
    for (*index = 0; mb_is_digit(*digits) && *index <= MOST_VARIABLES; digits++)
        *index = 10 * *index + (uint32_t)(*digits - '0');
    v->from_zero |= *index == 0 || v->zero_based;
    if (*index >= v->index_end)
        v->index_end = *index + 1;
    return mb_variables_count(v) <= MOST_VARIABLES || MB_FAIL_IN(v->spelling, place, TOO_MANY);
}

static bool use(mb_variables *v, const char *place, const char *name, size_t length,
                uint32_t *number) {
    if (v->declared_count > 0) {
        *number = find(v, name, length)->place;
        return true;
    }
    if (length == stem_length(v)) {
        if (*name == v->defined)
            return MB_FAIL_IN(v->spelling, place, "%c stands on both sides of '='", *name);
        *number = v->stem ? 0 : (uint32_t)(*name - 'x');
        v->letters[*number] = true;
    } else if (!use_index(v, place, name + stem_length(v), number)) {
        return false;
    }
    if (v->index_end == 0 || letters_before(v, 3) == 0)
        return true;
    if (!stem_is_x(v))
        return MB_FAIL_IN(v->spelling, place, "%s stands both with and without a number",
                          stem_as_typed(v).text);
    return MB_FAIL_IN(v->spelling, place,
                      "x, y, z and x1, x2, ... are mixed, so their order is ambiguous; "
                      "use one style, and write a power as x^2");
}

bool mb_variables_use(mb_variables *v, const char *name, size_t length, uint32_t *number) {
    return use(v, name, name, length, number);
}

bool mb_variables_use_element(mb_variables *v, const char *name, size_t length, double subscript,
                              uint32_t *number) {
    char element[LONGEST_NAME + 24];
    if (subscript < 0)
        return MB_FAIL_IN(v->spelling, name, "the subscript is negative here: %g", subscript);
    if (!mb_format(element, sizeof element, "%.*s%lld", (int)length, name, (long long)subscript))
        return MB_FAIL_IN(v->spelling, name, "a name longer than the limit of 63 bytes");
    if (mb_variables_match(v, element) == 0)
        mb_variables_take_lone_letter(v, name);
    if (mb_variables_match(v, element) != strlen(element))
        return MB_FAIL_IN(v->spelling, name, "there is no variable %s%s",
                          mb_name_as_typed(v->spelling, name, length).text, element + length);
    return use(v, name, element, strlen(element), number);
}

size_t mb_variables_count(const mb_variables *v) {
    if (v->declared_count > 0)
        return v->declared_count;
    if (v->index_end > 0)
        return v->index_end - !v->from_zero;
    return v->stem ? 1 : letters_before(v, 3);
}

uint32_t mb_variables_place(const mb_variables *v, uint32_t number) {
    if (v->declared_count > 0)
        return number;
    return v->index_end > 0 ? number - !v->from_zero : (uint32_t)letters_before(v, number);
}

static bool name_declared(const mb_variables *v, mb_list *names) {
    names->items = calloc(v->declared_count, sizeof *names->items);
    if (!names->items)
        return MB_NO_MEMORY(v->spelling->error);
    names->count = names->capacity = v->declared_count;
    for (const mb_declared *d = v->declared; d < v->declared + v->declared_count; d++) {
        names->items[d->place] = strdup(mb_name_as_typed(v->spelling, d->name, d->length).text);
        if (!names->items[d->place])
            return MB_NO_MEMORY(v->spelling->error);
    }
    return true;
}

bool mb_variables_names(const mb_variables *v, mb_list *names) {
    if (v->declared_count > 0)
        return name_declared(v, names);
    mb_name stem = stem_as_typed(v);
    if (v->index_end == 0 && !stem_is_x(v))
        return mb_list_add(names, stem.text, v->spelling->error);
    bool ok = true;
    char name[sizeof stem.text + 24];
    bool usual = stem_is_x(v) && !v->from_zero;
    for (size_t k = !v->from_zero; ok && !usual && k < v->index_end; k++) {
        mb_format(name, sizeof name, "%s%zu", stem.text, k);
        ok = mb_list_add(names, name, v->spelling->error);
    }
    for (size_t k = 0; ok && k < 3; k++)
        if (v->letters[k])
            ok = mb_list_add(names, (char[]){"xyz"[k], '\0'}, v->spelling->error);
    return ok;
}

void mb_variables_offer(const mb_variables *v, mb_nearest *nearest) {
    for (size_t k = 0; k < (v->stem && !v->lone ? 1 : v->declared_count); k++) {
        const mb_declared *d = v->declared + k;
        mb_nearest_offer(nearest, mb_name_as_typed(v->spelling, d->name, d->length).text);
    }
}

void mb_variables_free(mb_variables *v) {
    free(v->declared);
}
