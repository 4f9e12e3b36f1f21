/* CSV, read as spreadsheets save it and written so that they run none of it. */
#ifndef MB_TEXT_CSV_H
#define MB_TEXT_CSV_H

#include "text/buffer.h"
#include <stdint.h>

/* Appends one text cell, quoted if need be. A text that a spreadsheet would take for a formula gets
   an apostrophe in front, which the reader takes off again. Numbers go in by mb_put_number. */
void mb_csv_put(mb_buffer *out, const char *text);

/* A reader. It takes any encoding of text/decode.h; commas, semicolons, tabs or bars; lines above
   the header; empty rows. A large UTF-8 file is read in constant memory. */
typedef struct mb_csv mb_csv;

/* The header is the first row that has all the `required` names, a list that ends in NULL. Names
   ignore case. The path must outlive the reader. */
mb_csv *mb_csv_open(const char *path, const char *const *required, mb_error *error);

/* The same for bytes in memory, which are copied; `name` stands for the path in errors. */
mb_csv *mb_csv_from(const char *name, const void *bytes, size_t count, const char *const *required,
                    mb_error *error);
void mb_csv_close(mb_csv *csv); /* takes NULL */

#define MB_CSV_ABSENT SIZE_MAX
size_t mb_csv_column(const mb_csv *csv, const char *name);
const char *mb_csv_heading(const mb_csv *csv, size_t column); /* NULL past the last */

/* Moves to the next row that is not empty:

       while ((ok = mb_csv_next(csv, &more, error)) && more) */
bool mb_csv_next(mb_csv *csv, bool *more, mb_error *error);

/* A cell of this row, until the next; "" for an absent column or past the end of a short row. */
const char *mb_csv_text(const mb_csv *csv, size_t column);

/* These take a decimal comma and grouped thousands, and refuse "1,234" if nothing in the file shows
   which it is. An empty cell is NaN to the first and an error to the second. Errors give the path,
   the line and the column. */
bool mb_csv_number(mb_csv *csv, size_t column, double *value, mb_error *error);
bool mb_csv_integer(mb_csv *csv, size_t column, int64_t *value, mb_error *error);

/* Puts "PATH:LINE: " of this row in front of the error, and returns false. */
bool mb_csv_blame(const mb_csv *csv, mb_error *error);

#endif
