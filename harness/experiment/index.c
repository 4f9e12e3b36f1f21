#include "harness/experiment/index.h"

#include "text/names.h"
#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct node {
    const char *name;
    size_t number;
    char copy[];
} node;

static int by_name(const void *a, const void *b) {
    const char *left = ((const node *)a)->name;
    const char *right = ((const node *)b)->name;
    for (; *left && mb_lower(*left) == mb_lower(*right); left++)
        right++;
    return mb_lower(*left) - mb_lower(*right);
}

bool mb_index_find(const mb_index *index, const char *name, size_t *number) {
    node sought = {.name = name};
    node **found = tfind(&sought, &index->root, by_name);
    if (found)
        *number = (*found)->number;
    return found != NULL;
}

bool mb_index_add(mb_index *index, const char *name, bool *added, mb_error *error) {
    size_t number = 0;
    *added = !mb_index_find(index, name, &number);
    if (!*added)
        return true;
    size_t size = strlen(name) + 1;
    node *fresh = malloc(sizeof *fresh + size);
    if (!fresh)
        return MB_NO_MEMORY(error);
    fresh->name = memcpy(fresh->copy, name, size);
    fresh->number = index->count;
    if (!tsearch(fresh, &index->root, by_name)) {
        free(fresh);
        return MB_NO_MEMORY(error);
    }
    index->count++;
    return true;
}

void mb_index_free(mb_index *index) {
    tdestroy(index->root, free);
    *index = (mb_index){0};
}
