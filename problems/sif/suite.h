/* Selecting problems from the folder $MASTSIF. */
#ifndef MB_PROBLEMS_SIF_SUITE_H
#define MB_PROBLEMS_SIF_SUITE_H

#include "problems/registry.h"

#define MB_SIF_SUITE "cutest"

/* Their problems are the user's files, so they are no part of "all". NULL past the last. */
const mb_suite_info *mb_sif_suite_at(size_t index);
bool mb_is_sif_suite(const char *name);

/* Appends what a suite, one SIF name or a pattern such as sif:PALMER* selects. A pattern selects
   from the first suite. Both leave out the files that do not open, and tell of them in `notes`
   unless it is NULL. */
bool mb_sif_select(const char *item, mb_list *names, mb_list *notes, mb_error *error);

/* If $MASTSIF has a file of the typed name, makes sif:NAME the nearest. */
void mb_sif_suggest(mb_nearest *nearest);

#endif
