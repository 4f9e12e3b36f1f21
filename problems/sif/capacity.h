/* What one SIF file may ask for. docs/limits.md names the main ones. */
#ifndef MB_PROBLEMS_SIF_CAPACITY_H
#define MB_PROBLEMS_SIF_CAPACITY_H

enum {
    MB_SIF_MOST_BYTES = 32 << 20,
    MB_SIF_MOST_CARDS = 500000,
    MB_SIF_DEEPEST_LOOP = 8,
    MB_SIF_MOST_STEPS = 16000000,   /* each card that is carried out is one, */
    MB_SIF_STEPS_OF_NAME = 8,       /* and each new name so many more */
    MB_SIF_STEPS_OF_SEARCH = 3,     /* as is a search among more names than fit in a cache, */
    MB_SIF_CACHED_NAMES = 20000,    /* which is about so many */
    MB_SIF_STEPS_OF_VARIABLE = 200, /* each variable raises the limit by so many */
    MB_SIF_MOST_GROUPS = 1000000,
    MB_SIF_MOST_TERMS = 8000000,   /* variables and elements in all groups together */
    MB_SIF_MOST_NUMBERS = 8000000, /* arguments and constants of all elements and groups */
    MB_SIF_MOST_TYPES = 1000,
    MB_SIF_MOST_ARGUMENTS = 500, /* variables, or parameters, of one type */
    MB_SIF_MOST_TEMPORARIES = 5000,
    MB_SIF_MOST_NODES = 20000,        /* operations of one type */
    MB_SIF_MOST_ALL_NODES = 1000000,  /* and of all types */
    MB_SIF_MOST_OPERATIONS = 30000000 /* in one value of f */
};

#endif
