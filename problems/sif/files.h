/* From the name of a SIF problem to the text of its file. */
#ifndef MB_PROBLEMS_SIF_FILES_H
#define MB_PROBLEMS_SIF_FILES_H

#include "text/buffer.h"
#include "text/list.h"

#define MB_SIF_PREFIX "sif:"

bool mb_is_sif_name(const char *name);
bool mb_is_sif_path(const char *name); /* a name that is a path, with or without settings */

/* Start from {0}. */
typedef struct mb_sif_address {
    mb_buffer name; /* one spelling for all that people may type */
    mb_buffer path;
    mb_list settings;
} mb_sif_address;

/* Takes a name for which mb_is_sif_name holds. */
bool mb_sif_locate(const char *name, mb_sif_address *address, mb_error *error);
void mb_sif_address_free(mb_sif_address *address);

/* The names of the SIF files in $MASTSIF, with the prefix, in the order of their bytes. */
bool mb_sif_list_folder(mb_list *names, mb_error *error);

bool mb_sif_read_file(const char *path, mb_buffer *text, mb_error *error);

#endif
