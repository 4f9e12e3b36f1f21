/* Writing files so that nothing half-written ever stands under the final name. */
#ifndef MB_TEXT_OUTPUT_H
#define MB_TEXT_OUTPUT_H

#include "text/buffer.h"
#include <stdio.h>

typedef struct mb_output {
    FILE *stream;
    const char *path;
    mb_buffer temporary; /* empty where the stream is standard output, a pipe or a device */
} mb_output;

/* The path must outlive the output. NULL or "-" is standard output. */
bool mb_output_open(mb_output *output, const char *path, mb_error *error);

/* Writes the buffer and empties it. */
bool mb_output_write(mb_output *output, mb_buffer *text, mb_error *error);

/* With `keep`, gives the file its name; otherwise removes it and returns false. */
bool mb_output_close(mb_output *output, bool keep, mb_error *error);

/* The three in one call. */
bool mb_write_file(const char *path, const mb_buffer *text, mb_error *error);

/* mkdir -p */
bool mb_make_folder(const char *path, mb_error *error);

#endif
