#include "results/hdf5/info.h"

#include "numerics/elementary_version.h"
#include "text/fail.h"
#include "text/number.h"
#include <inttypes.h>
#include <minbench/minbench.h>
#include <stdlib.h>
#include <string.h>

/* A fixed-length attribute would be limited to 64 KiB, and h5py would not give it as a str. */
static hid_t text_type(H5T_cset_t characters) {
    hid_t type = H5Tcopy(H5T_C_S1);
    if (H5Tset_size(type, H5T_VARIABLE) >= 0 && H5Tset_cset(type, characters) >= 0)
        return type;
    mb_h5_release(type);
    return H5I_INVALID_HID;
}

static bool write_attribute(hid_t file, const char *name, hid_t type, const void *value) {
    hid_t scalar = H5Screate(H5S_SCALAR);
    hid_t attribute = H5Acreate2(file, name, type, scalar, H5P_DEFAULT, H5P_DEFAULT);
    bool ok = H5Awrite(attribute, type, value) >= 0;
    mb_h5_release(attribute);
    mb_h5_release(scalar);
    return ok;
}

static bool write_integer(hid_t file, const char *name, int64_t value) {
    return write_attribute(file, name, H5T_NATIVE_INT64, &value);
}

static bool write_host(hid_t file, const char *host) {
    mb_h5_stream stream;
    size_t one = 1;
    bool ok = mb_h5_create(&stream, (mb_h5_output){.file = file}, "host", text_type(H5T_CSET_UTF8));
    const char **room = ok ? mb_h5_append(&stream, &one) : NULL;
    if (room)
        *room = host;
    ok = room && mb_h5_finish(&stream);
    mb_h5_close(&stream);
    return ok;
}

mb_sleef_name mb_own_sleef(void) {
    mb_sleef_name name;
    mb_format(name.text, sizeof name.text, "%s (%08" PRIx32 ")", mb_sleef_version(),
              mb_elementary_fingerprint());
    return name;
}

bool mb_h5_write_info(hid_t file, const mb_file_info *info) {
    const char *version = MB_VERSION;
    const char *experiment = info->experiment ? info->experiment : "";
    mb_sleef_name own = mb_own_sleef();
    const char *sleef = info->sleef ? info->sleef : own.text;
    hid_t text = text_type(H5T_CSET_UTF8);
    bool ok = write_integer(file, "format_version", MB_FORMAT_VERSION) &&
              write_attribute(file, "minbench_version", text, &version) &&
              write_attribute(file, "sleef_version", text, &sleef) &&
              write_attribute(file, "experiment", text, &experiment);
    mb_h5_release(text);
    if (ok && info->shard_count > 0)
        ok = write_integer(file, "shard_index", info->shard_index) &&
             write_integer(file, "shard_count", info->shard_count);
    return ok && (!info->host || write_host(file, info->host));
}

/* An attribute that holds a single value. */
static hid_t open_attribute(hid_t file, const char *name) {
    hid_t attribute = H5Aopen(file, name, H5P_DEFAULT);
    hid_t space = H5Aget_space(attribute);
    bool single = H5Sget_simple_extent_npoints(space) == 1;
    mb_h5_release(space);
    if (!single)
        mb_h5_release(attribute);
    return single ? attribute : H5I_INVALID_HID;
}

static bool read_integer(hid_t file, const char *name, int64_t *value) {
    hid_t attribute = open_attribute(file, name);
    bool ok = H5Aread(attribute, H5T_NATIVE_INT64, value) >= 0;
    mb_h5_release(attribute);
    return ok;
}

/* Takes a string that the library has allocated. */
static const char *keep(char *text, mb_index *pool) {
    const char *kept = text ? mb_intern(pool, text, strlen(text)) : "";
    H5free_memory(text);
    return kept;
}

static const char *read_text(hid_t file, const char *name, mb_index *pool) {
    hid_t attribute = open_attribute(file, name);
    hid_t stored = H5Aget_type(attribute);
    hid_t type = text_type(H5Tget_cset(stored));
    char *text = NULL;
    bool ok = H5Tis_variable_str(stored) > 0 && H5Aread(attribute, type, &text) >= 0;
    mb_h5_release(type);
    mb_h5_release(stored);
    mb_h5_release(attribute);
    return ok ? keep(text, pool) : NULL;
}

static const char *read_host(hid_t file, mb_index *pool) {
    mb_h5_stream stream;
    size_t count = 0;
    bool ok = mb_h5_open(&stream, file, "host") && stream.total == 1 &&
              mb_h5_read_as(&stream, text_type(H5T_CSET_UTF8));
    char *const *text = ok ? mb_h5_peek(&stream, &count) : NULL;
    const char *host = text ? keep(*text, pool) : NULL;
    mb_h5_close(&stream);
    return host;
}

bool mb_h5_read_info(hid_t file, mb_file_info *info, mb_index *pool, mb_error *error) {
    int64_t format = 0;
    if (H5Aexists(file, "minbench_version") == 0 || H5Aexists(file, "format_version") == 0)
        return MB_BAD_INPUT(error, "is an HDF5 file, but not a minbench results file");
    if (!read_integer(file, "format_version", &format) || format < 1)
        return MB_BAD_INPUT(error, "is damaged: its format_version is not a positive number");
    if (format > MB_FORMAT_VERSION)
        return MB_BAD_INPUT(error,
                            "has format version %" PRId64 ", newer than the %d that minbench %s "
                            "reads; upgrade minbench",
                            format, MB_FORMAT_VERSION, MB_VERSION);
    info->version = read_text(file, "minbench_version", pool);
    info->experiment = read_text(file, "experiment", pool);
    info->sleef =
        H5Aexists(file, "sleef_version") > 0 ? read_text(file, "sleef_version", pool) : "";
    bool ok = info->version && info->experiment && info->sleef;
    if (ok && H5Aexists(file, "shard_count") > 0)
        ok = read_integer(file, "shard_count", &info->shard_count) &&
             read_integer(file, "shard_index", &info->shard_index) && info->shard_index >= 0 &&
             info->shard_index < info->shard_count;
    if (ok && H5Lexists(file, "host", H5P_DEFAULT) > 0) {
        info->host = read_host(file, pool);
        ok = info->host;
    }
    return ok || MB_BAD_INPUT(error, "is damaged: its attributes cannot be read");
}
