#include "text/buffer.h"

#include "text/array.h"
#include "text/number.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(mb_buffer *buffer, size_t count) {
    if (!buffer->failed && !MB_RESERVE(buffer->data, buffer->capacity, buffer->length + count + 1))
        buffer->failed = true;
    return !buffer->failed;
}

void mb_put_bytes(mb_buffer *buffer, const void *bytes, size_t count) {
    if (!make_room(buffer, count))
        return;
    if (count > 0)
        memcpy(buffer->data + buffer->length, bytes, count);
    buffer->length += count;
    buffer->data[buffer->length] = '\0';
}

void mb_put(mb_buffer *buffer, const char *text) {
    mb_put_bytes(buffer, text, strlen(text));
}

void mb_put_char(mb_buffer *buffer, char c) {
    mb_put_bytes(buffer, &c, 1);
}

void mb_putf(mb_buffer *buffer, const char *format, ...) {
    size_t length = 64;
    while (make_room(buffer, length)) {
        size_t room = buffer->capacity - buffer->length;
        va_list args;
        va_start(args, format);
        int printed = mb_vformat(buffer->data + buffer->length, room, format, args);
        va_end(args);
        buffer->failed = printed < 0;
        length = (size_t)printed;
        if (length < room) {
            buffer->length += length;
            return;
        }
    }
}

void mb_put_number(mb_buffer *buffer, double value) {
    mb_put(buffer, mb_number_text(value).text);
}

const char *mb_buffer_text(const mb_buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

bool mb_buffer_check(const mb_buffer *buffer, mb_error *error) {
    return !buffer->failed || MB_NO_MEMORY(error);
}

void mb_buffer_clear(mb_buffer *buffer) {
    buffer->length = 0;
    if (buffer->data)
        buffer->data[0] = '\0';
}

void mb_buffer_free(mb_buffer *buffer) {
    free(buffer->data);
    *buffer = (mb_buffer){0};
}
