/* The one hash table. It keeps a copy of each distinct key, numbers the keys from 0 in the order
   in which they came, and holds a value for each. The keys of one index are all of one kind. */
#ifndef MB_TEXT_INDEX_H
#define MB_TEXT_INDEX_H

#include "text/fail.h"
#include <stddef.h>
#include <stdint.h>

/* It stays in place until the index is freed. */
typedef struct mb_index_entry {
    size_t number, length;
    uint64_t hash;
    double value;
    char key[]; /* with a NUL after it */
} mb_index_entry;

/* Start from {0}. */
typedef struct mb_index {
    mb_index_entry **entries; /* by number */
    mb_index_entry **slots;
    size_t count, capacity, slot_count;
} mb_index;

/* The entry of so many bytes, whose value starts from `initial`. NULL when memory is short. */
mb_index_entry *mb_index_at(mb_index *index, const void *key, size_t length, double initial);

/* Doubles as keys. */
mb_index_entry *mb_index_at_real(mb_index *index, double key, double initial);
double mb_index_real(const mb_index_entry *entry);

/* Strings as keys: the index's copy, so that equal strings get equal addresses; and its number. */
const char *mb_intern(mb_index *index, const char *text, size_t length);
size_t mb_interned_number(const char *interned);

/* Names as keys, whose case is ignored. `added` tells whether the name was new. */
bool mb_index_add(mb_index *index, const char *name, bool *added, mb_error *error);
bool mb_index_find(const mb_index *index, const char *name, size_t *number);

void mb_index_free(mb_index *index);

#endif
