/* Finding a name among many, so that a long file is read in close to linear time. */
#ifndef MB_HARNESS_EXPERIMENT_INDEX_H
#define MB_HARNESS_EXPERIMENT_INDEX_H

#include "text/fail.h"
#include <stddef.h>

/* Numbers its names from 0 in the order they were added, and owns copies. Case is ignored, as in
   every name. Start from {0}. */
typedef struct mb_index {
    void *root;
    size_t count;
} mb_index;

bool mb_index_find(const mb_index *index, const char *name, size_t *number);

/* `added` tells whether the name was new. */
bool mb_index_add(mb_index *index, const char *name, bool *added, mb_error *error);

void mb_index_free(mb_index *index);

#endif
