#include "text/variables.h"

#include "text/array.h"
#include "text/blanks.h"
#include "text/names.h"
#include <string.h>

enum { LONGEST = sizeof((mb_selection){0}).stem };

const char *mb_variable_name(const char *const *names, size_t i, mb_digits *room) {
    if (names)
        return names[i];
    mb_format(room->text, sizeof room->text, "x%zu", i + 1);
    return room->text;
}

bool mb_variables_open(mb_variables *variables, size_t n, const char *const *names,
                       mb_error *error) {
    *variables = (mb_variables){.n = n, .names = names};
    for (size_t i = 0; i < n; i++) {
        mb_digits room;
        bool added = false;
        if (!mb_index_add(&variables->index, mb_variable_name(names, i, &room), &added, error))
            return false;
        if (added)
            variables->index.entries[variables->index.count - 1]->value = (double)i;
    }
    return true;
}

void mb_variables_close(mb_variables *variables) {
    mb_index_free(&variables->index);
}

/* Without the marks of a subscript, and with Latin letters for the Cyrillic x and y. */
static bool respell(const char *word, char plain[LONGEST]) {
    static const char *const from[] = {"₀", "₁", "₂", "₃",      "₄",      "₅",      "₆",     "₇",
                                       "₈", "₉", "ᵢ", "\u0445", "\u0425", "\u0443", "\u0423"};
    size_t length = 0;
    while (*word && length + 1 < LONGEST) {
        size_t k = 0;
        while (k < MB_COUNT(from) && !mb_after_prefix(word, from[k]))
            k++;
        if (k < MB_COUNT(from))
            plain[length++] = "0123456789ixxyy"[k];
        else if (!strchr("_()[]{}\\", *word))
            plain[length++] = *word;
        word += k < MB_COUNT(from) ? strlen(from[k]) : 1;
    }
    plain[length] = '\0';
    return *word == '\0';
}

static bool find_name(const mb_variables *variables, const char *name, size_t *i) {
    bool found = mb_index_find(&variables->index, name, i);
    if (found)
        *i = (size_t)variables->index.entries[*i]->value;
    return found;
}

bool mb_find_variable(const mb_variables *variables, const char *word, size_t *i) {
    char name[LONGEST];
    if (find_name(variables, word, i))
        return true;
    if (!mb_closing_quote(word))
        return respell(word, name) && find_name(variables, name, i);
    bool whole = mb_format(name, sizeof name, "%s", word);
    mb_unquote(name);
    return whole && find_name(variables, name, i);
}

bool mb_is_selected(const mb_variables *variables, const mb_selection *selection, size_t i) {
    mb_digits room;
    if (!selection->stem[0])
        return true;
    const char *rest =
        mb_after_prefix(mb_variable_name(variables->names, i, &room), selection->stem);
    return rest && (!selection->numbered || (*rest && !rest[strspn(rest, "0123456789,-")]));
}

static bool selects_any(const mb_variables *variables, const mb_selection *selection) {
    for (size_t i = selection->first; i < selection->end; i++)
        if (mb_is_selected(variables, selection, i))
            return true;
    return false;
}

static bool select_range(const mb_variables *variables, const char *word, const char *dots,
                         mb_selection *selection) {
    char first[LONGEST];
    const char *last = dots + strspn(dots, ".");
    mb_format(first, sizeof first, "%.*s", (int)(dots - word), word);
    mb_trim(first);
    return mb_find_variable(variables, first, &selection->first) &&
           mb_find_variable(variables, last + mb_blanks(last), &selection->end) &&
           selection->first < ++selection->end;
}

static bool select_by_stem(const mb_variables *variables, const char *word,
                           mb_selection *selection) {
    char *stem = selection->stem;
    if (!respell(word, stem) || !*stem)
        return false;
    char *last = stem + strlen(stem) - 1;
    selection->numbered = *last != '*';
    if (*last >= '0' && *last <= '9') /* a missing x1 does not stand for x10 and x11 */
        return false;
    if (selection->numbered && selects_any(variables, selection))
        return true;
    if (*last != '*' && (*last != 'i' || last == stem))
        return false;
    *last = '\0';
    return selects_any(variables, selection);
}

bool mb_select_variables(const mb_variables *variables, const char *word, mb_selection *selection) {
    const char *dots = strstr(word, "..");
    *selection = (mb_selection){.end = variables->n};
    if (mb_find_variable(variables, word, &selection->first)) {
        selection->end = selection->first + 1;
        return true;
    }
    if (dots)
        return select_range(variables, word, dots, selection);
    return mb_same_name(word, "all") || select_by_stem(variables, word, selection);
}

bool mb_unknown_variable(const mb_variables *variables, const char *word, mb_error *error) {
    mb_nearest nearest = {.typed = word};
    for (size_t k = 0; k < variables->index.count; k++)
        mb_nearest_offer(&nearest, variables->index.entries[k]->key);
    return MB_UNKNOWN(error, "variable", &nearest);
}
