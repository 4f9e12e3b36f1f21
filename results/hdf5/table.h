/* The compound datasets that hold text: /runs, /skipped and /causes. Each string column is as wide
   as its longest entry, so widths depend on the content alone. */
#ifndef MB_RESULTS_HDF5_TABLE_H
#define MB_RESULTS_HDF5_TABLE_H

#include "results/columns.h"
#include "results/hdf5/dataset.h"
#include "text/index.h"

typedef struct mb_cause {
    int64_t run;
    const char *cause;
} mb_cause;

typedef struct mb_h5_table {
    const char *name;
    const mb_column *columns;
    size_t column_count;
    size_t widths[MB_COLUMNS];
    mb_h5_stream stream;
} mb_h5_table;

mb_h5_table mb_h5_runs(void);    /* of mb_row */
mb_h5_table mb_h5_skipped(void); /* of mb_skip */
mb_h5_table mb_h5_causes(void);  /* of mb_cause */

/* Writing: fit every row, create, put every row, then finish the stream. */
void mb_h5_table_fit(mb_h5_table *table, const void *row);
bool mb_h5_table_create(mb_h5_table *table, mb_h5_output output);
bool mb_h5_table_put(mb_h5_table *table, const void *row);

/* Reading. Columns are found by name, and any others are ignored. */
bool mb_h5_table_open(mb_h5_table *table, hid_t file, mb_error *error);

/* The next row, which must exist. Pass the same `row` every time, as what has not changed since the
   last one is not set again. */
bool mb_h5_table_get(mb_h5_table *table, void *row, mb_index *pool, mb_error *error);

#endif
