/* One-dimensional HDF5 datasets, written and read in order through a buffer. Nothing here fills an
   mb_error: after a failed write errno has the cause, and a failed read means a damaged file. */
#ifndef MB_RESULTS_HDF5_DATASET_H
#define MB_RESULTS_HDF5_DATASET_H

#include <hdf5.h>
#include <stdbool.h>

/* Quietens the library and returns the access properties for our files. */
hid_t mb_h5_access(void);

bool mb_h5_can_compress(void);

/* Closes any identifier; takes the negative one of a failed call, and zero. */
void mb_h5_release(hid_t id);

/* A file that is being written. */
typedef struct mb_h5_output {
    hid_t file;
    bool compressed;
} mb_h5_output;

/* Start from {0}. It owns `type`. */
typedef struct mb_h5_stream {
    hid_t file, dataset, type;
    bool compressed;
    const char *name;
    char *items; /* the buffer */
    size_t item_size, capacity;
    size_t filled, at; /* items in the buffer, and the next one to read */
    hsize_t passed;    /* items of the dataset before the buffer's */
    hsize_t total;     /* items in a dataset that is being read */
} mb_h5_stream;

bool mb_h5_create(mb_h5_stream *stream, mb_h5_output output, const char *name, hid_t type);

/* Room for the next items, of which *count are wanted and at least one is granted. */
void *mb_h5_append(mb_h5_stream *stream, size_t *count);

/* Writes what is left. An empty dataset is made too. */
bool mb_h5_finish(mb_h5_stream *stream);

/* Opening comes first, so that the type in memory can follow the one in the file. */
bool mb_h5_open(mb_h5_stream *stream, hid_t file, const char *name);
bool mb_h5_read_as(mb_h5_stream *stream, hid_t type);

/* The unread items of the buffer, refilled if there are none; *count is 0 at the end. Reading
   moves on by adding to `at`. NULL after a failure. */
const void *mb_h5_peek(mb_h5_stream *stream, size_t *count);
void mb_h5_rewind(mb_h5_stream *stream);

void mb_h5_close(mb_h5_stream *stream);

#endif
