#include "problems/template.h"

#include "problems/formula/formula.h"
#include <string.h>

/* Returns the end of the formula. */
static const char *put_formula(mb_buffer *text, const mb_template *t, size_t row, const char *c) {
    for (; *c && *c != ';'; c++) {
        if (*c != '$') {
            mb_put_char(text, *c);
        } else if (*++c == 'i') {
            mb_putf(text, "%zu", row + 1);
        } else if (*c == 'y' || *c == 'u') {
            mb_put_number(text, (*c == 'y' ? t->y : t->u)[row]);
        } else {
            const char key[] = {'$', *c, ' ', '=', '\0'};
            mb_put_char(text, '(');
            put_formula(text, t, row, strstr(t->where, key) + strlen(key));
            mb_put_char(text, ')');
        }
    }
    return c;
}

mb_problem *mb_open_joined(const mb_suite_entry *entry, const double *arguments, mb_error *error) {
    const mb_joined *joined = entry->data;
    (void)arguments;
    mb_buffer text = {0};
    const char *before = joined->head;
    for (size_t row = 0; row < joined->terms->rows; row++)
        for (const char *c = joined->terms->formulas; *c; before = joined->joint) {
            mb_put(&text, before);
            c = put_formula(&text, joined->terms, row, c);
            c += *c == ';';
        }
    mb_put(&text, joined->tail);
    return mb_open_written(&text, error);
}

mb_problem *mb_open_written(mb_buffer *text, mb_error *error) {
    mb_problem *problem =
        mb_buffer_check(text, error) ? mb_formula_open(mb_buffer_text(text), error) : NULL;
    mb_buffer_free(text);
    return problem;
}
