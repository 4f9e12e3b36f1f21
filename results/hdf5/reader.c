#include "results/hdf5/info.h"
#include "results/hdf5/seal.h"
#include "results/hdf5/table.h"
#include "results/hdf5/traces.h"
#include "text/array.h"
#include "text/fail.h"
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct mb_reader {
    const char *path;
    hid_t file;
    unsigned parts;
    mb_index pool;
    mb_file_info info;
    mb_skip *skips;
    size_t skip_count, skip_capacity;
    mb_h5_table runs, causes;
    mb_h5_stream traces, points, timings;

    int64_t next_run;
    mb_record record;
    mb_trace_array trace;
    double *x;
    size_t x_capacity;
    mb_cause cause; /* the next one, which has been read ahead */
    hsize_t causes_read;
    mb_index cause_pool;
};

bool mb_is_hdf5(const char *path) {
    static const char SIGNATURE[8] = "\211HDF\r\n\032\n";
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    char head[sizeof SIGNATURE];
    bool is_hdf5 = fread(head, sizeof head, 1, file) == 1 && !memcmp(head, SIGNATURE, sizeof head);
    (void)fclose(file); /* only read */
    return is_hdf5;
}

static bool open_file(mb_reader *reader, const char *path, mb_error *error) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return MB_FAIL_SYSTEM(error, "read", path);
    if (!S_ISREG(status.st_mode))
        return MB_FAIL(error, MB_ERR_IO, "cannot read '%s': it is not a regular file", path);
    if (!mb_check_seal(path, error))
        return false;
    hid_t properties = mb_h5_access();
    /* We write the layout of 1.8, but another tool may have rewritten the file in any. */
    if (H5Pset_libver_bounds(properties, H5F_LIBVER_EARLIEST, H5F_LIBVER_LATEST) >= 0)
        reader->file = H5Fopen(path, H5F_ACC_RDONLY, properties);
    mb_h5_release(properties);
    if (reader->file > 0)
        return true;
    if (mb_is_hdf5(path))
        return MB_BAD_INPUT(error, "'%s' is truncated or damaged: HDF5 cannot open it", path);
    return MB_BAD_INPUT(error, "'%s' is %s, not an HDF5 results file", path,
                        status.st_size == 0 ? "empty" : "another kind of file");
}

static bool read_skips(mb_reader *reader, mb_error *error) {
    mb_h5_table table = mb_h5_skipped();
    mb_skip skip = {0};
    bool ok = mb_h5_table_open(&table, reader->file, error);
    while (ok && reader->skip_count < table.stream.total) {
        ok = mb_h5_table_get(&table, &skip, &reader->pool, error) &&
             (MB_RESERVE(reader->skips, reader->skip_capacity, reader->skip_count + 1) ||
              MB_NO_MEMORY(error));
        if (ok)
            reader->skips[reader->skip_count++] = skip;
    }
    mb_h5_close(&table.stream);
    return ok;
}

static bool open_reals(mb_h5_stream *stream, hid_t file, const char *name, mb_error *error) {
    return (mb_h5_open(stream, file, name) && mb_h5_read_as(stream, H5Tcopy(H5T_NATIVE_DOUBLE))) ||
           MB_BAD_INPUT(error, "/%s is missing or is not an array", name);
}

static bool open_datasets(mb_reader *reader, mb_error *error) {
    reader->runs = mb_h5_runs();
    reader->causes = mb_h5_causes();
    return mb_h5_table_open(&reader->runs, reader->file, error) &&
           (mb_h5_traces_open(&reader->traces, reader->file) ||
            MB_BAD_INPUT(error, "/traces is missing or lacks a column")) &&
           open_reals(&reader->points, reader->file, "points", error) &&
           mb_h5_table_open(&reader->causes, reader->file, error) &&
           (!reader->info.host || open_reals(&reader->timings, reader->file, "timings", error)) &&
           read_skips(reader, error);
}

static bool open_reader(mb_reader *reader, const char *path, mb_error *error) {
    reader->path = mb_intern(&reader->pool, path, strlen(path));
    if (!reader->path)
        return MB_NO_MEMORY(error);
    if (!open_file(reader, path, error))
        return false;
    if (!mb_h5_read_info(reader->file, &reader->info, &reader->pool, error))
        return MB_FAIL_AT(error, "'%s' ", path);
    if (!open_datasets(reader, error))
        return MB_FAIL_AT(error, "'%s' is damaged: ", path);
    reader->info.compressed = reader->runs.stream.compressed;
    reader->info.long_counts = mb_h5_traces_are_wide(&reader->traces);
    /* Release 0.1 wrote none. */
    reader->info.lost_checksum = !mb_has_seal(path) && strcmp(reader->info.version, "0.1.0") != 0;
    return true;
}

mb_reader *mb_reader_open(const char *path, unsigned parts, mb_error *error) {
    mb_reader *reader = calloc(1, sizeof *reader);
    if (!(reader ? open_reader(reader, path, error) : MB_NO_MEMORY(error))) {
        mb_reader_close(reader);
        return NULL;
    }
    mb_reader_rewind(reader, parts);
    return reader;
}

void mb_reader_close(mb_reader *reader) {
    if (!reader)
        return;
    mb_h5_close(&reader->runs.stream);
    mb_h5_close(&reader->causes.stream);
    mb_h5_close(&reader->traces);
    mb_h5_close(&reader->points);
    mb_h5_close(&reader->timings);
    mb_h5_release(reader->file);
    mb_index_free(&reader->pool);
    mb_index_free(&reader->cause_pool);
    free(reader->skips);
    free(reader->trace.points);
    free(reader->x);
    free(reader);
}

bool mb_lost_checksum(const char *path) {
    if (!mb_is_hdf5(path) || mb_has_seal(path))
        return false;
    mb_reader *reader = mb_reader_open(path, MB_READ_ROWS, NULL);
    bool lost = reader && reader->info.lost_checksum;
    mb_reader_close(reader);
    return lost;
}

const mb_file_info *mb_reader_info(const mb_reader *reader) {
    return &reader->info;
}

size_t mb_reader_columns(const mb_reader *reader) {
    return reader->runs.column_count;
}

size_t mb_reader_runs(const mb_reader *reader) {
    return (size_t)reader->runs.stream.total;
}

const mb_skip *mb_reader_skips(const mb_reader *reader, size_t *count) {
    *count = reader->skip_count;
    return reader->skips;
}

void mb_reader_rewind(mb_reader *reader, unsigned parts) {
    mb_h5_rewind(&reader->runs.stream);
    mb_h5_rewind(&reader->causes.stream);
    mb_h5_rewind(&reader->traces);
    mb_h5_rewind(&reader->points);
    mb_h5_rewind(&reader->timings);
    reader->parts = parts;
    reader->next_run = 0;
    reader->record = (mb_record){.cause = "", .seconds = NAN};
    mb_default_columns(&reader->record.row);
    reader->cause.run = -1;
    reader->causes_read = 0;
}

static bool get_reals(mb_h5_stream *stream, double *values, size_t wanted, mb_error *error) {
    while (wanted > 0) {
        size_t count = 0;
        const double *items = mb_h5_peek(stream, &count);
        if (!items || count == 0)
            return MB_BAD_INPUT(error, "/%s is too short or cannot be read", stream->name);
        count = count < wanted ? count : wanted;
        memcpy(values, items, count * sizeof *values);
        stream->at += count;
        values += count;
        wanted -= count;
    }
    return true;
}

static bool get_notes(mb_reader *reader, mb_error *error) {
    mb_h5_stream *causes = &reader->causes.stream;
    while (reader->cause.run < reader->next_run && reader->causes_read < causes->total) {
        if (causes->at == causes->filled) /* no later cause refers to those of a spent buffer */
            mb_index_free(&reader->cause_pool);
        if (!mb_h5_table_get(&reader->causes, &reader->cause, &reader->cause_pool, error))
            return false;
        reader->causes_read++;
    }
    reader->record.cause = reader->cause.run == reader->next_run ? reader->cause.cause : "";
    return !reader->info.host || get_reals(&reader->timings, &reader->record.seconds, 1, error);
}

static bool get_record(mb_reader *reader, mb_error *error) {
    mb_record *record = &reader->record;
    if (!mb_h5_table_get(&reader->runs, &record->row, &reader->pool, error))
        return false;
    if (mb_reader_columns(reader) <= MB_CUT_OFF_COLUMN)
        record->row.outcome.cut_off = mb_met_limit(record->row.outcome.status);
    if (mb_reader_columns(reader) <= MB_N_FREE_COLUMN)
        record->row.n_free = record->row.n;
    if (!mb_check_row(&record->row, error))
        return false;
    if (reader->parts & MB_READ_TRACES) {
        if (!mb_h5_traces_get(&reader->traces, reader->next_run, &reader->trace, error))
            return false;
        record->trace = reader->trace.points;
        record->trace_length = reader->trace.count;
    }
    if (reader->parts & MB_READ_POINTS) {
        if (!MB_RESERVE(reader->x, reader->x_capacity, (size_t)record->row.n))
            return MB_NO_MEMORY(error);
        if (!get_reals(&reader->points, reader->x, (size_t)record->row.n, error))
            return false;
        record->x = reader->x;
    }
    return !(reader->parts & MB_READ_NOTES) || get_notes(reader, error);
}

bool mb_reader_next(mb_reader *reader, const mb_record **record, mb_error *error) {
    *record = NULL;
    if ((size_t)reader->next_run == mb_reader_runs(reader))
        return true;
    if (!get_record(reader, error))
        return MB_FAIL_AT(error, "'%s' is damaged at run %zu: ", reader->path,
                          (size_t)reader->next_run);
    reader->next_run++;
    *record = &reader->record;
    return true;
}
