#include "text/index.h"

#include "text/array.h"
#include "text/hash.h"
#include "text/names.h"
#include <stdlib.h>
#include <string.h>

typedef struct lookup {
    const char *bytes;
    size_t length;
    uint64_t hash;
    bool is_name;
} lookup;

static lookup name_lookup(const char *name) {
    lookup key = {name, strlen(name), 0, true};
    char lower[64];
    for (size_t done = 0, count = 0; done < key.length; done += count) {
        for (count = 0; count < sizeof lower && done + count < key.length; count++)
            lower[count] = mb_lower(name[done + count]);
        key.hash = mb_digest(key.hash, lower, count);
    }
    return key;
}

static bool matches(const mb_index_entry *entry, const lookup *key) {
    return entry->hash == key->hash && entry->length == key->length &&
           (key->is_name ? mb_same_name(entry->key, key->bytes)
                         : memcmp(entry->key, key->bytes, key->length) == 0);
}

/* The slot that holds the key, or the empty one where it belongs. */
static mb_index_entry **slot_of(const mb_index *index, const lookup *key) {
    for (uint64_t at = key->hash;; at++) {
        mb_index_entry **slot = &index->slots[at & (index->slot_count - 1)];
        if (!*slot || matches(*slot, key))
            return slot;
    }
}

static bool double_slots(mb_index *index) {
    size_t count = index->slot_count ? 2 * index->slot_count : 16;
    mb_index_entry **slots = calloc(count, sizeof(mb_index_entry *));
    if (!slots)
        return false;
    free(index->slots);
    index->slots = slots;
    index->slot_count = count;
    for (size_t i = 0; i < index->count; i++) {
        mb_index_entry *entry = index->entries[i];
        *slot_of(index, &(lookup){entry->key, entry->length, entry->hash, false}) = entry;
    }
    return true;
}

static mb_index_entry *entry_of(mb_index *index, lookup key, double initial) {
    if (!MB_RESERVE(index->entries, index->capacity, index->count + 1) ||
        (2 * index->count >= index->slot_count && !double_slots(index)))
        return NULL;
    mb_index_entry **slot = slot_of(index, &key);
    if (*slot)
        return *slot;
    mb_index_entry *entry = malloc(sizeof *entry + key.length + 1);
    if (!entry)
        return NULL;
    *entry = (mb_index_entry){index->count, key.length, key.hash, initial};
    *(char *)mempcpy(entry->key, key.bytes, key.length) = '\0';
    return index->entries[index->count++] = *slot = entry;
}

mb_index_entry *mb_index_at(mb_index *index, const void *key, size_t length, double initial) {
    return entry_of(index, (lookup){key, length, mb_digest(0, key, length), false}, initial);
}

mb_index_entry *mb_index_at_real(mb_index *index, double key, double initial) {
    key += 0.0; /* -0 becomes 0 */
    return mb_index_at(index, &key, sizeof key, initial);
}

double mb_index_real(const mb_index_entry *entry) {
    double key;
    memcpy(&key, entry->key, sizeof key);
    return key;
}

const char *mb_intern(mb_index *index, const char *text, size_t length) {
    const mb_index_entry *entry = mb_index_at(index, text, length, 0);
    return entry ? entry->key : NULL;
}

size_t mb_interned_number(const char *interned) {
    return ((const mb_index_entry *)(const void *)(interned - offsetof(mb_index_entry, key)))
        ->number;
}

bool mb_index_add(mb_index *index, const char *name, bool *added, mb_error *error) {
    size_t before = index->count;
    bool ok = entry_of(index, name_lookup(name), 0) || MB_NO_MEMORY(error);
    *added = index->count > before;
    return ok;
}

bool mb_index_find(const mb_index *index, const char *name, size_t *number) {
    lookup key = name_lookup(name);
    const mb_index_entry *entry = index->count > 0 ? *slot_of(index, &key) : NULL;
    if (entry)
        *number = entry->number;
    return entry != NULL;
}

void mb_index_free(mb_index *index) {
    for (size_t i = 0; i < index->count; i++)
        free(index->entries[i]);
    free(index->entries);
    free(index->slots);
    *index = (mb_index){0};
}
