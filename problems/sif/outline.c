#include "problems/sif/outline.h"

#include "problems/sif/constraints.h"
#include "problems/sif/files.h"

enum { QUICK_STEPS = 20000 };

static bool read_sizes(mb_sif_source source, bool in_full, mb_sif_outline *outline,
                       mb_error *error) {
    mb_sif_model model;
    mb_sif_header_free(&outline->header);
    *outline = (mb_sif_outline){0};
    bool ok = mb_sif_read(source, !in_full, &outline->header, &model, error);
    outline->n = outline->n_free = model.n;
    for (size_t i = 0; i < model.n; i++)
        outline->n_free -= model.variables[i].lower == model.variables[i].upper;
    outline->quick = model.steps < QUICK_STEPS;
    mb_sif_model_free(&model);
    return ok;
}

/* An outline keeps no groups, so it takes one that is named again with another code for a
   constraint. Reading in full settles that. */
bool mb_sif_read_outline(const char *name, mb_sif_outline *outline, mb_error *error) {
    mb_sif_file file = {0};
    bool ok =
        mb_sif_load(name, &file, error) && (read_sizes(file.source, false, outline, error) ||
                                            (!mb_sif_is_surely_constrained(file.source.text) &&
                                             read_sizes(file.source, true, outline, error)));
    mb_sif_file_free(&file);
    return ok;
}
