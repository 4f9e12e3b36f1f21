#include "text/ini.h"

#include <stdlib.h>
#include <string.h>

typedef struct reader {
    const mb_ini_format *format;
    void *context;
    mb_error *error;
    int line;

    /* The entry being read, which later lines may lengthen. */
    const char *key;
    mb_buffer value;
    int key_line;
    mb_value_form form;
} reader;

static bool end_entry(reader *r) {
    const char *key = r->key;
    r->key = NULL;
    if (!key)
        return true;
    mb_value_tidy(r->value.data, r->form);
    bool ok = r->value.data[0]
                  ? r->format->entry(r->context, key, r->value.data, r->key_line, r->error)
                  : MB_BAD_INPUT(r->error, "%.60s has no value", key);
    if (!ok)
        r->line = r->key_line;
    mb_buffer_clear(&r->value);
    return ok;
}

/* The first bracket outside a quoted name that only a comment follows. */
static char *closing_bracket(char *name) {
    char *quote = mb_closing_quote(name);
    for (char *at = quote ? quote : name; (at = strchr(at, ']')); at++)
        if (strchr("#;", at[1 + mb_blanks(at + 1)]))
            return at;
    return NULL;
}

static bool read_heading(reader *r, char *line) {
    char *word = line + 1 + mb_blanks(line + 1);
    char *word_end = word + strcspn(word, " \t]\"\xC2");
    char *name = word_end + mb_blanks(word_end);
    char *close = closing_bracket(name);
    if (!close)
        return MB_BAD_INPUT(r->error, "the heading does not end with ']'");
    *close = '\0';
    char *typed = strndup(word, (size_t)(word_end - word));
    mb_trim(name);
    mb_unquote(name);
    mb_trim(name);
    bool ok = typed ? r->format->heading(r->context, typed, name, r->line, r->error)
                    : MB_NO_MEMORY(r->error);
    free(typed);
    return ok;
}

/* A colon with no blank after it belongs to a name, as in "sif:ARWHEAD:N=100", and a bracket to
   a formula's heading. */
static bool has_key(const char *line) {
    const char *at = line + strcspn(line, "=:#;(\"'");
    while (*at == ':' && !strchr(" \t", at[1])) {
        at += strcspn(at, " \t#;(\"'");
        at += strcspn(at, "=:#;(\"'");
    }
    return *at == '=' || *at == ':';
}

static char *end_of_key(const reader *r, char *line) {
    char *quote = mb_closing_quote(line);
    if (r->format->named_keys)
        return strchr(quote ? quote : line, '=');
    return has_key(line) || strchr(line, ':') ? strpbrk(line, "=:") : NULL;
}

static bool lengthen_value(reader *r, char *text) {
    mb_trim(text);
    mb_value_uncomment(text, r->form);
    mb_put(&r->value, r->value.length > 0 ? " " : "");
    mb_put(&r->value, text);
    return mb_buffer_check(&r->value, r->error);
}

static bool begin_entry(reader *r, char *line) {
    char *end = end_of_key(r, line);
    if (!end)
        return MB_BAD_INPUT(r->error, "expected KEY = VALUE or a [section], not '%.60s'", line);
    *end = '\0';
    mb_trim(line);
    if (r->format->named_keys)
        mb_unquote(line);
    if (*line == '\0')
        return MB_BAD_INPUT(r->error, "the value has no key");
    r->key = line;
    r->key_line = r->line;
    r->form = MB_FORM_TEXT;
    return (!r->format->key || r->format->key(r->context, line, &r->form, r->error)) &&
           lengthen_value(r, end + 1);
}

static bool read_line(reader *r, char *line) {
    char *text = line + mb_blanks(line);
    if (strchr("#;", *text))
        return true;
    if (text > line && r->key && *text != '[' && !r->format->named_keys && !has_key(text))
        return lengthen_value(r, text);
    return end_entry(r) && (*text == '[' ? read_heading(r, text) : begin_entry(r, text));
}

bool mb_ini_read(const char *text, const char *path, const mb_ini_format *format, void *context,
                 mb_error *error) {
    char *copy = strdup(text);
    if (!copy)
        return MB_NO_MEMORY(error);
    reader r = {.format = format, .context = context, .error = error};
    bool ok = true;
    for (char *rest = copy; ok && rest;) {
        r.line++;
        ok = read_line(&r, strsep(&rest, "\n"));
    }
    ok = ok && end_entry(&r);
    mb_buffer_free(&r.value);
    free(copy);
    return ok || MB_FAIL_AT(error, "%s:%d: ", path, r.line);
}
