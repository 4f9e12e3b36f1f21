#include "text/utf8.h"

#include <stdbool.h>
#include <string.h>

size_t mb_utf8_decode(const char *bytes, size_t count, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *at = (const unsigned char *)bytes;
    *code = at[0];
    if (at[0] < 0x80)
        return 1;
    size_t length = at[0] < 0xE0 ? 2 : at[0] < 0xF0 ? 3 : 4;
    if (at[0] < 0xC2 || at[0] > 0xF4 || length > count)
        return 0;
    *code &= 0xFFU >> (length + 1);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0U) != 0x80)
            return 0;
        *code = *code << 6U | (at[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* Whether all eight bytes lie between 1 and 127. */
static bool is_plain_word(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return ((word | (word - UINT64_C(0x0101010101010101))) & UINT64_C(0x8080808080808080)) == 0;
}

size_t mb_utf8_span(const void *bytes, size_t count) {
    const char *text = bytes;
    size_t span = 0;
    uint32_t code = 0;
    for (size_t step = 1; step > 0 && span < count && text[span]; span += step)
        step = count - span >= 8 && is_plain_word(text + span)
                   ? 8
                   : mb_utf8_decode(text + span, count - span, &code);
    return span;
}

void mb_utf8_mend(char *text) {
    for (char *end = text + strlen(text); (text += mb_utf8_span(text, (size_t)(end - text))) < end;)
        *text = '?';
}
