/* Selecting problems from the folder $MASTSIF. */
#ifndef MB_PROBLEMS_SIF_SUITE_H
#define MB_PROBLEMS_SIF_SUITE_H

#include "problems/registry.h"
#include "problems/sif/outline.h"

#define MB_SIF_SUITE "cutest"

/* Their problems are the user's files, so they are no part of "all". NULL past the last. */
const mb_suite_info *mb_sif_suite_at(size_t index);
bool mb_is_sif_suite(const char *name);

/* Whether the item is a suite or a pattern such as sif:PALMER*, which selects from the first. */
bool mb_is_sif_selection(const char *item);

/* Called with each member. If it fails, the file is left out for the cause that it gives. */
typedef bool mb_sif_visitor(void *context, const char *name, const mb_sif_outline *outline,
                            mb_error *error);

/* Visits such a selection, and tells in `notes`, unless it is NULL, of the files left out. */
bool mb_sif_visit(const char *item, mb_sif_visitor *visit, void *context, mb_list *notes,
                  mb_error *error);

/* A visitor that appends the name to a list, if the file opens. */
mb_sif_visitor mb_sif_add_if_sound;

/* Appends one SIF name, or the members of a selection that open. */
bool mb_sif_select(const char *item, mb_list *names, mb_error *error);

/* If $MASTSIF has a file of the typed name, makes sif:NAME the nearest. */
void mb_sif_suggest(mb_nearest *nearest);

#endif
