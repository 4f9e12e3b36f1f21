#include "problems/sif/files.h"

#include "problems/sif/capacity.h"
#include "text/decode.h"
#include "text/names.h"
#include "text/number.h"
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define ADVICE                                                                                     \
    "; CUTEst's SIF files are published at https://bitbucket.org/optrove/sif and "                 \
    "https://github.com/ralna/SIF. Set MASTSIF to the folder that holds your copy"

enum { EXTENSION = sizeof ".SIF" - 1, HEAD = 1 << 18 /* bytes of a file that is too large */ };

/* Where the path ends and its settings begin; NULL if the name is no path. */
static const char *end_of_path(const char *name) {
    for (const char *c = name; *c; c++) {
        const char *rest = mb_after_prefix(c, ".sif");
        if (rest && (*rest == '\0' || *rest == ':'))
            return rest;
    }
    return NULL;
}

bool mb_is_sif_path(const char *name) {
    return !mb_after_prefix(name, MB_SIF_PREFIX) && end_of_path(name);
}

bool mb_is_sif_name(const char *name) {
    return mb_after_prefix(name, MB_SIF_PREFIX) || end_of_path(name);
}

static bool is_file(const char *folder, const char *file) {
    char path[PATH_MAX];
    struct stat status;
    return mb_format(path, sizeof path, "%s/%s", folder, file) && stat(path, &status) == 0 &&
           S_ISREG(status.st_mode);
}

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Colons part the folders, unless the whole is the name of one. */
static bool find_folders(mb_list *folders, mb_error *error) {
    const char *text = getenv("MASTSIF");
    char folder[PATH_MAX];
    struct stat status;
    if (text && stat(text, &status) == 0)
        return mb_list_add(folders, text, error);
    for (size_t length = 0; text && *text; text += length + (text[length] == ':')) {
        length = strcspn(text, ":");
        mb_format(folder, sizeof folder, "%.*s", (int)length, text);
        if (length > 0 && !mb_list_add(folders, folder, error))
            return false;
    }
    return folders->count > 0 || MB_BAD_INPUT(error, "MASTSIF is not set" ADVICE);
}

/* Appends them, in the order of their bytes. */
static bool list_files(const char *folder, mb_list *files, mb_error *error) {
    DIR *directory = opendir(folder);
    if (!directory)
        return MB_BAD_INPUT(error, "MASTSIF names '%.400s', which %s" ADVICE, folder,
                            errno == ENOENT    ? "does not exist"
                            : errno == ENOTDIR ? "is not a folder"
                                               : "cannot be read");
    bool ok = true;
    size_t before = files->count;
    for (const struct dirent *entry; ok && (entry = readdir(directory));) {
        const char *file = entry->d_name;
        if (*file != '.' && end_of_path(file) && !strchr(file, ':') && is_file(folder, file))
            ok = mb_list_add(files, file, error);
    }
    (void)closedir(directory); /* only read */
    if (ok && files->count == before)
        return MB_BAD_INPUT(error, "MASTSIF names '%.400s', which holds no SIF file" ADVICE,
                            folder);
    if (ok)
        qsort(files->items, files->count, sizeof *files->items, by_bytes);
    return ok;
}

static const char *name_of(const char *file, char name[PATH_MAX]) {
    mb_format(name, PATH_MAX, MB_SIF_PREFIX "%.*s", (int)(strlen(file) - EXTENSION), file);
    return name;
}

bool mb_sif_list_folder(mb_list *names, mb_error *error) {
    mb_list folders = {0}, files = {0};
    char name[PATH_MAX];
    bool ok = find_folders(&folders, error);
    for (size_t k = 0; ok && k < folders.count; k++)
        ok = list_files(folders.items[k], &files, error);
    for (size_t k = 0; ok && k < files.count; k++)
        ok = mb_list_add_once(names, name_of(files.items[k], name), error);
    mb_list_free(&folders);
    mb_list_free(&files);
    return ok;
}

static bool take_file(const char *folder, const char *file, mb_sif_address *address) {
    char name[PATH_MAX];
    mb_put(&address->name, name_of(file, name));
    mb_putf(&address->path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", file);
    return true;
}

static bool search(const mb_list *folders, const char *wanted, mb_sif_address *address,
                   mb_error *error) {
    char typed[PATH_MAX], name[PATH_MAX];
    mb_nearest nearest = {.typed = name_of(wanted, typed)};
    bool listed = true, found = false;
    for (char **folder = folders->items;
         listed && !found && folder < folders->items + folders->count; folder++) {
        mb_list files = {0};
        listed = list_files(*folder, &files, error);
        for (size_t k = 0; listed && !found && k < files.count; k++) {
            found =
                mb_same_name(files.items[k], wanted) && take_file(*folder, files.items[k], address);
            mb_nearest_offer(&nearest, name_of(files.items[k], name));
        }
        mb_list_free(&files);
    }
    return found || (listed && MB_UNKNOWN(error, "problem", &nearest));
}

/* The usual spellings are tried first, which saves listing the folders. */
static bool find_file(const char *stem, size_t length, mb_sif_address *address, mb_error *error) {
    char wanted[NAME_MAX + 1];
    if (!mb_format(wanted, sizeof wanted, "%.*s.SIF", (int)length, stem))
        return MB_BAD_INPUT(error, "the name '%.40s...' is too long", stem);
    mb_list folders = {0};
    bool ok = find_folders(&folders, error), found = false;
    for (size_t k = 0; ok && !found && k < 2 * folders.count && !strchr(wanted, '/'); k++) {
        const char *folder = folders.items[k / 2];
        memcpy(wanted + length, k % 2 ? ".sif" : ".SIF", EXTENSION);
        found = is_file(folder, wanted) && take_file(folder, wanted, address);
    }
    ok = ok && (found || search(&folders, wanted, address, error));
    mb_list_free(&folders);
    return ok;
}

static bool add_setting(mb_sif_address *address, const char *text, size_t length, mb_error *error) {
    char setting[128];
    double value = 0;
    size_t key = strcspn(text, "=:");
    if (key == 0 || key == length || key > 10 ||
        !mb_format(setting, sizeof setting, "%.*s", (int)length, text))
        return MB_BAD_INPUT(error, "'%.*s' is not a setting such as N=100", (int)length, text);
    if (!mb_parse_real(setting + key + 1, -INFINITY, INFINITY, &value, error))
        return MB_FAIL_AT(error, "%.*s: ", (int)key, text);
    mb_format(setting + key + 1, sizeof setting - key - 1, "%s", mb_number_text(value).text);
    for (size_t k = 0; k < key; k++)
        setting[k] = (char)(setting[k] - (setting[k] >= 'a' && setting[k] <= 'z' ? 'a' - 'A' : 0));
    for (size_t k = 0; k < address->settings.count; k++)
        if (strncmp(address->settings.items[k], setting, key + 1) == 0)
            return MB_BAD_INPUT(error, "%.*s is set twice", (int)key, text);
    mb_putf(&address->name, ":%s", setting);
    return mb_list_add(&address->settings, setting, error);
}

bool mb_sif_locate(const char *name, mb_sif_address *address, mb_error *error) {
    const char *stem = mb_after_prefix(name, MB_SIF_PREFIX), *rest = end_of_path(name);
    if (stem) {
        const char *end = stem + strcspn(stem, ":");
        if (!find_file(stem, (size_t)(end - stem) - (rest == end ? EXTENSION : 0), address, error))
            return false;
        rest = end;
    } else {
        mb_put_bytes(&address->path, name, (size_t)(rest - name));
        mb_put_bytes(&address->name, name, (size_t)(rest - name));
    }
    for (size_t length = 0; *rest == ':'; rest += length) {
        length = strcspn(++rest, ":");
        if (!add_setting(address, rest, length, error))
            return MB_FAIL_AT(error, "%.200s: ", name);
    }
    return mb_buffer_check(&address->name, error) && mb_buffer_check(&address->path, error);
}

void mb_sif_address_free(mb_sif_address *address) {
    mb_buffer_free(&address->name);
    mb_buffer_free(&address->path);
    mb_list_free(&address->settings);
}

/* Only comments may hold other than ASCII, so a code page that cannot be told does no harm. */
static bool decode(char *bytes, size_t count, mb_buffer *text, mb_error *error) {
    if (mb_decode(bytes, count, text, NULL))
        return true;
    for (size_t k = 0; k < count; k++)
        if ((unsigned char)bytes[k] > '\x7F')
            bytes[k] = '\x7F';
    mb_buffer_clear(text);
    return mb_decode(bytes, count, text, error);
}

static bool read_text(const char *path, mb_buffer *text, bool *partial, mb_error *error) {
    struct stat status;
    if (stat(path, &status) != 0)
        return MB_FAIL_SYSTEM(error, "read", path);
    if (!S_ISREG(status.st_mode))
        return MB_BAD_INPUT(error, "'%s' is not a file", path);
    FILE *file = fopen(path, "rbe");
    if (!file)
        return MB_FAIL_SYSTEM(error, "read", path);
    *partial = status.st_size > MB_SIF_MOST_BYTES;
    size_t size = *partial ? HEAD : (size_t)status.st_size;
    char *bytes = malloc(size + 1);
    size_t count = bytes ? fread(bytes, 1, size, file) : 0;
    bool ok = !bytes         ? MB_NO_MEMORY(error)
              : ferror(file) ? MB_FAIL_SYSTEM(error, "read", path)
                             : decode(bytes, count, text, error) || *partial ||
                                   MB_FAIL_AT(error, "%s: ", path);
    (void)fclose(file); /* only read */
    free(bytes);
    return ok;
}

bool mb_sif_load(const char *name, mb_sif_file *file, mb_error *error) {
    bool partial = false;
    if (!mb_sif_locate(name, &file->address, error) ||
        !read_text(file->address.path.data, &file->text, &partial, error))
        return false;
    file->source = (mb_sif_source){mb_buffer_text(&file->text), file->address.path.data,
                                   &file->address.settings, partial};
    return true;
}

void mb_sif_file_free(mb_sif_file *file) {
    mb_sif_address_free(&file->address);
    mb_buffer_free(&file->text);
}
