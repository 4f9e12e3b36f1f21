#include "harness/experiment/experiment.h"

#include "text/array.h"
#include "text/names.h"
#include <stdlib.h>
#include <string.h>

const char *mb_section_word(mb_section_kind kind) {
    static const char *const words[] = {"problem", "solver", "step", "sweep"};
    return words[kind];
}

mb_section *mb_section_find(const mb_experiment *experiment, mb_section_kind kind,
                            const char *name) {
    const mb_sections *sections = &experiment->named[kind];
    size_t number = 0;
    return mb_index_find(&sections->names, name, &number) ? sections->items[number] : NULL;
}

mb_section *mb_section_add(mb_experiment *experiment, mb_section_kind kind, const char *name,
                           int line, mb_error *error) {
    mb_sections *sections = &experiment->named[kind];
    mb_section *section = calloc(1, sizeof *section);
    char *copy = strdup(name);
    bool added = false;
    if (!section || !copy ||
        !MB_RESERVE(sections->items, sections->capacity, sections->count + 1) ||
        !mb_index_add(&sections->names, name, &added, error)) {
        free(section);
        free(copy);
        MB_NO_MEMORY(error);
        return NULL;
    }
    *section = (mb_section){.kind = kind, .name = copy, .line = line};
    sections->items[sections->count++] = section;
    return section;
}

static size_t entry_number(const mb_section *section, const char *key) {
    size_t i = 0;
    while (i < section->count && !mb_same_name(section->entries[i].key, key))
        i++;
    return i;
}

const mb_entry *mb_entry_find(const mb_section *section, const char *key) {
    if (!section)
        return NULL;
    size_t i = entry_number(section, key);
    return i < section->count ? &section->entries[i] : NULL;
}

const char *mb_entry_text(const mb_section *section, const char *key) {
    const mb_entry *entry = mb_entry_find(section, key);
    return entry ? entry->value : NULL;
}

static void free_entry(mb_entry *entry) {
    free(entry->key);
    free(entry->value);
}

bool mb_entry_put(mb_section *section, const char *key, const char *value, int line,
                  mb_error *error) {
    size_t i = entry_number(section, key);
    if (i == MB_MAX_SECTION_KEYS)
        return MB_BAD_INPUT(error, "a section has at most %d keys", MB_MAX_SECTION_KEYS);
    mb_entry entry = {strdup(key), strdup(value), line, false};
    if (!entry.key || !entry.value || !MB_RESERVE(section->entries, section->capacity, i + 1)) {
        free_entry(&entry);
        return MB_NO_MEMORY(error);
    }
    for (char *c = entry.key; *c; c++)
        *c = mb_lower(*c);
    if (i < section->count)
        free_entry(&section->entries[i]);
    else
        section->count++;
    section->entries[i] = entry;
    return true;
}

bool mb_experiment_override(mb_experiment *experiment, const char *key, const char *value,
                            mb_error *error) {
    return mb_entry_put(&experiment->sweep, key, value, MB_FROM_FLAG, error);
}

bool mb_experiment_set(mb_experiment *experiment, const char *assignment, mb_error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals || equals == assignment || strpbrk(assignment, "\r\n"))
        return MB_BAD_INPUT(error, "--set takes KEY=VALUE on one line, not '%.*s'",
                            (int)strcspn(assignment, "\r\n"), assignment);
    char *key = strndup(assignment, (size_t)(equals - assignment));
    if (!key)
        return MB_NO_MEMORY(error);
    bool ok = mb_entry_find(&experiment->set, key)
                  ? MB_BAD_INPUT(error, "--set %.60s is given twice", key)
                  : mb_entry_put(&experiment->set, key, equals + 1, MB_FROM_SET, error);
    free(key);
    return ok;
}

bool mb_experiment_vary(mb_experiment *experiment, const char *axis, mb_error *error) {
    const char *equals = strchr(axis, '=');
    if (!equals || equals == axis || strpbrk(axis, "\r\n"))
        return MB_BAD_INPUT(error, "--vary takes KEY=A,B,C on one line, not '%.*s'",
                            (int)strcspn(axis, "\r\n"), axis);
    mb_buffer key = {0};
    mb_putf(&key, MB_VARY "%.*s", (int)(equals - axis), axis);
    const mb_entry *earlier = mb_entry_find(&experiment->sweep, mb_buffer_text(&key));
    bool ok = mb_buffer_check(&key, error) &&
              (earlier && earlier->line == MB_FROM_FLAG
                   ? MB_BAD_INPUT(error, "--vary %.60s is given twice", key.data + strlen(MB_VARY))
                   : mb_experiment_override(experiment, key.data, equals + 1, error));
    mb_buffer_free(&key);
    return ok;
}

bool mb_fail_at_entry(const mb_experiment *experiment, const mb_entry *entry, mb_error *error) {
    switch (entry->line) {
    case MB_FROM_FLAG:
        return mb_after_prefix(entry->key, MB_VARY)
                   ? MB_FAIL_AT(error, "--vary %.60s: ", entry->key + strlen(MB_VARY))
                   : MB_FAIL_AT(error, "--%s: ", entry->key);
    case MB_FROM_SET:
        return MB_FAIL_AT(error, "--set: ");
    case MB_FROM_DEFAULT:
        return false;
    default:
        return MB_FAIL_AT(error, "%s:%d: %.60s: ", experiment->path, entry->line, entry->key);
    }
}

bool mb_fail_at_section(const mb_experiment *experiment, const mb_section *section,
                        mb_error *error) {
    return section && section->line > 0 &&
           MB_FAIL_AT(error, "%s:%d: [%s %s]: ", experiment->path, section->line,
                      mb_section_word(section->kind), section->name);
}

static void free_section(mb_section *section) {
    for (size_t i = 0; i < section->count; i++)
        free_entry(&section->entries[i]);
    free(section->entries);
    free(section->name);
}

void mb_experiment_free(mb_experiment *experiment) {
    for (size_t kind = 0; kind < MB_COUNT(experiment->named); kind++) {
        mb_sections *sections = &experiment->named[kind];
        for (size_t i = 0; i < sections->count; i++) {
            free_section(sections->items[i]);
            free(sections->items[i]);
        }
        free(sections->items);
        mb_index_free(&sections->names);
    }
    free_section(&experiment->sweep);
    free_section(&experiment->set);
    free(experiment->path);
    *experiment = (mb_experiment){0};
}
