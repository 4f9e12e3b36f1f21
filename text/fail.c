#include "text/fail.h"

#include "text/utf8.h"
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message that overflows ends in an ellipsis, on a whole character. */
static void mark_cut(mb_error *error) {
    size_t end = mb_utf8_span(error->message, sizeof error->message - sizeof "...");
    memcpy(error->message + end, "...", sizeof "...");
}

void mb_error_set(mb_error *error, mb_code code, const char *format, ...) {
    if (!error)
        return;
    va_list args;
    va_start(args, format);
    int length = vsnprintf(error->message, sizeof error->message, format, args);
    va_end(args);
    error->code = code;
    mb_utf8_mend(error->message); /* a quoted text may be any bytes, or cut inside a character */
    if (length >= (int)sizeof error->message)
        mark_cut(error);
}

void mb_error_prefix(mb_error *error, const char *format, ...) {
    if (!error)
        return;
    mb_error cause = *error;
    char place[sizeof error->message / 2];
    va_list args;
    va_start(args, format);
    int length = vsnprintf(place, sizeof place, format, args);
    va_end(args);
    if (length >= 0)
        mb_error_set(error, cause.code, "%s%s", place, cause.message);
}

void mb_error_system(mb_error *error, const char *verb, const char *path) {
    char text[128];
    mb_error_set(error, MB_ERR_IO, "cannot %s '%s': %s", verb, path,
                 strerror_r(errno, text, sizeof text));
}
