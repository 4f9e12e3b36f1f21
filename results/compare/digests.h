/* Whether two results files were made from the same SIF files. */
#ifndef MB_RESULTS_COMPARE_DIGESTS_H
#define MB_RESULTS_COMPARE_DIGESTS_H

#include "text/fail.h"

/* Refuses a problem that both have, with different digests. A CSV file holds none, and passes. */
bool mb_check_digests(const char *base, const char *next, mb_error *error);

#endif
