/* What can be told of a SIF file in a small part of the time that it takes to open. */
#ifndef MB_PROBLEMS_SIF_OUTLINE_H
#define MB_PROBLEMS_SIF_OUTLINE_H

#include "problems/sif/header.h"

/* Start from {0}, and free the header. */
typedef struct mb_sif_outline {
    mb_sif_header header;
    size_t n, n_free;
    bool quick; /* to open */
} mb_sif_outline;

/* If the file opens, it has this kind and these sizes. A fault in the cards that make up f may show
   only then. */
bool mb_sif_read_outline(const char *name, mb_sif_outline *outline, mb_error *error);

#endif
