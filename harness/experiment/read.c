/* The sections and keys of an experiment file. */
#include "harness/experiment/experiment.h"

#include "harness/experiment/keys.h"
#include "results/record.h"
#include "text/decode.h"
#include "text/ini.h"
#include <string.h>

typedef struct reader {
    mb_experiment *experiment;
    mb_section *section;
} reader;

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

static bool open_section(void *context, const char *word, const char *name, int line,
                         mb_error *error) {
    reader *r = context;
    mb_experiment *experiment = r->experiment;
    size_t choice = 0;
    if (!mb_parse_choice(word, "problem|solver|step|sweep", "section", &choice, error))
        return false;
    mb_section_kind kind = (mb_section_kind)choice;
    bool sweep = kind == MB_SECTION_SWEEP;
    if (sweep && *name)
        return MB_BAD_INPUT(error, "[sweep] takes no name");
    if (!sweep && !check_section_name(kind, name, error))
        return false;
    mb_section *earlier = sweep ? &experiment->sweep : mb_section_find(experiment, kind, name);
    if (earlier && earlier->line > 0)
        return MB_BAD_INPUT(error, "[%s%s%s] is repeated; the first is on line %d",
                            mb_section_word(kind), sweep ? "" : " ", name, earlier->line);
    r->section = sweep ? earlier : mb_section_add(experiment, kind, name, line, error);
    if (r->section)
        r->section->line = line;
    return r->section != NULL;
}

static bool check_key(void *context, const char *name, mb_value_form *form, mb_error *error) {
    const mb_section *section = ((reader *)context)->section;
    const mb_key *key = mb_key_find(section->kind, name);
    bool open = section->kind == MB_SECTION_SWEEP ? mb_after_prefix(name, MB_VARY) != NULL
                                                  : section->kind != MB_SECTION_PROBLEM;
    if (!key && !open) {
        mb_nearest nearest = {.typed = name};
        mb_keys_offer(section->kind, &nearest);
        return MB_UNKNOWN(error, "key", &nearest);
    }
    const mb_entry *earlier = mb_entry_find(section, name);
    *form = key ? key->form : MB_FORM_NUMBERS;
    return !earlier || MB_BAD_INPUT(error, "the key '%.60s' is repeated; the first is on line %d",
                                    name, earlier->line);
}

static bool store_entry(void *context, const char *key, char *value, int line, mb_error *error) {
    return mb_entry_put(((reader *)context)->section, key, value, line, error);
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
    static const mb_ini_format format = {open_section, check_key, store_entry, false};
    reader r = {experiment, &experiment->sweep};
    return mb_ini_read(text, path, &format, &r, error) &&
           (r.section->line || r.section->count ||
            MB_BAD_INPUT(error, "%s holds no experiment: it has no section and no key", path));
}

bool mb_experiment_read(mb_experiment *experiment, const char *path, mb_error *error) {
    mb_buffer text = {0};
    bool ok = mb_decode_file(path, MB_MAX_EXPERIMENT_BYTES, &text, error) &&
              mb_experiment_parse(experiment, mb_buffer_text(&text), path, error);
    mb_buffer_free(&text);
    return ok;
}
