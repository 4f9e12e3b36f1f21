#include "text/json.h"

#include <math.h>

void mb_json_string(mb_buffer *out, const char *text) {
    if (!text) {
        mb_put(out, "null");
        return;
    }
    mb_put_char(out, '"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            mb_putf(out, "\\%c", *text);
        else if ((unsigned char)*text < 0x20)
            mb_putf(out, "\\u%04x", (unsigned)*text);
        else
            mb_put_char(out, *text);
    }
    mb_put_char(out, '"');
}

static void put_number(mb_buffer *out, double value) {
    if (isfinite(value))
        mb_put_number(out, value);
    else
        mb_put(out, "null");
}

void mb_json_vector(mb_buffer *out, const double *values, size_t count) {
    mb_put_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        mb_put(out, i ? ", " : "");
        put_number(out, values[i]);
    }
    mb_put_char(out, ']');
}

void mb_json_matrix(mb_buffer *out, const double *values, size_t rows, size_t columns) {
    mb_put_char(out, '[');
    for (size_t i = 0; i < rows; i++) {
        mb_put(out, i ? ", " : "");
        mb_json_vector(out, values + i * columns, columns);
    }
    mb_put_char(out, ']');
}

void mb_json_key(mb_buffer *out, const char *key) {
    if (out->length == 0 || out->data[out->length - 1] != '{')
        mb_put(out, ", ");
    mb_json_string(out, key);
    mb_put(out, ": ");
}

void mb_json_text_member(mb_buffer *out, const char *key, const char *text) {
    mb_json_key(out, key);
    mb_json_string(out, text);
}

void mb_json_number_member(mb_buffer *out, const char *key, double value) {
    mb_json_key(out, key);
    put_number(out, value);
}
