/* Checksums and digests, from xxHash: quick, and good against accidents only. Random streams are
   seeded by numerics/pcg.h instead. */
#ifndef MB_TEXT_HASH_H
#define MB_TEXT_HASH_H

#include <stddef.h>
#include <stdint.h>

/* Folds the bytes, or a string, into the hash so far, which starts from 0. */
uint64_t mb_digest(uint64_t hash, const void *bytes, size_t count);
uint64_t mb_digest_text(uint64_t hash, const char *text);

#endif
