#include "problems/sif/suite.h"

#include "problems/sif/files.h"
#include "problems/sif/sif.h"
#include "text/array.h"
#include "text/number.h"
#include <string.h>

/* How the reader's refusals begin, and how a count of them is worded. */
static const char *const CAUSES[][2] = {{": has constraints", "with constraints"},
                                        {": has bounds", "with bounds"},
                                        {": needs external Fortran", "with external Fortran"},
                                        {": too large", "too large"},
                                        {"", "damaged"}};

enum { DAMAGED = MB_COUNT(CAUSES) - 1, MOST_NAMED = 10 };

typedef struct tally {
    size_t files, kept, left_out[MB_COUNT(CAUSES)];
} tally;

static bool try_file(const char *name, tally *t, mb_list *names, mb_list *notes, mb_error *error) {
    mb_error refusal = {0};
    mb_problem *problem = mb_sif_open(name, &refusal);
    t->files++;
    if (problem) {
        mb_problem_close(problem);
        t->kept++;
        return mb_list_add_once(names, name, error);
    }
    if (refusal.code == MB_ERR_MEMORY)
        return MB_NO_MEMORY(error);
    size_t cause = refusal.code == MB_ERR_UNSUPPORTED ? 0 : DAMAGED;
    while (cause < DAMAGED && !strstr(refusal.message, CAUSES[cause][0]))
        cause++;
    t->left_out[cause]++;
    return !notes || cause != DAMAGED || t->left_out[cause] > MOST_NAMED ||
           mb_list_add(notes, refusal.message, error);
}

static bool tell(const char *item, const tally *t, mb_list *notes, mb_error *error) {
    if (t->files == 0)
        return MB_BAD_INPUT(error, "no file in MASTSIF matches '%.200s'", item);
    if (t->kept == t->files)
        return true;
    mb_buffer note = {0};
    mb_putf(&note, "%s: left out %zu of %zu file%s", item, t->files - t->kept, t->files,
            t->files == 1 ? "" : "s");
    const char *separator = ":";
    for (size_t k = 0; k < MB_COUNT(CAUSES); k++)
        if (t->left_out[k] > 0) {
            mb_putf(&note, "%s %zu %s", separator, t->left_out[k], CAUSES[k][1]);
            separator = ",";
        }
    bool ok = mb_buffer_check(&note, error) &&
              (t->kept > 0 || MB_BAD_INPUT(error, "%s", note.data)) &&
              (!notes || mb_list_add(notes, note.data, error));
    mb_buffer_free(&note);
    return ok;
}

static bool select_one(const char *item, mb_list *names, mb_error *error) {
    mb_sif_address address = {0};
    bool ok =
        mb_sif_locate(item, &address, error) && mb_list_add_once(names, address.name.data, error);
    mb_sif_address_free(&address);
    return ok;
}

bool mb_sif_select(const char *item, mb_list *names, mb_list *notes, mb_error *error) {
    bool suite = mb_same_name(item, MB_SIF_SUITE);
    if (!suite && (mb_is_sif_path(item) || !strchr(item, '*')))
        return select_one(item, names, error);
    mb_list all = {0};
    tally t = {0};
    bool ok = mb_sif_list_folder(&all, error);
    for (size_t k = 0; ok && k < all.count; k++)
        if (suite || mb_name_matches(item, all.items[k]))
            ok = try_file(all.items[k], &t, names, notes, error);
    mb_list_free(&all);
    return ok && tell(item, &t, notes, error);
}

void mb_sif_suggest(mb_nearest *nearest) {
    char name[sizeof nearest->best];
    mb_sif_address address = {0};
    if (mb_format(name, sizeof name, MB_SIF_PREFIX "%s", nearest->typed) &&
        mb_sif_locate(name, &address, NULL)) {
        mb_format(nearest->best, sizeof nearest->best, "%s", address.name.data);
        nearest->distance = 0;
    }
    mb_sif_address_free(&address);
}
