/* A solver that --vary made has its setting in its name, as in "nelder-mead:expansion=2:size=1". */
#ifndef MB_RESULTS_SETTING_H
#define MB_RESULTS_SETTING_H

#include "results/record.h"

/* One varied parameter of such a name. */
typedef struct mb_varied {
    mb_label key, value;
    mb_label rest; /* the name without it */
} mb_varied;

/* The length of the name that the solver had before; the whole length if nothing was varied. */
size_t mb_unvaried_length(const char *name);

/* The parameter at this place, from 0; false past the last. */
bool mb_varied_at(const char *name, size_t place, mb_varied *varied);

#endif
