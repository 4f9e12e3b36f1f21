/* Joining shards into the file that one machine would have written. */
#ifndef MB_HARNESS_SWEEP_MERGE_H
#define MB_HARNESS_SWEEP_MERGE_H

#include "text/list.h"
#include <stdint.h>

/* The paths may come in any order. A missing, repeated or foreign shard is named in the error.
   The file is compressed on request, or if shard 0 is. */
bool mb_merge(const mb_list *paths, const char *output, bool force, bool compress, int64_t *runs,
              mb_error *error);

#endif
