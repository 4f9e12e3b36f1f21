/* What a file says of itself: the root's attributes, and /host. */
#ifndef MB_RESULTS_HDF5_INFO_H
#define MB_RESULTS_HDF5_INFO_H

#include "results/hdf5/dataset.h"
#include "results/store.h"
#include "text/index.h"

bool mb_h5_write_info(hid_t file, const mb_file_info *info);

/* Refuses someone else's file and a newer format, in words that follow the file's name. The
   strings go to the pool. */
bool mb_h5_read_info(hid_t file, mb_file_info *info, mb_index *pool, mb_error *error);

#endif
