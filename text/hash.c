#include "text/hash.h"

#include <string.h>

/* Compiled in, so that a program that links the static library needs no further one. */
#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t mb_digest(uint64_t hash, const void *bytes, size_t count) {
    return XXH3_64bits_withSeed(bytes, count, hash);
}

uint64_t mb_digest_text(uint64_t hash, const char *text) {
    return mb_digest(hash, text, strlen(text) + 1);
}
