/* Any text as bounds. What is accepted is written, and must read back the same. */
#include "text/bounds.h"

#include "numerics/vector.h"
#include <stdint.h>
#include <stdlib.h>

enum { N = 6 };
static const char *const NAMES[N] = {"x", "y1", "y2", "Z1,2", "7", "inf"};

static bool read_box(const char *text, double box[2 * N]) {
    mb_error error;
    mb_fill(N, -INFINITY, box);
    mb_fill(N, INFINITY, box + N);
    return mb_parse_bounds(text, N, NAMES, box, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    char *text = strndup((const char *)bytes, count);
    double box[2 * N], again[2 * N];
    mb_buffer written = {0};
    if (text && read_box(text, box))
        mb_put_bounds(&written, N, NAMES, box, box + N, SIZE_MAX);
    if (written.length > 0 &&
        !(read_box(written.data, again) && mb_equal((size_t)2 * N, box, again)))
        abort();
    mb_buffer_free(&written);
    free(text);
    return 0;
}
