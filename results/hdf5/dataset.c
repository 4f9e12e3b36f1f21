#include "results/hdf5/dataset.h"

#include <stdlib.h>

/* The buffer is one chunk. */
enum { BUFFER_BYTES = 256 * 1024, DEFLATE_LEVEL = 4 };

hid_t mb_h5_access(void) {
    /* The exit handler would flush a parent's file from a forked worker, and it crashes on a file
       that could not be closed for lack of space. */
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    /* The 1.8 layout has checksums on its metadata. There is no chunk cache, as we buffer. */
    bool ok = H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18) >= 0 &&
              H5Pset_cache(access, 0, 0, 0, 1) >= 0;
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && H5_VERSION_LE(1, 10, 99))
    /* A file never changes under its final name, and network file systems refuse the locks. */
    ok = ok && H5Pset_file_locking(access, false, true) >= 0;
#endif
    if (!ok)
        mb_h5_release(access);
    return ok ? access : H5I_INVALID_HID;
}

bool mb_h5_can_compress(void) {
    mb_h5_release(mb_h5_access()); /* which must be the library's first call */
    return H5Zfilter_avail(H5Z_FILTER_DEFLATE) > 0;
}

void mb_h5_release(hid_t id) {
    if (id > 0)
        H5Idec_ref(id);
}

static bool take_type(mb_h5_stream *stream, hid_t type, size_t least_items) {
    stream->type = type;
    stream->item_size = type > 0 ? H5Tget_size(type) : 0;
    if (stream->item_size == 0)
        return false;
    stream->capacity = BUFFER_BYTES / stream->item_size;
    if (stream->capacity < least_items)
        stream->capacity = least_items;
    stream->items = calloc(stream->capacity, stream->item_size);
    return stream->items;
}

/* Moves the buffer's items to or from their place in the dataset. */
static bool transfer(mb_h5_stream *stream, bool writing) {
    hsize_t count = stream->filled;
    hid_t memory = H5Screate_simple(1, &count, NULL);
    hid_t file = H5Dget_space(stream->dataset);
    herr_t status = H5Sselect_hyperslab(file, H5S_SELECT_SET, &stream->passed, NULL, &count, NULL);
    if (status >= 0 && writing)
        status = H5Dwrite(stream->dataset, stream->type, memory, file, H5P_DEFAULT, stream->items);
    else if (status >= 0)
        status = H5Dread(stream->dataset, stream->type, memory, file, H5P_DEFAULT, stream->items);
    mb_h5_release(file);
    mb_h5_release(memory);
    return status >= 0;
}

bool mb_h5_create(mb_h5_stream *stream, mb_h5_output output, const char *name, hid_t type) {
    *stream = (mb_h5_stream){.file = output.file, .compressed = output.compressed, .name = name};
    return take_type(stream, type, 1);
}

/* The seal covers everything for us, and Fletcher's checksum serves other readers. On long plain
   datasets it is left out, since there it adds half to the time of a sweep of short runs. */
static bool set_chunks(hid_t creation, hsize_t items, bool grows, bool compressed) {
    return H5Pset_chunk(creation, 1, &items) >= 0 &&
           H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER) >= 0 &&
           (!compressed ||
            (H5Pset_shuffle(creation) >= 0 && H5Pset_deflate(creation, DEFLATE_LEVEL) >= 0)) &&
           ((grows && !compressed) || H5Pset_fletcher32(creation) >= 0);
}

/* A dataset that ends within its first buffer has one chunk of its own size, which keeps files
   small. HDF5 cannot filter strings of variable length. */
static bool make_dataset(mb_h5_stream *stream, bool grows) {
    hsize_t count = stream->filled;
    hsize_t most = grows ? H5S_UNLIMITED : count;
    hid_t space = H5Screate_simple(1, &count, &most);
    hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    bool chunked = count > 0 && H5Tis_variable_str(stream->type) == 0;
    if (H5Pset_obj_track_times(creation, false) >= 0 &&
        (!chunked || set_chunks(creation, count, grows, stream->compressed)))
        stream->dataset = H5Dcreate2(stream->file, stream->name, stream->type, space, H5P_DEFAULT,
                                     creation, H5P_DEFAULT);
    mb_h5_release(creation);
    mb_h5_release(space);
    return stream->dataset > 0;
}

static bool flush(mb_h5_stream *stream, bool more_follows) {
    hsize_t end = stream->passed + stream->filled;
    bool ok = stream->dataset > 0 ? H5Dset_extent(stream->dataset, &end) >= 0
                                  : make_dataset(stream, more_follows);
    ok = ok && (stream->filled == 0 || transfer(stream, true));
    stream->passed = end;
    stream->filled = 0;
    return ok;
}

void *mb_h5_append(mb_h5_stream *stream, size_t *count) {
    if (stream->filled == stream->capacity && !flush(stream, true))
        return NULL;
    if (*count > stream->capacity - stream->filled)
        *count = stream->capacity - stream->filled;
    void *room = stream->items + stream->filled * stream->item_size;
    stream->filled += *count;
    return room;
}

bool mb_h5_finish(mb_h5_stream *stream) {
    return flush(stream, false);
}

bool mb_h5_open(mb_h5_stream *stream, hid_t file, const char *name) {
    *stream = (mb_h5_stream){.file = file, .name = name};
    stream->dataset = H5Dopen2(file, name, H5P_DEFAULT);
    hid_t space = H5Dget_space(stream->dataset);
    bool ok = H5Sget_simple_extent_ndims(space) == 1 &&
              H5Sget_simple_extent_dims(space, &stream->total, NULL) == 1;
    mb_h5_release(space);
    return ok;
}

bool mb_h5_read_as(mb_h5_stream *stream, hid_t type) {
    /* Whole chunks, lest one be checked and inflated again and again. */
    hid_t creation = H5Dget_create_plist(stream->dataset);
    hsize_t chunk = 1;
    if (H5Pget_layout(creation) != H5D_CHUNKED || H5Pget_chunk(creation, 1, &chunk) != 1 ||
        chunk < 1 || chunk > BUFFER_BYTES)
        chunk = 1;
    stream->compressed =
        H5Pget_filter_by_id2(creation, H5Z_FILTER_DEFLATE, NULL, NULL, NULL, 0, NULL, NULL) >= 0;
    mb_h5_release(creation);
    return take_type(stream, type, (size_t)chunk);
}

const void *mb_h5_peek(mb_h5_stream *stream, size_t *count) {
    if (stream->at == stream->filled) {
        stream->passed += stream->filled;
        hsize_t left = stream->total - stream->passed;
        stream->filled = left < stream->capacity ? (size_t)left : stream->capacity;
        stream->at = 0;
        if (stream->filled > 0 && !transfer(stream, false))
            return NULL;
    }
    *count = stream->filled - stream->at;
    return stream->items + stream->at * stream->item_size;
}

void mb_h5_rewind(mb_h5_stream *stream) {
    stream->passed = 0;
    stream->filled = stream->at = 0;
}

void mb_h5_close(mb_h5_stream *stream) {
    mb_h5_release(stream->dataset);
    mb_h5_release(stream->type);
    free(stream->items);
    *stream = (mb_h5_stream){0};
}
