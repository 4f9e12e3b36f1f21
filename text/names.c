#include "text/names.h"

#include "text/number.h"
#include <string.h>

enum { COMPARED = 64 }; /* longer names are compared by their beginnings */

char mb_lower(char c) {
    if (c >= 'A' && c <= 'Z')
        return (char)(c - 'A' + 'a');
    return c;
}

const char *mb_after_prefix(const char *name, const char *prefix) {
    for (; *prefix; name++, prefix++)
        if (mb_lower(*name) != mb_lower(*prefix))
            return NULL;
    return name;
}

bool mb_same_name(const char *a, const char *b) {
    const char *rest = mb_after_prefix(a, b);
    return rest && *rest == '\0';
}

bool mb_name_matches(const char *pattern, const char *name) {
    const char *star = NULL;
    const char *resume = NULL;
    while (*name) {
        if (*pattern == '*') {
            star = ++pattern;
            resume = name;
        } else if (mb_lower(*pattern) == mb_lower(*name)) {
            pattern++;
            name++;
        } else if (star) {
            pattern = star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edit distance in which a swap of neighbours counts once. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strnlen(a, COMPARED);
    size_t columns = strnlen(b, COMPARED);
    size_t d[3][COMPARED + 1] = {{0}};
    for (size_t j = 0; j <= columns; j++)
        d[0][j] = j;
    for (size_t i = 1; i <= rows; i++) {
        size_t *row = d[i % 3];
        const size_t *above = d[(i + 2) % 3];
        row[0] = i;
        for (size_t j = 1; j <= columns; j++) {
            size_t change = mb_lower(a[i - 1]) != mb_lower(b[j - 1]);
            row[j] = least(above[j - 1] + change, least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = least(row[j], d[(i + 1) % 3][j - 2] + 1);
        }
    }
    return d[rows % 3][columns];
}

static bool holds(const char *name, const char *part) {
    while (*name && !mb_after_prefix(name, part))
        name++;
    return *name != '\0';
}

/* A word too short to look for inside a name counts as a part if it begins the name, or is all of
   it after a dot. */
static bool is_part(const char *word, const char *name) {
    const char *dot = strrchr(name, '.');
    return strnlen(word, 3) == 3
               ? holds(name, word)
               : mb_after_prefix(name, word) || (dot && mb_same_name(dot + 1, word));
}

void mb_nearest_offer(mb_nearest *nearest, const char *name) {
    /* Doubled, so that a part of a name ("nelder", "newuoa") can rank just behind one slip. */
    enum { PART = 3 };
    size_t distance = 2 * edit_distance(nearest->typed, name);
    if (is_part(nearest->typed, name))
        distance = least(distance, PART);
    bool shorter_whole =
        distance == PART && nearest->distance == PART && strlen(name) < strlen(nearest->best);
    if (strlen(name) < sizeof nearest->best &&
        (!nearest->best[0] || distance < nearest->distance || shorter_whole)) {
        mb_format(nearest->best, sizeof nearest->best, "%s", name);
        nearest->distance = distance;
    }
}

void mb_error_unknown(mb_error *error, const char *what, const mb_nearest *nearest) {
    if (nearest->best[0])
        mb_error_set(error, MB_ERR_INPUT, "unknown %s '%.200s'; the nearest is '%s'", what,
                     nearest->typed, nearest->best);
    else
        mb_error_set(error, MB_ERR_INPUT, "unknown %s '%.200s'", what, nearest->typed);
}

bool mb_parse_choice(const char *word, const char *choices, const char *what, size_t *index,
                     mb_error *error) {
    mb_nearest nearest = {.typed = word};
    const char *rest = choices;
    for (*index = 0; *rest; ++*index) {
        char choice[sizeof nearest.best];
        size_t length = strcspn(rest, "|");
        mb_format(choice, sizeof choice, "%.*s", (int)length, rest);
        if (mb_same_name(word, choice))
            return true;
        mb_nearest_offer(&nearest, choice);
        rest += length + (rest[length] == '|');
    }
    return MB_BAD_INPUT(error, "unknown %s '%.200s'; the nearest is '%s' (of %s)", what, word,
                        nearest.best, choices);
}
