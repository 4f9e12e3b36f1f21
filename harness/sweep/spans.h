/* Stretches of a results file's rows, handed out earliest first. */
#ifndef MB_HARNESS_SWEEP_SPANS_H
#define MB_HARNESS_SWEEP_SPANS_H

#include "text/fail.h"
#include <stddef.h>
#include <stdint.h>

typedef struct mb_span {
    int64_t first, end;
    int64_t offset; /* of the batch in the journal, once the runs are made */
} mb_span;

/* A binary heap: items[0] is the earliest. Start from {0}; free `items`. */
typedef struct mb_spans {
    mb_span *items;
    size_t count, capacity;
} mb_spans;

bool mb_spans_push(mb_spans *spans, mb_span span, mb_error *error);
mb_span mb_spans_pop(mb_spans *spans);

/* Pushes to `gaps` the rows before `end` that no span holds. Spans may overlap. */
bool mb_spans_gaps(mb_spans *spans, int64_t end, mb_spans *gaps, mb_error *error);

#endif
