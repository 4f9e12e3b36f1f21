/* The text of a value: comments and quotes, coming in and going out. */
#ifndef MB_TEXT_INI_VALUE_H
#define MB_TEXT_INI_VALUE_H

#include "text/blanks.h"
#include "text/buffer.h"

typedef enum mb_value_form {
    MB_FORM_TEXT,
    MB_FORM_NUMBERS, /* a semicolon before a number separates, and begins no comment */
    MB_FORM_BOUNDS,  /* likewise before a relation, so that no bound is lost */
    MB_FORM_NAMES,   /* quotes may belong to an item, so they stay */
    MB_FORM_COMMAND  /* likewise to a word */
} mb_value_form;

/* Removes a comment from the end, and the blanks around what is left. */
void mb_value_uncomment(char *value, mb_value_form form);

/* Removes a trailing comma and the quotes around the whole, as far as the form allows. */
void mb_value_tidy(char *value, mb_value_form form);

/* Whether quotes can protect the text, where it needs them. */
bool mb_value_quotable(const char *text);

/* Write a value, and a name in a list or a heading, so that they read back the same. */
void mb_put_value(mb_buffer *out, const char *value, mb_value_form form);
void mb_put_name(mb_buffer *out, const char *name);

#endif
