/* JSON values. */
#ifndef MB_TEXT_JSON_H
#define MB_TEXT_JSON_H

#include "text/buffer.h"

void mb_json_string(mb_buffer *out, const char *text); /* null for NULL */

/* Here and below, a number that is not finite is null. */
void mb_json_vector(mb_buffer *out, const double *values, size_t count);
void mb_json_matrix(mb_buffer *out, const double *values, size_t rows, size_t columns);

/* The name of an object's member and its colon, after a comma unless the object just opened. */
void mb_json_key(mb_buffer *out, const char *key);

/* A whole member. */
void mb_json_text_member(mb_buffer *out, const char *key, const char *text);
void mb_json_number_member(mb_buffer *out, const char *key, double value);

#endif
