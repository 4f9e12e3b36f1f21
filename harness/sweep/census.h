/* Checking that some files are the shards of one sweep, each once. */
#ifndef MB_HARNESS_SWEEP_CENSUS_H
#define MB_HARNESS_SWEEP_CENSUS_H

#include "text/buffer.h"
#include "text/list.h"
#include <stdint.h>

typedef struct mb_census {
    const char **paths; /* by shard */
    int64_t runs;
    mb_buffer hosts; /* of timed shards, a line each */
} mb_census;

/* Borrows the paths. Free the census whatever this returns. */
bool mb_census_take(mb_census *census, const mb_list *paths, mb_error *error);
void mb_census_free(mb_census *census);

#endif
