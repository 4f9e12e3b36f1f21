#include "plots/words.h"

#include "text/escape.h"
#include "text/utf8.h"
#include <string.h>

enum { WIDTH = 96, DOTS = 3 };

void mb_put_wrapped(mb_buffer *out, const char *text, size_t indent) {
    mb_buffer word = {0};
    size_t column = indent;
    for (bool broken = false; *text; broken = *text == '\n', text += *text != '\0') {
        size_t length = strcspn(text, " \n");
        mb_buffer_clear(&word);
        mb_put_bytes(&word, text, length);
        text += length;
        size_t width = mb_text_width(mb_buffer_text(&word));
        if (broken || (column > indent && column + 1 + width > WIDTH)) {
            mb_putf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            mb_put_char(out, ' ');
            column++;
        }
        mb_put_plain(out, mb_buffer_text(&word));
        column += width;
    }
    mb_put_char(out, '\n');
    out->failed |= word.failed;
    mb_buffer_free(&word);
}

static const char *after_characters(const char *text, size_t count) {
    for (uint32_t code = 0; *text && count > 0; count--) {
        size_t length = mb_utf8_decode(text, SIZE_MAX, &code);
        text += length > 0 ? length : 1;
    }
    return text;
}

void mb_put_shortened(mb_buffer *out, const char *text, size_t most) {
    if (*after_characters(text, most) == '\0') {
        mb_put(out, text);
        return;
    }
    mb_put_bytes(out, text, (size_t)(after_characters(text, most - DOTS) - text));
    mb_put(out, "...");
}
