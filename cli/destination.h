/* The results file that `run` and `merge` write. */
#ifndef MB_CLI_DESTINATION_H
#define MB_CLI_DESTINATION_H

#include "text/fail.h"

/* Refuses what cannot be a results file, and makes the folder that it is to stand in. */
bool cli_prepare_destination(const char *path, mb_error *error);

#endif
