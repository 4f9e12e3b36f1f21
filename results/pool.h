/* One copy of each distinct string, so that a million rows can share a few names. */
#ifndef MB_RESULTS_POOL_H
#define MB_RESULTS_POOL_H

#include <stddef.h>

/* Start from {0}. */
typedef struct mb_pool {
    struct mb_pooled **slots;
    size_t count, capacity;
} mb_pool;

/* The pool's copy of so many bytes, none of them NUL, with a NUL after them. Equal strings get the
   same address. NULL when memory is short. */
const char *mb_pool_add(mb_pool *pool, const char *text, size_t length);

/* Numbers the strings of a pool from 0, in the order in which they were first added. */
size_t mb_pool_index(const char *pooled);

void mb_pool_free(mb_pool *pool);

#endif
