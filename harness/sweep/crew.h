/* Sharing runs out among workers, and answering for those that crash or hang. */
#ifndef MB_HARNESS_SWEEP_CREW_H
#define MB_HARNESS_SWEEP_CREW_H

#include "harness/sweep/ledger.h"

/* Makes the `missing` rows, and writes all rows as they become ready. No process outlives it. */
bool mb_crew_work(const mb_plan *plan, const mb_sweep_options *options, mb_spans *missing,
                  mb_ledger *ledger, mb_error *error);

#endif
