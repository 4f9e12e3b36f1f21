/* From a `command =` line to what execv takes, with no shell. */
#ifndef MB_HARNESS_OUTSIDE_WORDS_H
#define MB_HARNESS_OUTSIDE_WORDS_H

#include "text/list.h"

/* Splits at spaces and tabs. Single and double quotes group; no other character is special. */
bool mb_split_words(const char *command, mb_list *words, mb_error *error);

/* Whether the program can be run from the folder, by its path or through PATH. */
bool mb_check_program(const char *program, const char *folder, mb_error *error);

#endif
