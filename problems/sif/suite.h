/* Selecting problems from the folder $MASTSIF. */
#ifndef MB_PROBLEMS_SIF_SUITE_H
#define MB_PROBLEMS_SIF_SUITE_H

#include "text/list.h"
#include "text/names.h"

#define MB_SIF_SUITE "cutest"

/* Appends what the suite, one SIF name or a pattern such as sif:PALMER* selects. The suite and a
   pattern leave out the files that do not open, and tell of them in `notes` unless it is NULL. */
bool mb_sif_select(const char *item, mb_list *names, mb_list *notes, mb_error *error);

/* If $MASTSIF has a file of the typed name, makes sif:NAME the nearest. */
void mb_sif_suggest(mb_nearest *nearest);

#endif
