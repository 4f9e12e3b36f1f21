#include "text/json.h"

#include "text/number.h"
#include <inttypes.h>
#include <math.h>

static void put_string(mb_buffer *out, const char *text) {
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

/* Writes what comes before a value, and returns the buffer for the value itself. */
static mb_buffer *begin_value(mb_json *json, const char *key) {
    if (json->follows)
        mb_put_char(json->out, ',');
    if (json->follows || json->new_line)
        mb_put_char(json->out, json->new_line ? '\n' : ' ');
    if (key) {
        put_string(json->out, key);
        mb_put(json->out, ": ");
    }
    json->follows = true;
    json->new_line = false;
    return json->out;
}

void mb_json_open(mb_json *json, const char *key, char bracket) {
    mb_put_char(begin_value(json, key), bracket);
    json->follows = false;
    json->depth++;
}

void mb_json_close(mb_json *json, char bracket) {
    mb_putf(json->out, "%s%c%s", json->new_line ? "\n" : "", bracket, --json->depth ? "" : "\n");
    json->follows = true;
    json->new_line = false;
}

void mb_json_digits(mb_json *json, const char *key, const char *digits) {
    mb_put(begin_value(json, key), digits);
}

void mb_json_text(mb_json *json, const char *key, const char *text) {
    if (text)
        put_string(begin_value(json, key), text);
    else
        mb_json_digits(json, key, "null");
}

void mb_json_number(mb_json *json, const char *key, double value) {
    mb_json_digits(json, key, isfinite(value) ? mb_number_text(value).text : "null");
}

void mb_json_integer(mb_json *json, const char *key, int64_t value) {
    mb_putf(begin_value(json, key), "%" PRId64, value);
}

void mb_json_flag(mb_json *json, const char *key, bool value) {
    mb_json_digits(json, key, value ? "true" : "false");
}

void mb_json_vector(mb_json *json, const char *key, const double *values, size_t count) {
    if (!values) {
        mb_json_text(json, key, NULL);
        return;
    }
    mb_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++)
        mb_json_number(json, NULL, values[i]);
    mb_json_close(json, ']');
}

void mb_json_matrix(mb_json *json, const char *key, const double *values, size_t rows,
                    size_t columns) {
    if (!values) {
        mb_json_text(json, key, NULL);
        return;
    }
    mb_json_open(json, key, '[');
    for (size_t i = 0; i < rows; i++)
        mb_json_vector(json, NULL, values + i * columns, columns);
    mb_json_close(json, ']');
}
