/* Evaluating a batch. */
#ifndef MB_PROBLEMS_SIF_SWEEPS_H
#define MB_PROBLEMS_SIF_SWEEPS_H

#include "problems/sif/batch.h"

/* Fills the batch's part of the flow, and its own slopes and their tangents if asked. `work` has
   room for MB_SIF_ROWS rows of MB_SIF_LANES numbers for each slot. */
void mb_sif_batch_run(const mb_sif_batch *batch, mb_sif_flow flow, double *work);

/* These make the tape that of one use; the second also evaluates it. */
void mb_sif_batch_select(const mb_sif_batch *batch, size_t use);
void mb_sif_batch_load(const mb_sif_batch *batch, size_t use, const double *source);

#endif
