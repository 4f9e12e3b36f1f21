/* Running a plan into a results file. The bytes depend on the experiment alone: not on the number
   of jobs, nor on whether the sweep was killed and resumed. */
#ifndef MB_HARNESS_SWEEP_SWEEP_H
#define MB_HARNESS_SWEEP_SWEEP_H

#include "harness/experiment/plan.h"
#include "harness/sweep/options.h"

/* Forks, so the caller must have no other threads at work. */
bool mb_sweep_run(const mb_plan *plan, const mb_sweep_options *options, mb_sweep_summary *summary,
                  mb_error *error);

/* Reads, plans and runs an experiment in one call. */
bool mb_sweep_text(const char *experiment, const mb_sweep_options *options,
                   mb_sweep_summary *summary, mb_error *error);

#endif
