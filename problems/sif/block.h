/* Up to MB_SIF_LANES neighbouring uses of a batch, and where the sweeps keep their numbers: in
   rows, with a lane for each use. */
#ifndef MB_PROBLEMS_SIF_BLOCK_H
#define MB_PROBLEMS_SIF_BLOCK_H

#include "problems/sif/batch.h"

typedef struct mb_sif_block {
    const mb_sif_batch *batch;
    size_t first, lanes;
    mb_sif_flow flow;
    double *work;
} mb_sif_block;

static inline double *mb_sif_row(const mb_sif_block *b, size_t slot, mb_sif_row_kind kind) {
    return b->work + (kind * b->batch->tape.slots + slot) * MB_SIF_LANES;
}

static inline bool mb_sif_is_whole(const mb_sif_block *b, size_t slot) {
    return slot == b->batch->tape.whole.slot && slot >= b->batch->tape.results;
}

/* What already lies in a row is used in place. */
static inline double *mb_sif_result(const mb_sif_block *b, size_t slot) {
    return mb_sif_is_whole(b, slot) ? b->flow.values + b->batch->first + b->first
                                    : mb_sif_row(b, slot, MB_SIF_VALUE);
}

static inline const double *mb_sif_values(const mb_sif_block *b, size_t slot) {
    const mb_sif_batch *batch = b->batch;
    size_t n = batch->tape.n;
    if (slot < n && !batch->inputs)
        return b->flow.source + batch->first + b->first;
    if (slot >= n && slot < n + batch->own)
        return batch->constants + (slot - n) * batch->count + b->first;
    return mb_sif_result(b, slot);
}

static inline double *mb_sif_adjoints(const mb_sif_block *b, size_t slot) {
    return slot < b->batch->tape.n ? b->batch->slopes + slot * b->batch->count + b->first
                                   : mb_sif_row(b, slot, MB_SIF_ADJOINT);
}

/* Nothing asks for the derivatives in a constant, so these two pass it over. */
static inline void mb_sif_add_multiple(const mb_sif_block *b, size_t slot, double factor,
                                       const double *w, double *restrict sum) {
    for (size_t l = 0, lanes = mb_tape_is_constant(&b->batch->tape, slot) ? 0 : b->lanes; l < lanes;
         l++)
        sum[l] += factor * w[l];
}

static inline void mb_sif_add_product(const mb_sif_block *b, size_t slot, double factor,
                                      const double *w, const double *v, double *restrict sum) {
    for (size_t l = 0, lanes = mb_tape_is_constant(&b->batch->tape, slot) ? 0 : b->lanes; l < lanes;
         l++)
        sum[l] += w[l] * (factor * v[l]);
}

/* A zero means "does not depend on", which outweighs an infinite or undefined factor. */
static inline double mb_sif_times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

/* tangents.c: the sweeps for a direction. They follow those for the values and the slopes. */
void mb_sif_sweep_tangents(const mb_sif_block *b);

#endif
