/* The keys that each kind of section takes. */
#ifndef MB_HARNESS_EXPERIMENT_KEYS_H
#define MB_HARNESS_EXPERIMENT_KEYS_H

#include "harness/experiment/experiment.h"
#include "text/ini_value.h"
#include "text/names.h"

typedef struct mb_key {
    const char *name;
    mb_value_form form;
    bool defines; /* a change in it makes the section another problem, solver or rule */
} mb_key;

/* The table ends with a row whose name is NULL. */
const mb_key *mb_section_keys(mb_section_kind kind);

/* NULL for any other key, which in [solver] and [step] is a parameter of the method. */
const mb_key *mb_key_find(mb_section_kind kind, const char *name);

void mb_keys_offer(mb_section_kind kind, mb_nearest *nearest);

#endif
