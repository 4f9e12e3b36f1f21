/* Writing JSON. Each value is a member of the open object under `key`; with a NULL key it is an
   item of the open array, or the whole. A number that is not finite is null. */
#ifndef MB_TEXT_JSON_H
#define MB_TEXT_JSON_H

#include "text/buffer.h"
#include <stdint.h>

/* Start from {out}. The buffer may be written out and emptied between calls. */
typedef struct mb_json {
    mb_buffer *out;
    size_t depth;
    bool follows;  /* the next value needs a comma */
    bool new_line; /* and begins a line, if the caller sets this */
} mb_json;

/* The bracket is '{' or '[', and its mate. A line end follows the outermost. */
void mb_json_open(mb_json *json, const char *key, char bracket);
void mb_json_close(mb_json *json, char bracket);

void mb_json_text(mb_json *json, const char *key, const char *text); /* null for NULL */
void mb_json_number(mb_json *json, const char *key, double value);
void mb_json_integer(mb_json *json, const char *key, int64_t value);
void mb_json_flag(mb_json *json, const char *key, bool value);

/* A number that is already spelt out. */
void mb_json_digits(mb_json *json, const char *key, const char *digits);

/* Null for NULL. */
void mb_json_vector(mb_json *json, const char *key, const double *values, size_t count);
void mb_json_matrix(mb_json *json, const char *key, const double *values, size_t rows,
                    size_t columns);

#endif
