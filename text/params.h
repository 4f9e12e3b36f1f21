/* The values of one table of parameters: reading, checking and printing them. */
#ifndef MB_TEXT_PARAMS_H
#define MB_TEXT_PARAMS_H

#include "text/buffer.h"
#include <minbench/param.h>

/* Allocates the defaults. Free them with mb_params_free, after a failure too. */
bool mb_params_new(const mb_param *table, mb_value **values, mb_error *error);
void mb_params_free(const mb_param *table, mb_value *values);

/* Leaves the value as it was when the text is wrong. */
bool mb_param_set(const mb_param *param, const char *text, mb_value *value, mb_error *error);

/* Appends " PREFIXname=value" for each value that differs from its default. */
void mb_params_put(const mb_param *table, const mb_value *values, const char *prefix,
                   mb_buffer *out);

#endif
