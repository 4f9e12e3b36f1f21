#include "results/analysis/tally.h"

#include "text/array.h"
#include <stdlib.h>
#include <string.h>

static uint32_t *find_slot(const mb_tally *tally, uint64_t key) {
    /* Whole doubles differ only in their high bits, and addresses in their low ones. */
    uint64_t hash = (key ^ key >> 32U) * UINT64_C(0x9E3779B97F4A7C15);
    size_t at = (size_t)(hash >> 32U) & (tally->slot_count - 1);
    while (tally->slots[at] != 0 && tally->entries[tally->slots[at] - 1].key != key)
        at = (at + 1) & (tally->slot_count - 1);
    return &tally->slots[at];
}

static bool double_slots(mb_tally *tally) {
    size_t count = tally->slot_count ? 2 * tally->slot_count : 16;
    uint32_t *slots = count <= UINT32_MAX ? calloc(count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    free(tally->slots);
    tally->slots = slots;
    tally->slot_count = count;
    for (size_t i = 0; i < tally->count; i++)
        *find_slot(tally, tally->entries[i].key) = (uint32_t)i + 1;
    return true;
}

mb_tally_entry *mb_tally_at(mb_tally *tally, uint64_t key, double initial) {
    if (!MB_RESERVE(tally->entries, tally->capacity, tally->count + 1) ||
        (2 * tally->count >= tally->slot_count && !double_slots(tally)))
        return NULL;
    uint32_t *slot = find_slot(tally, key);
    if (*slot == 0) {
        tally->entries[tally->count++] = (mb_tally_entry){key, initial};
        *slot = (uint32_t)tally->count;
    }
    return &tally->entries[*slot - 1];
}

void mb_tally_free(mb_tally *tally) {
    free(tally->entries);
    free(tally->slots);
    *tally = (mb_tally){0};
}

uint64_t mb_key_of(double x) {
    uint64_t key;
    x += 0.0; /* -0 becomes 0 */
    memcpy(&key, &x, sizeof key);
    return key;
}

double mb_key_number(uint64_t key) {
    double x;
    memcpy(&x, &key, sizeof x);
    return x;
}
