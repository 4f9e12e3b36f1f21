/* INI text: headings, keys with their values, comments, and values that go on over lines. */
#ifndef MB_TEXT_INI_H
#define MB_TEXT_INI_H

#include "text/ini_value.h"

/* What a kind of file makes of its lines. A callback that returns false has set the error. */
typedef struct mb_ini_format {
    /* [WORD NAME], where the name may be empty. */
    bool (*heading)(void *context, const char *word, const char *name, int line, mb_error *error);
    /* Optional. Checks a key, and chooses the form of its value. */
    bool (*key)(void *context, const char *key, mb_value_form *form, mb_error *error);
    /* The whole value, which is not empty, and may be changed in place. */
    bool (*entry)(void *context, const char *key, char *value, int line, mb_error *error);
    /* Keys are users' names: they may be quoted, only `=` ends one, and a value has one line. */
    bool named_keys;
} mb_ini_format;

/* Errors begin with "PATH:LINE: ". */
bool mb_ini_read(const char *text, const char *path, const mb_ini_format *format, void *context,
                 mb_error *error);

#endif
