/* From the name of a SIF problem to the text of its file. */
#ifndef MB_PROBLEMS_SIF_FILES_H
#define MB_PROBLEMS_SIF_FILES_H

#include "problems/sif/source.h"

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

/* The names of the SIF files in $MASTSIF, with the prefix; in each folder, sorted. */
bool mb_sif_list_folder(mb_list *names, mb_error *error);

/* Start from {0}. The source borrows from the rest. */
typedef struct mb_sif_file {
    mb_sif_address address;
    mb_buffer text;
    mb_sif_source source;
} mb_sif_file;

/* Locates the file and reads its text. */
bool mb_sif_load(const char *name, mb_sif_file *file, mb_error *error);
void mb_sif_file_free(mb_sif_file *file);

#endif
