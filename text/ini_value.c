#include "text/ini_value.h"

#include "text/array.h"
#include "text/number.h"
#include <string.h>

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

/* Whether a number stands before the next separator or comment. */
static bool number_follows(const char *text) {
    char item[64];
    double number = 0;
    size_t length = strcspn(text, ";#/)]");
    return length < sizeof item && mb_format(item, sizeof item, "%.*s", (int)length, text) &&
           mb_parse_number(item + mb_blanks(item), &number, NULL);
}

static bool relation_follows(const char *text) {
    static const char *const signs[] = {"<", ">", "=", "≤",  "≥",     "⩽",    "⩾",
                                        "≦", "≧", "∈", "\\", " in [", " in ("};
    for (size_t i = 0; i < MB_COUNT(signs); i++)
        if (memmem(text, strcspn(text, ";#"), signs[i], strlen(signs[i])))
            return true;
    return false;
}

static bool separates(const char *rest, mb_value_form form) {
    return form == MB_FORM_NUMBERS ? number_follows(rest)
                                   : form == MB_FORM_BOUNDS && relation_follows(rest);
}

void mb_value_uncomment(char *value, mb_value_form form) {
    bool unclosed[2] = {false, false}; /* spares a search to the end for every later quote */
    for (char *at = value; *at; at++) {
        size_t looked = at - value < 2 ? (size_t)(at - value) : 2; /* the longest blank */
        bool after_blank = at == value || mb_trailing_blanks(at - looked, looked) > 0;
        if (is_quote(*at) && (after_blank || at[-1] == ',' || at[-1] == ';')) {
            bool *failed = &unclosed[*at == '"'];
            char *close = *failed ? NULL : strchr(at + 1, *at);
            *failed = !close;
            at = close ? close : at;
        } else if (after_blank && (*at == '#' || *at == ';')) {
            if (*at == ';' && at != value && separates(at + 1, form))
                continue;
            *at = '\0';
            break;
        }
    }
    mb_trim(value);
}

void mb_value_tidy(char *value, mb_value_form form) {
    if (form == MB_FORM_NAMES || form == MB_FORM_COMMAND)
        return;
    /* A semicolon stays after numbers, where it shows that a comma is a decimal one. */
    size_t length = strlen(value);
    if (length > 0 && strchr(form == MB_FORM_NUMBERS ? "," : ",;", value[length - 1]))
        value[length - 1] = '\0';
    mb_trim(value);
    mb_unquote(value);
}

bool mb_value_quotable(const char *text) {
    return !strchr(text, '"') || !strchr(text, '\'') ||
           (!strpbrk(text, ",;#") && !is_quote(*text) && !mb_blanks(text));
}

static void put_protected(mb_buffer *out, const char *text, const char *special) {
    size_t length = strlen(text);
    char quote = strchr(text, '"') ? '\'' : '"';
    bool plain = length > 0 && !strpbrk(text, special) && !mb_blanks(text) &&
                 !mb_trailing_blanks(text, length) && text[length - 1] != ',';
    if (plain || strchr(text, quote))
        mb_put(out, text);
    else
        mb_putf(out, "%c%s%c", quote, text, quote);
}

void mb_put_value(mb_buffer *out, const char *value, mb_value_form form) {
    if (form == MB_FORM_NAMES || form == MB_FORM_COMMAND)
        mb_put(out, value);
    else
        put_protected(out, value, ";#\"'");
}

void mb_put_name(mb_buffer *out, const char *name) {
    put_protected(out, name, ",;#\"'=[]\u00A0");
}
