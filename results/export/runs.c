/* /runs as CSV and as JSON. */
#include "results/columns.h"
#include "results/export/formats.h"
#include "text/csv.h"
#include "text/json.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>

/* Most numbers are those of the row before, so their digits are kept. */
typedef struct spelling {
    mb_json *json; /* NULL for CSV */
    size_t columns;
    bool begun;
    mb_row last;
    mb_digits digits[MB_COLUMNS];
} spelling;

static const char *number_text(spelling *state, size_t index, const mb_row *row) {
    const mb_column *column = &mb_columns[index];
    mb_digits *digits = &state->digits[index];
    if (column->type == MB_COLUMN_REAL) {
        double value = mb_column_real(column, row);
        if (state->json && !isfinite(value))
            return "null";
        if (!state->begun || value == 0 || value != mb_column_real(column, &state->last))
            *digits = mb_number_text(value);
    } else {
        int64_t value = mb_column_count(column, row);
        if (!state->begun || value != mb_column_count(column, &state->last))
            mb_format(digits->text, sizeof digits->text, "%" PRId64, value);
    }
    return digits->text;
}

static void put_columns(mb_buffer *out, spelling *state, const mb_row *row) {
    for (size_t i = 0; i < state->columns; i++) {
        const mb_column *column = &mb_columns[i];
        bool is_text = column->type == MB_COLUMN_TEXT || column->type == MB_COLUMN_WORD;
        const char *cell = is_text ? mb_column_text(column, row) : number_text(state, i, row);
        if (state->json) {
            (is_text ? mb_json_text : mb_json_digits)(state->json, column->name, cell);
        } else {
            (is_text ? mb_csv_put : mb_put)(out, cell);
            mb_put_char(out, i + 1 < state->columns ? ',' : '\n');
        }
    }
    state->last = *row;
    state->begun = true;
}

static bool put_csv_row(mb_exporter *exporter, const mb_record *record, void *state) {
    put_columns(&exporter->text, state, &record->row);
    return true;
}

bool mb_export_csv(mb_exporter *exporter, mb_error *error) {
    size_t columns = mb_reader_columns(exporter->reader);
    for (size_t i = 0; i < columns; i++)
        mb_putf(&exporter->text, "%s%c", mb_columns[i].name, i + 1 < columns ? ',' : '\n');
    return mb_export_each(exporter, MB_READ_ROWS, put_csv_row, &(spelling){.columns = columns},
                          error);
}

static bool put_json_row(mb_exporter *exporter, const mb_record *record, void *context) {
    spelling *state = context;
    mb_json *json = state->json;
    mb_json_open(json, NULL, '{');
    put_columns(&exporter->text, state, &record->row);
    mb_json_vector(json, "x", record->x, (size_t)record->row.n);
    mb_json_text(json, "cause", *record->cause ? record->cause : NULL);
    mb_json_number(json, "seconds", record->seconds);
    mb_json_close(json, '}');
    json->new_line = true;
    return true;
}

bool mb_export_json(mb_exporter *exporter, mb_error *error) {
    mb_json json = {.out = &exporter->text};
    mb_json_open(&json, NULL, '[');
    json.new_line = true;
    bool ok = mb_export_each(
        exporter, MB_READ_POINTS | MB_READ_NOTES, put_json_row,
        &(spelling){.json = &json, .columns = mb_reader_columns(exporter->reader)}, error);
    mb_json_close(&json, ']');
    return ok;
}
