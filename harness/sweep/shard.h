/* Shard I of N takes the runs I, I + N, I + 2N... so that every shard meets the long runs too. */
#ifndef MB_HARNESS_SWEEP_SHARD_H
#define MB_HARNESS_SWEEP_SHARD_H

#include "text/buffer.h"
#include <stdint.h>

enum { MB_MAX_SHARDS = 100000 };

typedef struct mb_shard {
    int64_t index, count; /* the count is 0 for a whole sweep */
} mb_shard;

static inline int64_t mb_shard_stride(mb_shard shard) {
    return shard.count ? shard.count : 1;
}

/* The run at a position, which is a row of the shard's file. */
static inline int64_t mb_shard_run(mb_shard shard, int64_t position) {
    return shard.index + position * mb_shard_stride(shard);
}

/* How many of so many runs the shard takes. */
static inline int64_t mb_shard_size(mb_shard shard, int64_t runs) {
    return (runs - shard.index + mb_shard_stride(shard) - 1) / mb_shard_stride(shard);
}

/* "I/N", or "auto" for the place that Slurm or MPI gave this process. */
bool mb_shard_parse(const char *text, mb_shard *shard, mb_error *error);

/* The pattern with the shard's index for each "%s". */
bool mb_shard_path(mb_shard shard, const char *pattern, mb_buffer *path, mb_error *error);

/* The cores that this process may use; with `shared`, its part of them among the MPI ranks of its
   machine. */
int64_t mb_available_cores(bool shared);

#endif
