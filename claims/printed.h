/* The printed counts that a sweep's figures can mark. */
#ifndef MB_CLAIMS_PRINTED_H
#define MB_CLAIMS_PRINTED_H

#include "results/analysis/printed.h"

extern const mb_printed mb_printed_counts[];

#endif
