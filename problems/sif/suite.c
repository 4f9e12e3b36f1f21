#include "problems/sif/suite.h"

#include "problems/sif/files.h"
#include "problems/sif/sif.h"
#include "text/array.h"
#include "text/number.h"
#include <string.h>

static const mb_suite_info SUITES[MB_SIF_KINDS] = {
    {MB_SIF_SUITE, "the unconstrained SIF files in the folder $MASTSIF, as sif:NAME"},
    {MB_SIF_SUITE "-bounded", "those with bounds or fixed variables, and no other constraints"},
    {MB_SIF_SUITE "-equations", "its systems of equations with no objective, as sums of squares"}};

/* Why a file is left out: first the kinds, then the reader's refusals. How such a refusal begins,
   and how a count is worded. */
static const char *const CAUSES[][2] = {{NULL, "unconstrained"},
                                        {NULL, "with bounds"},
                                        {NULL, "of equations"},
                                        {": has constraints", "with constraints"},
                                        {": needs external Fortran", "with external Fortran"},
                                        {": too large", "too large"},
                                        {"", "damaged"}};

enum { DAMAGED = MB_COUNT(CAUSES) - 1, MOST_NAMED = 10 };

typedef struct tally {
    mb_sif_visitor *visit;
    void *context;
    size_t kind, files, kept, left_out[MB_COUNT(CAUSES)];
} tally;

const mb_suite_info *mb_sif_suite_at(size_t index) {
    return index < MB_SIF_KINDS ? &SUITES[index] : NULL;
}

/* MB_SIF_KINDS for any other name. */
static size_t kind_of_suite(const char *name) {
    size_t kind = 0;
    while (kind < MB_SIF_KINDS && !mb_same_name(name, SUITES[kind].name))
        kind++;
    return kind;
}

bool mb_is_sif_suite(const char *name) {
    return kind_of_suite(name) < MB_SIF_KINDS;
}

bool mb_is_sif_selection(const char *item) {
    return mb_is_sif_suite(item) || (mb_after_prefix(item, MB_SIF_PREFIX) && strchr(item, '*'));
}

static bool try_file(const char *name, tally *t, mb_list *notes, mb_error *error) {
    mb_error refusal = {0};
    mb_sif_outline outline = {0};
    bool sound = mb_sif_read_outline(name, &outline, &refusal);
    size_t kind = outline.header.kind;
    sound = sound && (kind != t->kind || t->visit(t->context, name, &outline, &refusal));
    mb_sif_header_free(&outline.header);
    t->files++;
    if (sound) {
        ++*(kind == t->kind ? &t->kept : &t->left_out[kind]);
        return true;
    }
    if (refusal.code == MB_ERR_MEMORY)
        return MB_NO_MEMORY(error);
    size_t cause = refusal.code == MB_ERR_UNSUPPORTED ? MB_SIF_KINDS : DAMAGED;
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

bool mb_sif_visit(const char *item, mb_sif_visitor *visit, void *context, mb_list *notes,
                  mb_error *error) {
    bool suite = mb_is_sif_suite(item);
    mb_list all = {0};
    tally t = {visit, context, .kind = suite ? kind_of_suite(item) : MB_SIF_UNCONSTRAINED};
    bool ok = mb_sif_list_folder(&all, error);
    for (size_t k = 0; ok && k < all.count; k++)
        if (suite || mb_name_matches(item, all.items[k]))
            ok = try_file(all.items[k], &t, notes, error);
    mb_list_free(&all);
    return ok && tell(item, &t, notes, error);
}

bool mb_sif_add_if_sound(void *names, const char *name, const mb_sif_outline *outline,
                         mb_error *error) {
    (void)outline;
    mb_problem *problem = mb_sif_open(name, error);
    bool sound = problem != NULL;
    mb_problem_close(problem);
    return sound && mb_list_add_once(names, name, error);
}

bool mb_sif_select(const char *item, mb_list *names, mb_error *error) {
    if (mb_is_sif_selection(item))
        return mb_sif_visit(item, mb_sif_add_if_sound, names, NULL, error);
    mb_sif_address address = {0};
    bool ok =
        mb_sif_locate(item, &address, error) && mb_list_add_once(names, address.name.data, error);
    mb_sif_address_free(&address);
    return ok;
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
