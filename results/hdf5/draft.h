/* The temporary file beside a results file, which takes its name only when whole and on disk. */
#ifndef MB_RESULTS_HDF5_DRAFT_H
#define MB_RESULTS_HDF5_DRAFT_H

#include "text/buffer.h"
#include <stdio.h>

typedef struct mb_draft {
    mb_buffer path, temporary;
    bool replace;
    int descriptor; /* of the temporary file; -1 when there is none */
} mb_draft;

/* Call mb_draft_close afterwards in any case. */
bool mb_draft_open(mb_draft *draft, const char *path, bool replace, mb_error *error);

/* A nameless file on the same disk; NULL with errno set. */
FILE *mb_draft_scratch(const mb_draft *draft);

/* Starts what was written so far on its way to the disk, so that the last sync is short. */
void mb_draft_hurry(const mb_draft *draft);

/* With `keep`, syncs the file and gives it its name; otherwise removes it and returns false. */
bool mb_draft_close(mb_draft *draft, bool keep, mb_error *error);

#endif
