/* What is known of a run of outside code so far. It lies in shared memory, so that it outlasts a
   worker that crashes or is killed, and the run can still return the best point that it saw. */
#ifndef MB_HARNESS_SWEEP_WITNESS_H
#define MB_HARNESS_SWEEP_WITNESS_H

#include <minbench/solver.h>

typedef struct mb_witness mb_witness;

mb_witness *mb_witness_new(void);          /* before the fork; NULL when memory is short */
void mb_witness_free(mb_witness *witness); /* takes NULL */

/* Before a run is asked for, lest a worker that dies at once be credited with the last one. */
void mb_witness_forget(mb_witness *witness);

/* In the worker: becomes the observer of the run that these options describe. */
void mb_witness_attend(mb_witness *witness, const mb_problem *problem, mb_options *options);

/* The run as far as it came, with no status and no verdict. Its arrays are
   the witness's. The point and f are NaN if not even the start was evaluated. */
mb_result mb_witness_result(mb_witness *witness, const mb_problem *problem, double tau);

#endif
