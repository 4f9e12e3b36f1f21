/* Whether two results files were made from the same SIF files, and with the same SLEEF. */
#ifndef MB_RESULTS_COMPARE_DIGESTS_H
#define MB_RESULTS_COMPARE_DIGESTS_H

#include "results/store.h"
#include "text/fail.h"

/* Refuses a problem that both have, with different digests. A CSV file holds none, and passes.
   Names each side's SLEEF, in characters that need no escaping, where both are results files. */
bool mb_check_digests(const char *base, const char *next, mb_sleef_name sleefs[2], mb_error *error);

#endif
