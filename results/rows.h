/* The rows of a results file or of its exported CSV, whichever the path holds. */
#ifndef MB_RESULTS_ROWS_H
#define MB_RESULTS_ROWS_H

#include "results/record.h"

typedef struct mb_rows mb_rows;

/* The path must outlive the reader. CSV may come through a pipe. */
mb_rows *mb_rows_open(const char *path, mb_error *error);

/* As mb_reader_next, with the same promise about strings. */
bool mb_rows_next(mb_rows *rows, const mb_row **row, mb_error *error);

void mb_rows_close(mb_rows *rows); /* takes NULL */

#endif
