/* An experiment as it was written: sections of keys and values, each with its place. Nothing here
   runs a command or loads a plug-in. */
#ifndef MB_HARNESS_EXPERIMENT_EXPERIMENT_H
#define MB_HARNESS_EXPERIMENT_EXPERIMENT_H

#include "text/buffer.h"
#include "text/index.h"

enum { MB_MAX_EXPERIMENT_BYTES = 4 << 20, MB_MAX_SECTION_KEYS = 256 };

typedef enum mb_section_kind {
    MB_SECTION_PROBLEM,
    MB_SECTION_SOLVER,
    MB_SECTION_STEP,
    MB_SECTION_SWEEP
} mb_section_kind;

/* "problem", "solver", "step" or "sweep". */
const char *mb_section_word(mb_section_kind kind);

enum { MB_FROM_FLAG = 0, MB_FROM_SET = -1, MB_FROM_DEFAULT = -2 };

typedef struct mb_entry {
    char *key; /* in lower case */
    char *value;
    int line;  /* from 1, or one of MB_FROM_... */
    bool used; /* a parameter that some solver took */
} mb_entry;

typedef struct mb_section {
    mb_section_kind kind;
    char *name;
    int line;
    mb_entry *entries;
    size_t count, capacity;
} mb_section;

typedef struct mb_sections {
    mb_section **items;
    size_t count, capacity;
    mb_index names;
} mb_sections;

/* Start from {0}. */
typedef struct mb_experiment {
    char *path; /* for messages, and the folder that relative paths start from; may be NULL */
    mb_section sweep;
    mb_sections named[MB_SECTION_SWEEP]; /* by kind */
    mb_section set;                      /* --set: for every solver that knows the key */
} mb_experiment;

/* Reads a file in any of the usual encodings. */
bool mb_experiment_read(mb_experiment *experiment, const char *path, mb_error *error);

/* The same from UTF-8 text. `path` says where it came from. */
bool mb_experiment_parse(mb_experiment *experiment, const char *text, const char *path,
                         mb_error *error);

/* Overrides a key of [sweep], as its flag does. */
bool mb_experiment_override(mb_experiment *experiment, const char *key, const char *value,
                            mb_error *error);

/* Takes "KEY=VALUE", as --set does. */
bool mb_experiment_set(mb_experiment *experiment, const char *assignment, mb_error *error);

/* Takes "KEY=A,B,C", as --vary does. It becomes the key MB_VARY "KEY" of [sweep]. */
#define MB_VARY "vary."
bool mb_experiment_vary(mb_experiment *experiment, const char *axis, mb_error *error);

/* Fills what is not named from experiments/bench.ini. With no file, no problems and no solvers that
   is the whole default sweep; otherwise only the missing list. */
bool mb_experiment_complete(mb_experiment *experiment, mb_error *error);

void mb_experiment_free(mb_experiment *experiment);

/* NULL when there is none. */
mb_section *mb_section_find(const mb_experiment *experiment, mb_section_kind kind,
                            const char *name);
const mb_entry *mb_entry_find(const mb_section *section, const char *key); /* takes NULL */
const char *mb_entry_text(const mb_section *section, const char *key);     /* takes NULL */

/* Adds a section, whose name must be new. */
mb_section *mb_section_add(mb_experiment *experiment, mb_section_kind kind, const char *name,
                           int line, mb_error *error);

/* Adds the key or replaces its value. */
bool mb_entry_put(mb_section *section, const char *key, const char *value, int line,
                  mb_error *error);

/* Put the place in front of the error's message, and return false. */
bool mb_fail_at_entry(const mb_experiment *experiment, const mb_entry *entry, mb_error *error);
bool mb_fail_at_section(const mb_experiment *experiment, const mb_section *section,
                        mb_error *error);

#endif
