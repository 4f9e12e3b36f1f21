#include "harness/experiment/planning.h"

#include "harness/experiment/digest.h"
#include "harness/experiment/keys.h"
#include "text/array.h"
#include "text/number.h"
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool mb_read_timeout(const mb_experiment *experiment, const mb_section *section, double *timeout,
                     mb_error *error) {
    const mb_entry *entry = mb_entry_find(section, "timeout");
    return !entry || mb_parse_real(entry->value, 0.001, 1e9, timeout, error) ||
           mb_fail_at_entry(experiment, entry, error);
}

bool mb_origin_begin(const mb_plan *plan, mb_origin *origin, mb_section_kind kind, const char *name,
                     mb_error *error) {
    mb_section *section = mb_section_find(plan->experiment, kind, name);
    *origin = (mb_origin){strdup(section ? section->name : name), section, false, INFINITY};
    return (origin->name || MB_NO_MEMORY(error)) &&
           mb_check_name(name, mb_section_word(kind), error) &&
           mb_read_timeout(plan->experiment, section, &origin->timeout, error);
}

bool mb_names_outside_code(const mb_section *section) {
    return mb_entry_find(section, "plugin") || mb_entry_find(section, "command");
}

bool mb_origin_check(const mb_plan *plan, const mb_origin *origin, mb_error *error) {
    static const char *const keys[] = {"timeout", "directory", "problem", "derivatives",
                                       "needs",   "residuals", "pieces",  "truth"};
    for (size_t i = 0; i < MB_COUNT(keys) && !origin->outside; i++) {
        const mb_entry *entry = mb_entry_find(origin->section, keys[i]);
        if (entry && mb_key_find(origin->section->kind, keys[i])) {
            MB_BAD_INPUT(error, "only a section with a plugin or a command takes this key");
            return mb_fail_at_entry(plan->experiment, entry, error);
        }
    }
    return true;
}

/* The resolved text must run from any folder, so it holds the absolute one. */
static bool pin_directory(const mb_experiment *experiment, mb_section *section, mb_error *error) {
    const char *given = mb_entry_text(section, "directory");
    const char *slash = strrchr(experiment->path, '/');
    bool piped = mb_after_prefix(experiment->path, "/dev/fd/") ||
                 strcmp(experiment->path, "/dev/stdin") == 0;
    mb_buffer path = {0};
    if (slash && !piped && !(given && *given == '/'))
        mb_put_bytes(&path, experiment->path, (size_t)(slash + 1 - experiment->path));
    mb_put(&path, given ? given : ".");
    char absolute[PATH_MAX];
    bool ok = mb_buffer_check(&path, error) &&
              (realpath(path.data, absolute) || MB_FAIL_SYSTEM(error, "find", path.data)) &&
              mb_entry_put(section, "directory", absolute, section->line, error);
    mb_buffer_free(&path);
    return ok;
}

/* Quotes around a whole command are the file's, unless they hold a program's path together. */
static bool unquote_command(mb_section *section, mb_error *error) {
    const mb_entry *entry = mb_entry_find(section, "command");
    if (!entry)
        return true;
    char *inner = strdup(entry->value);
    if (!inner)
        return MB_NO_MEMORY(error);
    mb_unquote(inner);
    bool ok = mb_is_file_in(mb_entry_text(section, "directory"), inner) || strpbrk(inner, "#;") ||
              mb_entry_put(section, "command", inner, entry->line, error);
    free(inner);
    return ok;
}

static bool pin_digest(mb_section *section, mb_error *error) {
    char digits[17];
    mb_format(digits, sizeof digits, "%016" PRIx64, mb_digest_code(section));
    return mb_entry_put(section, "digest", digits, section->line, error);
}

/* The words of `derivatives` and `needs`, as bits in the order of their lists. */
enum {
    GRADIENT = 2,
    HESSIAN = 4,
    JACOBIAN = 8,
    PRODUCTS = 16,
    RESIDUALS = 32,
    PIECES = 64,
    BOUNDS = 128
};
#define DERIVATIVES "none|gradient|hessian|jacobian|products"
#define NEEDS DERIVATIVES "|residuals|pieces|bounds"

static bool read_words(const mb_section *section, const char *key, const char *words,
                       unsigned *found, mb_error *error) {
    const char *text = mb_entry_text(section, key);
    mb_list list = {0};
    bool ok = !text || mb_list_split(&list, text, error);
    for (size_t i = 0, word = 0; ok && i < list.count; i++) {
        ok = mb_parse_choice(list.items[i], words, "value", &word, error);
        *found |= 1U << word;
    }
    mb_list_free(&list);
    return ok || MB_FAIL_AT(error, "%s: ", key);
}

static bool read_count(const mb_section *section, const char *key, size_t *count, mb_error *error) {
    const char *text = mb_entry_text(section, key);
    int64_t number = 0;
    if (text && mb_entry_find(section, "plugin"))
        return MB_BAD_INPUT(error, "%s: a plug-in gives their number itself", key);
    if (text && !mb_parse_integer(text, 1, 10000000, &number, error))
        return MB_FAIL_AT(error, "%s: ", key);
    *count = (size_t)number;
    return true;
}

static bool read_truth(const mb_section *section, mb_outside *outside, mb_error *error) {
    const char *text = mb_entry_text(section, "truth");
    size_t word = 0;
    if (text && !mb_parse_choice(text, "no|yes", "value", &word, error))
        return MB_FAIL_AT(error, "truth: ");
    outside->truth = word;
    return !(outside->truth && outside->plugin) ||
           MB_BAD_INPUT(error, "truth: a plug-in gives it itself, in its problem's field `truth`");
}

static bool read_answers(const mb_section *section, mb_outside *outside, mb_error *error) {
    unsigned words = 0;
    if (!read_words(section, "derivatives", DERIVATIVES, &words, error) ||
        !read_truth(section, outside, error) ||
        !read_count(section, "residuals", &outside->residuals, error) ||
        !read_count(section, "pieces", &outside->pieces, error))
        return false;
    outside->jacobian = words & JACOBIAN;
    outside->products = words & PRODUCTS;
    outside->derivatives = words & HESSIAN ? 2 : (words & (GRADIENT | PRODUCTS)) != 0;
    return true;
}

static bool read_needs(const mb_section *section, mb_outside *outside, mb_error *error) {
    unsigned words = 0;
    if (!read_words(section, "needs", NEEDS, &words, error))
        return false;
    outside->pieces = (words & PIECES) != 0;
    outside->residuals = (words & RESIDUALS) || ((words & JACOBIAN) && !outside->pieces);
    outside->products = words & PRODUCTS;
    outside->bounds = words & BOUNDS;
    outside->derivatives = words & HESSIAN ? 2 : (words & (GRADIENT | JACOBIAN | PRODUCTS)) != 0;
    return !(outside->plugin && (words & (PRODUCTS | PIECES | BOUNDS))) ||
           MB_BAD_INPUT(error,
                        "needs: a plug-in declares that itself, in its solver's field `takes`");
}

bool mb_origin_outside(const mb_plan *plan, mb_origin *origin, mb_outside *outside,
                       mb_error *error) {
    mb_section *section = origin->section;
    if (plan->inert)
        return MB_BAD_INPUT(error, "external code is not loaded here");
    if (mb_entry_find(section, "formula") ||
        (mb_entry_find(section, "plugin") && mb_entry_find(section, "command")))
        return MB_BAD_INPUT(error, "give only one of formula, plugin and command");
    const char *entry_key = section->kind == MB_SECTION_PROBLEM ? "problem" : "method";
    if (mb_entry_find(section, "command") && mb_entry_find(section, entry_key))
        return MB_BAD_INPUT(error, "give only one of %s and command", entry_key);
    if (!pin_directory(plan->experiment, section, error) || !unquote_command(section, error) ||
        !pin_digest(section, error))
        return false;
    origin->outside = true;
    *outside = (mb_outside){.name = origin->name,
                            .plugin = mb_entry_text(section, "plugin"),
                            .entry = mb_entry_text(section, entry_key),
                            .command = mb_entry_text(section, "command"),
                            .folder = mb_entry_text(section, "directory")};
    bool read = section->kind == MB_SECTION_PROBLEM
                    ? read_answers(section, outside, error)
                    : section->kind != MB_SECTION_SOLVER || read_needs(section, outside, error);
    return read && (!(outside->residuals && outside->pieces) ||
                    MB_BAD_INPUT(error, "give only one of residuals and pieces"));
}
