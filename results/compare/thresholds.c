#include "results/compare/thresholds.h"

#include "text/array.h"
#include "text/blanks.h"
#include "text/decode.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 20 };

typedef struct mb_threshold_rule {
    mb_filter solvers;
    double percent;
    size_t line;
} rule;

bool mb_parse_percent(const char *text, double *percent, mb_error *error) {
    const char *sign = strchr(text, '%');
    bool ends_in_sign = sign && sign[1 + mb_blanks(sign + 1)] == '\0';
    char *number = ends_in_sign ? strndup(text, (size_t)(sign - text)) : strdup(text);
    bool ok = number ? mb_parse_real(number, 0, INFINITY, percent, error) : MB_NO_MEMORY(error);
    free(number);
    return ok;
}

static char *bare(char *text) {
    mb_trim(text);
    mb_unquote(text);
    return text;
}

/* The sign that ends the name, which may be quoted to hold one. */
static char *find_equals(char *line) {
    char *close = mb_closing_quote(line);
    return strchr(close ? close : line, '=');
}

static bool read_line(mb_thresholds *thresholds, char *line, size_t number, mb_error *error) {
    line += mb_blanks(line);
    char *equals = find_equals(line);
    if (!*line || strchr("#;", *line) || mb_after_prefix(line, "[thresholds]"))
        return true;
    if (!equals)
        return MB_BAD_INPUT(error, "expected SOLVER = PERCENT, not '%.60s'", line);
    *equals = '\0';
    equals[1 + strcspn(equals + 1, "#;")] = '\0';
    if (!MB_RESERVE(thresholds->rules, thresholds->capacity, thresholds->count + 1))
        return MB_NO_MEMORY(error);
    rule *added = &thresholds->rules[thresholds->count++];
    *added = (rule){.line = number};
    return mb_filter_add(&added->solvers, MB_AXIS_SOLVER, bare(line), NULL, error) &&
           mb_parse_percent(bare(equals + 1), &added->percent, error);
}

bool mb_thresholds_read(mb_thresholds *thresholds, const char *path, mb_error *error) {
    mb_buffer text = {0};
    bool ok = mb_decode_file(path, LARGEST_FILE, &text, error);
    thresholds->path = path;
    char *rest = text.data;
    for (size_t number = 1; ok && rest; number++)
        ok = read_line(thresholds, strsep(&rest, "\n"), number, error) ||
             MB_FAIL_AT(error, "%s:%zu: ", path, number);
    mb_buffer_free(&text);
    return ok;
}

double mb_threshold_of(mb_thresholds *thresholds, const mb_row *row) {
    double percent = thresholds->percent;
    for (size_t i = 0; i < thresholds->count; i++)
        if (mb_filter_accepts(&thresholds->rules[i].solvers, row))
            percent = thresholds->rules[i].percent;
    return percent;
}

bool mb_thresholds_check(const mb_thresholds *thresholds, mb_error *error) {
    for (size_t i = 0; i < thresholds->count; i++)
        if (!mb_filter_check(&thresholds->rules[i].solvers, error))
            return MB_FAIL_AT(error, "%s:%zu: ", thresholds->path, thresholds->rules[i].line);
    return true;
}

void mb_thresholds_free(mb_thresholds *thresholds) {
    for (size_t i = 0; i < thresholds->count; i++)
        mb_filter_free(&thresholds->rules[i].solvers);
    free(thresholds->rules);
    *thresholds = (mb_thresholds){0};
}
