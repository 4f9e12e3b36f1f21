/* inih splits keys from values. The lines reach it through a reader of ours, which takes the
   headings, because inih cuts long ones and passes over empty sections, and which decides what an
   indented line is. */
#include "harness/experiment/experiment.h"

#include "harness/experiment/keys.h"
#include "results/record.h"
#include "text/decode.h"
#include <ini.h>
#include <stdlib.h>
#include <string.h>

typedef struct reader {
    mb_experiment *experiment;
    mb_error *error;
    const char *rest;
    int line;
    bool failed;
    mb_section *section;
    bool continues; /* the line goes on with the value before it */

    /* The entry being read, which later lines may lengthen. */
    mb_buffer key, value;
    int key_line;
    mb_value_form form;
} reader;

static bool store_entry(reader *r) {
    if (r->key.length == 0)
        return true;
    if (!mb_buffer_check(&r->key, r->error) || !mb_buffer_check(&r->value, r->error))
        return false;
    mb_value_tidy(r->value.data, r->form);
    bool ok = r->value.data[0]
                  ? mb_entry_put(r->section, r->key.data, r->value.data, r->key_line, r->error)
                  : MB_BAD_INPUT(r->error, "%.60s has no value", r->key.data);
    if (!ok)
        r->line = r->key_line;
    mb_buffer_clear(&r->key);
    mb_buffer_clear(&r->value);
    return ok;
}

static bool check_section_name(mb_section_kind kind, const char *name, mb_error *error) {
    const char *word = mb_section_word(kind);
    if (*name == '\0')
        return MB_BAD_INPUT(error, "the section needs a name, as in [%s mine]", word);
    if (!mb_check_name(name, word, error))
        return false;
    if (kind != MB_SECTION_PROBLEM && strchr(name, '/'))
        return MB_BAD_INPUT(error, "'%s' holds a slash, which parts a solver from its step rule",
                            name);
    if (kind == MB_SECTION_STEP && mb_same_name(name, "none"))
        return MB_BAD_INPUT(error, "'none' stands for no step rule; choose another name");
    return mb_value_quotable(name) ||
           MB_BAD_INPUT(error, "no list could name '%s': it needs quotes and holds both kinds",
                        name);
}

static bool open_section(reader *r, mb_section_kind kind, const char *name) {
    mb_experiment *experiment = r->experiment;
    bool sweep = kind == MB_SECTION_SWEEP;
    if (sweep && *name)
        return MB_BAD_INPUT(r->error, "[sweep] takes no name");
    if (!sweep && !check_section_name(kind, name, r->error))
        return false;
    mb_section *earlier = sweep ? &experiment->sweep : mb_section_find(experiment, kind, name);
    if (earlier && earlier->line > 0)
        return MB_BAD_INPUT(r->error, "[%s%s%s] is repeated; the first is on line %d",
                            mb_section_word(kind), sweep ? "" : " ", name, earlier->line);
    r->section = sweep ? earlier : mb_section_add(experiment, kind, name, r->line, r->error);
    if (r->section)
        r->section->line = r->line;
    return r->section != NULL;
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
    size_t kind = 0;
    bool known =
        typed ? mb_parse_choice(typed, "problem|solver|step|sweep", "section", &kind, r->error)
              : MB_NO_MEMORY(r->error);
    free(typed);
    mb_trim(name);
    mb_unquote(name);
    mb_trim(name);
    return known && open_section(r, (mb_section_kind)kind, name);
}

/* A colon with no blank after it belongs to a name, as in "mgh-21:1000", and a bracket to a
   formula's heading. */
static bool has_key(const char *line) {
    const char *at = line + strcspn(line, "=:#;(\"'");
    while (*at == ':' && !strchr(" \t", at[1]))
        at += 1 + strcspn(at + 1, "=:#;(\"'");
    return *at == '=' || *at == ':';
}

/* Leaves what inih is to see: nothing, a key at the margin, or an indented continuation. */
static bool prepare_line(reader *r, char *line) {
    size_t indent = mb_blanks(line);
    char *text = line + indent;
    if (strchr("#;", *text)) {
        *line = '\0';
        return true;
    }
    r->continues = indent > 0 && r->key.length > 0 && *text != '[' && !has_key(text);
    if (r->continues) {
        memset(line, ' ', indent);
        return true;
    }
    if (!store_entry(r))
        return false;
    if (*text == '[') {
        bool ok = read_heading(r, text);
        *line = '\0';
        return ok;
    }
    if (!has_key(text) && !strchr(text, ':'))
        return MB_BAD_INPUT(r->error, "expected KEY = VALUE or a [section], not '%.60s'", text);
    memmove(line, text, strlen(text) + 1);
    return true;
}

static char *next_line(char *line, int size, void *context) {
    reader *r = context;
    size_t length = strcspn(r->rest, "\n");
    if (r->failed || *r->rest == '\0' || length >= (size_t)size)
        return NULL;
    memcpy(line, r->rest, length);
    line[length] = '\0';
    r->rest += length + (r->rest[length] != '\0');
    r->line++;
    r->failed = !prepare_line(r, line);
    return r->failed ? NULL : line;
}

static bool begin_entry(reader *r, const char *typed) {
    mb_put(&r->key, typed);
    if (!mb_buffer_check(&r->key, r->error))
        return false;
    char *name = r->key.data;
    mb_trim(name);
    if (*name == '\0')
        return MB_BAD_INPUT(r->error, "the value has no key");
    mb_section_kind kind = r->section->kind;
    const mb_key *key = mb_key_find(kind, name);
    if (!key && (kind == MB_SECTION_SWEEP || kind == MB_SECTION_PROBLEM)) {
        mb_nearest nearest = {.typed = name};
        mb_keys_offer(kind, &nearest);
        return MB_UNKNOWN(r->error, "key", &nearest);
    }
    const mb_entry *earlier = mb_entry_find(r->section, name);
    if (earlier)
        return MB_BAD_INPUT(r->error, "the key '%.60s' is repeated; the first is on line %d", name,
                            earlier->line);
    r->key_line = r->line;
    r->form = key ? key->form : MB_FORM_NUMBERS;
    return true;
}

static bool lengthen_value(reader *r, const char *text) {
    if (r->value.length > 0)
        mb_put_char(&r->value, ' ');
    size_t start = r->value.length;
    mb_put(&r->value, text);
    if (!mb_buffer_check(&r->value, r->error))
        return false;
    mb_value_uncomment(r->value.data + start, r->form);
    r->value.length = start + strlen(r->value.data + start);
    return true;
}

static int take_pair(void *context, const char *section, const char *key, const char *value) {
    (void)section;
    reader *r = context;
    r->failed = !((r->continues || begin_entry(r, key)) && lengthen_value(r, value));
    return !r->failed;
}

bool mb_experiment_parse(mb_experiment *experiment, const char *text, const char *path,
                         mb_error *error) {
    size_t length = strlen(text);
    if (length > MB_MAX_EXPERIMENT_BYTES)
        return MB_BAD_INPUT(error, "%s: an experiment is limited to 4 MiB", path);
    experiment->sweep.kind = MB_SECTION_SWEEP;
    experiment->path = strdup(path);
    if (!experiment->path)
        return MB_NO_MEMORY(error);

    ini_use_stack = false;
    ini_allow_realloc = false;
    ini_max_line = ini_initial_alloc = (int)length + 4;
    ini_allow_multiline = true;
    ini_allow_inline_comments = false;

    reader r = {.experiment = experiment, .error = error, .rest = text};
    r.section = &experiment->sweep;
    int fault = ini_parse_stream(next_line, &r, take_pair, &r);
    bool ok = !r.failed && (fault >= 0 || MB_NO_MEMORY(error)) && store_entry(&r);
    if (ok && fault > 0) {
        r.line = fault;
        ok = MB_BAD_INPUT(error, "expected KEY = VALUE or a [section]");
    }
    mb_buffer_free(&r.key);
    mb_buffer_free(&r.value);
    if (ok && !r.section->line && !r.section->count)
        return MB_BAD_INPUT(error, "%s holds no experiment: it has no section and no key", path);
    return ok || MB_FAIL_AT(error, "%s:%d: ", path, r.line);
}

bool mb_experiment_read(mb_experiment *experiment, const char *path, mb_error *error) {
    mb_buffer text = {0};
    bool ok = mb_decode_file(path, MB_MAX_EXPERIMENT_BYTES, &text, error) &&
              mb_experiment_parse(experiment, mb_buffer_text(&text), path, error);
    mb_buffer_free(&text);
    return ok;
}
