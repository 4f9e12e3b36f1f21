#include "results/rows.h"

#include "results/columns.h"
#include "results/stated.h"
#include "text/csv.h"
#include "text/index.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct mb_rows {
    mb_reader *reader;
    mb_stated stated; /* or else */
    mb_csv *csv;
    size_t places[MB_COLUMNS];
    mb_index pool;
    mb_row row;
    char last[MB_COLUMNS][32]; /* each column's last cell, where that was short */
};

static bool open_csv(mb_rows *rows, const char *path, mb_error *error) {
    const char *required[MB_COLUMNS + 1] = {0};
    for (size_t i = 0, count = 0; i < MB_REQUIRED_COLUMNS; i++)
        if (mb_columns[i].offset != offsetof(mb_row, minimum))
            required[count++] = mb_columns[i].name;
    mb_default_columns(&rows->row);
    rows->row.from_csv = true;
    rows->csv = mb_csv_open(path, required, error);
    for (size_t i = 0; rows->csv && i < MB_COLUMNS; i++)
        rows->places[i] = mb_csv_column(rows->csv, mb_columns[i].name);
    return rows->csv;
}

static bool open_results(mb_rows *rows, const char *path, mb_error *error) {
    rows->reader = mb_reader_open(path, MB_READ_ROWS, error);
    return rows->reader && mb_stated_read(&rows->stated, rows->reader, error);
}

mb_rows *mb_rows_open(const char *path, mb_error *error) {
    mb_rows *rows = calloc(1, sizeof *rows);
    if (rows ? (mb_is_hdf5(path) ? open_results : open_csv)(rows, path, error)
             : MB_NO_MEMORY(error))
        return rows;
    mb_rows_close(rows);
    return NULL;
}

static bool read_text(mb_rows *rows, const mb_column *column, const char *cell, mb_error *error) {
    bool is_name = column->type == MB_COLUMN_TEXT && column->offset < offsetof(mb_row, params);
    if (column->type == MB_COLUMN_TEXT) {
        cell = mb_intern(&rows->pool, cell, strlen(cell));
        if (!cell)
            return MB_NO_MEMORY(error);
    }
    return ((!is_name || mb_check_name(cell, column->name, error)) &&
            mb_column_set_text(column, &rows->row, cell, error)) ||
           mb_csv_blame(rows->csv, error);
}

static bool read_cell(mb_rows *rows, const mb_column *column, size_t place, mb_error *error) {
    const char *cell = mb_csv_text(rows->csv, place);
    if (column->type == MB_COLUMN_TEXT || column->type == MB_COLUMN_WORD)
        return read_text(rows, column, cell, error);
    if (column->type == MB_COLUMN_REAL) {
        /* Excel takes -inf for a formula, and saves its complaint, "#NAME?". */
        double real = NAN;
        bool ok = *cell == '#' || mb_csv_number(rows->csv, place, &real, error);
        mb_column_set_real(column, &rows->row, real);
        return ok;
    }
    int64_t whole = 0;
    bool ok = mb_csv_integer(rows->csv, place, &whole, error);
    mb_column_set_count(column, &rows->row, whole);
    return ok;
}

static bool read_row(mb_rows *rows, mb_error *error) {
    for (size_t i = 0; i < MB_COLUMNS; i++) {
        const char *cell = mb_csv_text(rows->csv, rows->places[i]);
        if (rows->places[i] == MB_CSV_ABSENT || (*cell && strcmp(cell, rows->last[i]) == 0))
            continue;
        size_t length = strlen(cell) < sizeof rows->last[i] ? strlen(cell) : 0;
        *(char *)mempcpy(rows->last[i], cell, length) = '\0';
        if (!read_cell(rows, &mb_columns[i], rows->places[i], error))
            return false;
    }
    if (rows->places[MB_CUT_OFF_COLUMN] == MB_CSV_ABSENT)
        rows->row.outcome.cut_off = mb_met_limit(rows->row.outcome.status);
    if (rows->places[MB_N_FREE_COLUMN] == MB_CSV_ABSENT)
        rows->row.n_free = rows->row.n;
    return mb_check_row(&rows->row, error) || mb_csv_blame(rows->csv, error);
}

bool mb_rows_next(mb_rows *rows, const mb_row **row, mb_error *error) {
    if (rows->reader) {
        const mb_record *record = NULL;
        bool ok = mb_reader_next(rows->reader, &record, error);
        if (record)
            rows->row = mb_stated_row(&rows->stated, &record->row);
        *row = record ? &rows->row : NULL;
        return ok;
    }
    bool more = false;
    bool ok = mb_csv_next(rows->csv, &more, error) && (!more || read_row(rows, error));
    *row = ok && more ? &rows->row : NULL;
    return ok;
}

void mb_rows_close(mb_rows *rows) {
    if (!rows)
        return;
    mb_reader_close(rows->reader);
    mb_stated_free(&rows->stated);
    mb_csv_close(rows->csv);
    mb_index_free(&rows->pool);
    free(rows);
}
