#include "results/compare/thresholds.h"

#include "text/array.h"
#include "text/blanks.h"
#include "text/decode.h"
#include "text/ini.h"
#include "text/names.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 20 };

typedef struct mb_threshold_rule {
    mb_filter solvers;
    double percent;
    int line;
} rule;

bool mb_parse_percent(const char *text, double *percent, mb_error *error) {
    const char *sign = strchr(text, '%');
    bool ends_in_sign = sign && sign[1 + mb_blanks(sign + 1)] == '\0';
    char *number = ends_in_sign ? strndup(text, (size_t)(sign - text)) : strdup(text);
    bool ok = number ? mb_parse_real(number, 0, INFINITY, percent, error) : MB_NO_MEMORY(error);
    free(number);
    return ok;
}

static bool check_heading(void *context, const char *word, const char *name, int line,
                          mb_error *error) {
    (void)context, (void)line;
    return (mb_same_name(word, "thresholds") && !*name) ||
           MB_BAD_INPUT(error, "expected SOLVER = PERCENT; the only heading is [thresholds]");
}

static bool add_rule(void *context, const char *solver, char *percent, int line, mb_error *error) {
    mb_thresholds *thresholds = context;
    if (!MB_RESERVE(thresholds->rules, thresholds->capacity, thresholds->count + 1))
        return MB_NO_MEMORY(error);
    rule *added = &thresholds->rules[thresholds->count++];
    *added = (rule){.line = line};
    percent[strcspn(percent, "#;")] = '\0'; /* after a number, a comment needs no blank before it */
    return mb_filter_add(&added->solvers, MB_AXIS_SOLVER, solver, NULL, error) &&
           mb_parse_percent(percent, &added->percent, error);
}

bool mb_thresholds_read(mb_thresholds *thresholds, const char *path, mb_error *error) {
    static const mb_ini_format format = {
        .heading = check_heading, .entry = add_rule, .named_keys = true};
    mb_buffer text = {0};
    thresholds->path = path;
    bool ok = mb_decode_file(path, LARGEST_FILE, &text, error) &&
              mb_ini_read(mb_buffer_text(&text), path, &format, thresholds, error);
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
            return MB_FAIL_AT(error, "%s:%d: ", thresholds->path, thresholds->rules[i].line);
    return true;
}

void mb_thresholds_free(mb_thresholds *thresholds) {
    for (size_t i = 0; i < thresholds->count; i++)
        mb_filter_free(&thresholds->rules[i].solvers);
    free(thresholds->rules);
    *thresholds = (mb_thresholds){0};
}
