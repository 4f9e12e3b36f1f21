#include "results/compare/digests.h"

#include "text/index.h"
#include "text/list.h"
#include <string.h>

#define HEADING "\n[problem "

/* The resolved text has one form, which harness/experiment/describe.c writes. A plug-in or a
   command has a digest too, but a change in those is what a comparison is for. */
static const char *sif_digest(const char *section) {
    const char *end = strstr(section, "\n[");
    size_t length = end ? (size_t)(end - section) : strlen(section);
    if (memmem(section, length, "\nplugin = ", 10) || memmem(section, length, "\ncommand = ", 11))
        return NULL;
    return memmem(section, length, "\ndigest = ", 10);
}

/* The digests by their problems' names: those of the first file, and then any new ones. */
typedef struct digests {
    mb_index names;
    mb_list texts;
} digests;

static bool take_digests(digests *d, const char *text, const char **changed, mb_error *error) {
    while (!*changed && (text = strstr(text, HEADING))) {
        text += strlen(HEADING);
        const char *line = sif_digest(text);
        if (!line)
            continue;
        char digest[64] = {0};
        size_t length = strcspn(line + 1, "\n"), name_length = strcspn(text, "\n");
        memcpy(digest, line + 1, length < sizeof digest ? length : sizeof digest - 1);
        const char *name = mb_intern(&d->names, text, name_length - (name_length > 0));
        if (!name)
            return MB_NO_MEMORY(error);
        size_t number = mb_interned_number(name);
        if (number == d->texts.count && !mb_list_add(&d->texts, digest, error))
            return false;
        if (strcmp(d->texts.items[number], digest) != 0)
            *changed = name;
    }
    return true;
}

static mb_sleef_name plain_name(const char *text) {
    mb_sleef_name name = {0};
    for (size_t i = 0; text[i] && i + 1 < sizeof name.text; i++)
        name.text[i] = (char)(strchr("0123456789abcdef. ()", text[i]) ? text[i] : '?');
    return name;
}

static bool read_digests(digests *d, const char *path, mb_sleef_name *sleef, const char **changed,
                         mb_error *error) {
    mb_reader *reader = mb_reader_open(path, MB_READ_ROWS, error);
    bool ok = reader && take_digests(d, mb_reader_info(reader)->experiment, changed, error);
    if (ok)
        *sleef = plain_name(mb_reader_info(reader)->sleef);
    mb_reader_close(reader);
    return ok;
}

bool mb_check_digests(const char *base, const char *next, mb_sleef_name sleefs[2],
                      mb_error *error) {
    if (!mb_is_hdf5(base) || !mb_is_hdf5(next))
        return true;
    digests d = {0};
    const char *changed = NULL;
    bool ok = read_digests(&d, base, &sleefs[0], &changed, error) &&
              read_digests(&d, next, &sleefs[1], &changed, error) &&
              (!changed || MB_BAD_INPUT(error,
                                        "the runs cannot be compared: the SIF file of '%s' was not "
                                        "the same for '%s' and '%s'",
                                        changed, base, next));
    mb_index_free(&d.names);
    mb_list_free(&d.texts);
    return ok;
}
