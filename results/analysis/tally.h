/* A number for each key, in the order in which the keys first came. Start from {0}. */
#ifndef MB_RESULTS_ANALYSIS_TALLY_H
#define MB_RESULTS_ANALYSIS_TALLY_H

#include <stddef.h>
#include <stdint.h>

typedef struct mb_tally_entry {
    uint64_t key;
    double value;
} mb_tally_entry;

typedef struct mb_tally {
    mb_tally_entry *entries;
    size_t count, capacity;
    uint32_t *slots; /* open addressing: an entry's place plus one */
    size_t slot_count;
} mb_tally;

/* The key's entry, which starts from `initial`; valid until the next call. NULL without memory. */
mb_tally_entry *mb_tally_at(mb_tally *tally, uint64_t key, double initial);

void mb_tally_free(mb_tally *tally);

/* A double as a key, and back. */
uint64_t mb_key_of(double x);
double mb_key_number(uint64_t key);

#endif
