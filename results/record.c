#include "results/record.h"

#include "text/fail.h"
#include "text/utf8.h"
#include <string.h>

static bool check_text(const char *text, size_t limit, const char *what, const char *noun,
                       mb_error *error) {
    size_t length = strlen(text);
    if (mb_utf8_span(text, length) < length)
        return MB_BAD_INPUT(error, "a %s %s is not UTF-8", what, noun);
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)text[i] < 0x20 || text[i] == 0x7F)
            return MB_BAD_INPUT(error, "the %s %s that begins '%.*s' holds a control character",
                                what, noun, (int)mb_utf8_span(text, i < 40 ? i : 40), text);
    return length <= limit ||
           MB_BAD_INPUT(error, "the %s %s '%.*s...' is too long: %zu bytes, and the limit is %zu",
                        what, noun, (int)mb_utf8_span(text, 40), text, length, limit);
}

bool mb_check_name(const char *name, const char *what, mb_error *error) {
    if (!*name)
        return MB_BAD_INPUT(error, "a %s name is empty", what);
    return check_text(name, MB_NAME_LIMIT, what, "name", error);
}

bool mb_check_params(const char *params, mb_error *error) {
    return check_text(params, MB_PARAMS_LIMIT, "parameter", "list", error);
}

static mb_label join(const char *name, const char *variant) {
    mb_label label;
    size_t length = strnlen(name, MB_NAME_LIMIT);
    memcpy(label.text, name, length);
    if (strcmp(variant, "none") != 0) {
        size_t more = strnlen(variant, MB_NAME_LIMIT);
        label.text[length] = '/';
        memcpy(label.text + length + 1, variant, more);
        length += 1 + more;
    }
    label.text[length] = '\0';
    return label;
}

mb_label mb_solver_label(const mb_row *row) {
    return join(row->solver, row->step);
}

mb_label mb_problem_label(const mb_row *row) {
    return join(row->problem, row->transform);
}
