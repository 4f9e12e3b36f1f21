/* Runs that differ only in their start, as bytes with a checksum. Workers send batches and the
   journal keeps them. A batch needs no plan to be read, and is never part of a results file. */
#ifndef MB_HARNESS_SWEEP_BATCH_H
#define MB_HARNESS_SWEEP_BATCH_H

#include "results/record.h"
#include "text/buffer.h"

typedef struct mb_batch_head {
    uint64_t checksum; /* of all that follows it */
    uint32_t size;     /* of the batch, head included */
    uint32_t count;
    uint64_t digest; /* see mb_digest_run */
    int64_t stride;  /* from one run's start to the next's */
} mb_batch_head;

/* Turns records into batches, one after another in `bytes`. Start from {.stride = ...}. */
typedef struct mb_packer {
    int64_t stride;
    mb_buffer bytes; /* whole batches only after mb_pack_end */
    mb_batch_head head;
    mb_row last;
    size_t opened_at;
} mb_packer;

/* Equal strings of successive records must have equal addresses, or each begins a new batch. */
void mb_pack(mb_packer *packer, const mb_record *record, uint64_t digest);
void mb_pack_end(mb_packer *packer);

/* Whether the bytes begin with a whole, undamaged batch. */
bool mb_batch_check(const char *bytes, size_t available, mb_batch_head *head);

/* Reads the records of a checked batch, whose bytes it borrows. Start from {0}. */
typedef struct mb_unpacker {
    mb_batch_head head;
    mb_record record; /* its key and settings are known from the beginning */
    uint32_t taken;
    const char *at;
    double *x;
    mb_trace_point *trace;
    size_t x_capacity, trace_capacity;
} mb_unpacker;

void mb_unpack_begin(mb_unpacker *unpacker, const char *bytes);
bool mb_unpack_next(mb_unpacker *unpacker, mb_error *error); /* at most head.count times */
void mb_unpacker_free(mb_unpacker *unpacker);

#endif
