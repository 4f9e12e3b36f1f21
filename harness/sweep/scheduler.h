/* Sharing runs out among workers, and answering for those that crash or hang. */
#ifndef MB_HARNESS_SWEEP_SCHEDULER_H
#define MB_HARNESS_SWEEP_SCHEDULER_H

#include "harness/experiment/plan.h"
#include "harness/sweep/write_queue.h"

/* Makes the `missing` rows, and writes all rows as they become ready. No process outlives it. */
bool mb_schedule_runs(const mb_plan *plan, const mb_sweep_options *options, mb_spans *missing,
                      mb_write_queue *queue, mb_error *error);

#endif
