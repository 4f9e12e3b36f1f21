/* The columns of /runs, declared once for the HDF5 file, CSV and JSON. */
#ifndef MB_RESULTS_COLUMNS_H
#define MB_RESULTS_COLUMNS_H

#include "results/record.h"

typedef enum mb_column_type {
    MB_COLUMN_TEXT, /* const char * */
    MB_COLUMN_WORD, /* an enum, stored as its name */
    MB_COLUMN_REAL, /* double */
    MB_COLUMN_COUNT /* int64_t */
} mb_column_type;

typedef struct mb_column {
    const char *name;
    mb_column_type type;
    size_t offset;                  /* of the field */
    const char *(*word)(int value); /* the names of an enum; NULL past the last */
} mb_column;

/* Each release has added its columns at the end. Those of 0.1 are required. */
enum { MB_REQUIRED_COLUMNS = 27, MB_COLUMNS_OF_0_2 = 28, MB_COLUMNS = 43, MB_FIRST_JUDGE = 1 };
enum { MB_CUT_OFF_COLUMN = 38, MB_N_FREE_COLUMN = 40 };
extern const mb_column mb_columns[MB_COLUMNS];

/* Gives the later columns the values that they have in a file without them. Two are left to the
   reader: `cut_off` is mb_met_limit of the status, and `n_free` is n. */
void mb_default_columns(mb_row *row);

const char *mb_minimum_word(int minimum); /* as the column has it; NULL past the last */

/* A column's value in a row: of a text or a word; of a real; of a count. */
const char *mb_column_text(const mb_column *column, const void *row);
double mb_column_real(const mb_column *column, const void *row);
int64_t mb_column_count(const mb_column *column, const void *row);

/* The row borrows a text. A word that the column does not have is an error. */
bool mb_column_set_text(const mb_column *column, void *row, const char *text, mb_error *error);
void mb_column_set_real(const mb_column *column, void *row, double value);
void mb_column_set_count(const mb_column *column, void *row, int64_t value);

/* Refuses a row that no sweep could have made, so that analysis may trust n and the counts. */
bool mb_check_row(const mb_row *row, mb_error *error);

#endif
