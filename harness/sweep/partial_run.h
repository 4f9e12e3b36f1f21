/* What is known of a run of outside code so far. It lies in shared memory, so that it outlasts a
   worker that crashes or is killed, and the run can still return the best point that it saw, or the
   answer that it had. */
#ifndef MB_HARNESS_SWEEP_PARTIAL_RUN_H
#define MB_HARNESS_SWEEP_PARTIAL_RUN_H

#include <minbench/solver.h>

typedef struct mb_partial_run mb_partial_run;

/* For problems of up to n variables. Call it before the fork. NULL when memory is short. */
mb_partial_run *mb_partial_run_new(size_t n);
void mb_partial_run_free(mb_partial_run *partial, size_t n);

/* Before a run is asked for, lest a worker that dies at once be credited with the last one. */
void mb_partial_run_clear(mb_partial_run *partial);

/* In the worker: becomes the observer of the run that these options describe. `opened` is what the
   problem was posed from. */
void mb_partial_run_observe(mb_partial_run *partial, const mb_problem *problem,
                            const mb_problem *opened, mb_options *options);

/* In the worker, after the run: why the problem failed at any time in it, or NULL. */
const char *mb_partial_run_failure(mb_partial_run *partial);

/* Whether the solver had stopped, with nothing amiss until then. */
bool mb_partial_run_stopped(const mb_partial_run *partial);

/* The run as far as it came, with no verdict, and no status unless the solver had stopped. Its
   arrays are its own. The point and f are NaN if not even the start was evaluated. */
mb_result mb_partial_run_result(mb_partial_run *partial, const mb_problem *problem, double tau);

#endif
