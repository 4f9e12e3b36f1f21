/* A growing string. Start from {0}; a failed allocation sticks, so one check at the end does. */
#ifndef MB_TEXT_BUFFER_H
#define MB_TEXT_BUFFER_H

#include "text/fail.h"
#include <stddef.h>

typedef struct mb_buffer {
    char *data; /* ends in a NUL once anything was added */
    size_t length, capacity;
    bool failed;
} mb_buffer;

void mb_put_bytes(mb_buffer *buffer, const void *bytes, size_t count);
void mb_put(mb_buffer *buffer, const char *text);
void mb_put_char(mb_buffer *buffer, char c);

/* printf, with a decimal point in every locale. */
MB_PRINTF(2, 3) void mb_putf(mb_buffer *buffer, const char *format, ...);

/* Text that reads back as the same double. */
void mb_put_number(mb_buffer *buffer, double value);

const char *mb_buffer_text(const mb_buffer *buffer); /* never NULL */
bool mb_buffer_check(const mb_buffer *buffer, mb_error *error);
void mb_buffer_clear(mb_buffer *buffer); /* empties it and keeps the memory */
void mb_buffer_free(mb_buffer *buffer);

#endif
