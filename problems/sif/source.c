#include "problems/sif/source.h"

#include "problems/sif/capacity.h"
#include "problems/sif/constraints.h"
#include "problems/sif/parts.h"
#include <stdlib.h>
#include <string.h>

/* Sets *line to the place of a failure, or to 0 if it has none. */
static bool read_parts(mb_sif_source source, mb_sif_header *header, mb_sif_model *model, int *line,
                       mb_error *error) {
    mb_sif_cards cards = {0};
    bool ok = mb_sif_cut(source.text, &cards, line, error);
    *line = ok ? 0 : *line;
    ok = ok && mb_sif_read_header(header, source.text, &cards, source.settings, error) &&
         mb_sif_read_data(&cards, model, line, error) &&
         mb_sif_read_functions(&cards, model, line, error);
    free(cards.items);
    header->kind = model->equations ? MB_SIF_EQUATIONS
                   : model->bounded ? MB_SIF_BOUNDED
                                    : MB_SIF_UNCONSTRAINED;
    return ok;
}

/* Constraints come before any other cause, since to mend that would be of no use. */
static void blame_constraints(const char *text, int *line, mb_error *error) {
    if (error->code == MB_ERR_MEMORY || strstr(error->message, "has constraints") == error->message)
        return;
    int found = mb_sif_constraint_line(text);
    if (!found && !(error->code == MB_ERR_UNSUPPORTED && mb_sif_is_classed_as_constrained(text)))
        return;
    *line = found;
    MB_FAIL(error, MB_ERR_UNSUPPORTED, "has constraints: %s",
            found ? "it declares an inequality, or both an equation and an objective"
                  : "its classification says so");
}

bool mb_sif_read(mb_sif_source source, bool outline, mb_sif_header *header, mb_sif_model *model,
                 mb_error *error) {
    mb_error cause = {0};
    int line = 0;
    bool begun = mb_sif_model_begin(model, &cause);
    model->outline = outline;
    /* Half of the collection has constraints, and most of its large files do. */
    bool constrained = outline && mb_sif_is_surely_constrained(source.text);
    if (source.partial)
        MB_SIF_TOO_LARGE(&cause, MB_SIF_MOST_BYTES >> 20, "MiB");
    else if (begun && !constrained && read_parts(source, header, model, &line, &cause))
        return true;
    blame_constraints(source.text, &line, &cause);
    for (size_t k = source.settings->count; line > 0 && k-- > 0;)
        mb_error_prefix(&cause, "with %s: ", source.settings->items[k]);
    if (line > 0)
        return MB_FAIL(error, cause.code, "%s:%d: %s", source.place, line, cause.message);
    return MB_FAIL(error, cause.code, "%s: %s", source.place, cause.message);
}
