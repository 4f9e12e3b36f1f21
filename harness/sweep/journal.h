/* The file of batches that holds finished work until the results file stands. HDF5 cannot be
   appended to safely; this can, since a torn batch fails its checksum and is cut off. */
#ifndef MB_HARNESS_SWEEP_JOURNAL_H
#define MB_HARNESS_SWEEP_JOURNAL_H

#include "harness/sweep/batch.h"

typedef struct mb_journal {
    int fd;
    mb_buffer path;
    int64_t size;
    bool nameless;
} mb_journal;

/* Where the first batch stands. */
enum { MB_JOURNAL_BEGIN = 24 };

/* Opens OUTPUT.journal, making it if need be, and locks it against every other sweep. */
bool mb_journal_open(mb_journal *journal, const char *output, mb_error *error);

/* A journal beside the output that has no name, and so vanishes however the process ends. */
bool mb_journal_open_scratch(mb_journal *journal, const char *output, mb_error *error);

/* Removes the file unless it is to be kept and holds work. Takes one that failed to open. */
void mb_journal_close(mb_journal *journal, bool keep);

bool mb_journal_append(mb_journal *journal, const mb_buffer *batches, mb_error *error);
bool mb_journal_cut(mb_journal *journal, int64_t size, mb_error *error);

/* A part of the file, read ahead by `reach` bytes. Start from {.reach = ...}; free `bytes`. */
typedef struct mb_journal_window {
    size_t reach;
    char *bytes;
    size_t length, capacity;
    int64_t offset;
} mb_journal_window;

/* Sets *batch to the checked batch at the offset, which lasts until the window moves, or to NULL
   at the end of the file and at damage. */
bool mb_journal_read(const mb_journal *journal, mb_journal_window *window, int64_t offset,
                     const char **batch, mb_error *error);

/* Begins to unpack a batch that must be there. */
bool mb_journal_unpack(const mb_journal *journal, mb_journal_window *window, int64_t offset,
                       mb_unpacker *unpacker, mb_error *error);

#endif
