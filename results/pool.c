#include "results/pool.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct mb_pooled {
    size_t index;
    char text[];
} pooled;

/* FNV-1a. */
static size_t hash(const char *text, size_t length) {
    uint64_t sum = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < length; i++)
        sum = (sum ^ (unsigned char)text[i]) * UINT64_C(0x100000001B3);
    return (size_t)(sum ^ (sum >> 32U));
}

/* The slot that holds the text, or the empty one where it belongs. */
static pooled **find(const mb_pool *pool, const char *text, size_t length) {
    for (size_t at = hash(text, length);; at++) {
        pooled **slot = &pool->slots[at & (pool->capacity - 1)];
        if (!*slot || (strncmp((*slot)->text, text, length) == 0 && (*slot)->text[length] == '\0'))
            return slot;
    }
}

static bool grow(mb_pool *pool) {
    mb_pool larger = {.count = pool->count, .capacity = pool->capacity ? 2 * pool->capacity : 64};
    larger.slots = calloc(larger.capacity, sizeof(pooled *));
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < pool->capacity; i++)
        if (pool->slots[i])
            *find(&larger, pool->slots[i]->text, strlen(pool->slots[i]->text)) = pool->slots[i];
    free(pool->slots);
    *pool = larger;
    return true;
}

const char *mb_pool_add(mb_pool *pool, const char *text, size_t length) {
    if (2 * pool->count >= pool->capacity && !grow(pool))
        return NULL;
    pooled **slot = find(pool, text, length);
    if (!*slot) {
        *slot = calloc(1, sizeof(pooled) + length + 1);
        if (!*slot)
            return NULL;
        (*slot)->index = pool->count++;
        memcpy((*slot)->text, text, length);
    }
    return (*slot)->text;
}

size_t mb_pool_index(const char *text) {
    return ((const pooled *)(const void *)(text - offsetof(pooled, text)))->index;
}

void mb_pool_free(mb_pool *pool) {
    for (size_t i = 0; i < pool->capacity; i++)
        free(pool->slots[i]);
    free(pool->slots);
    *pool = (mb_pool){0};
}
