#include "harness/sweep/spans.h"

#include "text/array.h"
#include <stdlib.h>

bool mb_spans_push(mb_spans *spans, mb_span span, mb_error *error) {
    if (!MB_RESERVE(spans->items, spans->capacity, spans->count + 1))
        return MB_NO_MEMORY(error);
    size_t hole = spans->count++;
    for (; hole > 0 && spans->items[(hole - 1) / 2].first > span.first; hole = (hole - 1) / 2)
        spans->items[hole] = spans->items[(hole - 1) / 2];
    spans->items[hole] = span;
    return true;
}

mb_span mb_spans_pop(mb_spans *spans) {
    mb_span *items = spans->items;
    mb_span earliest = items[0];
    mb_span last = items[--spans->count];
    size_t hole = 0;
    for (size_t child = 1; child < spans->count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < spans->count && items[child + 1].first < items[child].first;
        if (items[child].first >= last.first)
            break;
        items[hole] = items[child];
    }
    items[hole] = last;
    return earliest;
}

static int by_first(const void *a, const void *b) {
    int64_t left = ((const mb_span *)a)->first;
    int64_t right = ((const mb_span *)b)->first;
    return (left > right) - (left < right);
}

/* A sorted array is still a heap. */
bool mb_spans_gaps(mb_spans *spans, int64_t end, mb_spans *gaps, mb_error *error) {
    if (spans->count > 0)
        qsort(spans->items, spans->count, sizeof *spans->items, by_first);
    int64_t covered = 0;
    for (size_t i = 0; i <= spans->count; i++) {
        mb_span next = i < spans->count ? spans->items[i] : (mb_span){end, end, 0};
        if (next.first > covered && !mb_spans_push(gaps, (mb_span){covered, next.first, 0}, error))
            return false;
        covered = next.end > covered ? next.end : covered;
    }
    return true;
}
