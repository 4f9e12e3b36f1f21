/* The sweeps of formula/tape.c, with a lane for each use. */
#include "problems/sif/batch.h"

#include "numerics/vector.h"
#include "problems/sif/capacity.h"
#include <string.h>

/* Up to MB_SIF_LANES neighbouring uses. */
typedef struct block {
    const mb_sif_batch *batch;
    size_t first, lanes;
    const double *source;
    double *values, *work;
} block;

static bool is_whole(const block *b, size_t slot) {
    return slot == b->batch->tape.whole.slot && slot >= b->batch->tape.results;
}

/* What already lies in a row is used in place. */
static double *result_of(const block *b, size_t slot) {
    return is_whole(b, slot) ? b->values + b->first : b->work + 2 * slot * MB_SIF_LANES;
}

static const double *value_of(const block *b, size_t slot) {
    const mb_sif_batch *batch = b->batch;
    size_t n = batch->tape.n;
    if (slot < n && !batch->inputs)
        return b->source + batch->first + b->first;
    if (slot >= n && slot < n + batch->own)
        return batch->constants + (slot - n) * batch->count + b->first;
    return result_of(b, slot);
}

static double *adjoint_of(const block *b, size_t slot) {
    return slot < b->batch->tape.n ? b->batch->slopes + slot * b->batch->count + b->first
                                   : b->work + (2 * slot + 1) * MB_SIF_LANES;
}

static void operate(uint32_t op, size_t lanes, const double *a, const double *b,
                    double *restrict out) {
    if (op == MB_OP_MULTIPLY || op == MB_OP_SQUARE)
        for (size_t l = 0; l < lanes; l++)
            out[l] = a[l] * b[l];
    else if (op == MB_OP_ADD)
        for (size_t l = 0; l < lanes; l++)
            out[l] = a[l] + b[l];
    else if (op == MB_OP_SUBTRACT)
        for (size_t l = 0; l < lanes; l++)
            out[l] = a[l] - b[l];
    else if (op == MB_OP_DIVIDE)
        for (size_t l = 0; l < lanes; l++)
            out[l] = a[l] / b[l];
    else
        for (size_t l = 0; l < lanes; l++)
            out[l] = mb_operate(op, a[l], b[l]);
}

static void sweep_forward(const block *b) {
    const mb_sif_batch *batch = b->batch;
    const mb_tape *tape = &batch->tape;
    for (size_t i = 0; batch->inputs && i < tape->n; i++) {
        const uint32_t *inputs = batch->inputs + i * batch->count + b->first;
        double *gathered = result_of(b, i);
        for (size_t l = 0; l < b->lanes; l++)
            gathered[l] = b->source[inputs[l]];
    }
    for (size_t slot = tape->results; slot < tape->slots; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        operate(in.op, b->lanes, value_of(b, in.a), value_of(b, in.b), result_of(b, slot));
    }
    if (!is_whole(b, tape->whole.slot))
        mb_copy(b->lanes, value_of(b, tape->whole.slot), b->values + b->first);
}

static void add_multiple(size_t lanes, double factor, const double *w, double *restrict sum) {
    for (size_t l = 0; l < lanes; l++)
        sum[l] += factor * w[l];
}

static void add_product(size_t lanes, double factor, const double *w, const double *v,
                        double *restrict sum) {
    for (size_t l = 0; l < lanes; l++)
        sum[l] += w[l] * (factor * v[l]);
}

/* A zero means "does not depend on", which outweighs an infinite or undefined factor. */
static void pass_back(const block *b, size_t slot) {
    mb_instruction in = mb_tape_at(&b->batch->tape, slot);
    const double *w = adjoint_of(b, slot), *result = value_of(b, slot);
    const double *left = value_of(b, in.a), *right = value_of(b, in.b);
    double *to_left = adjoint_of(b, in.a), *to_right = adjoint_of(b, in.b);
    for (size_t l = 0; l < b->lanes; l++) {
        if (w[l] == 0)
            continue;
        mb_partials d = mb_operate_partials(in.op, left[l], right[l], result[l]);
        to_left[l] += d.a == 0 ? 0 : w[l] * d.a;
        to_right[l] += d.b == 0 ? 0 : w[l] * d.b;
    }
}

/* Only a kinked function has branches that are not taken, where a value may be undefined. */
static void sweep_back(const block *b) {
    const mb_tape *tape = &b->batch->tape;
    size_t lanes = b->lanes;
    for (size_t slot = 0; slot < tape->slots; slot++)
        mb_fill(lanes, slot == tape->whole.slot, adjoint_of(b, slot));
    for (size_t slot = tape->slots; slot-- > tape->results;) {
        mb_instruction in = mb_tape_at(tape, slot);
        const double *w = adjoint_of(b, slot);
        if (in.op == MB_OP_ADD || in.op == MB_OP_SUBTRACT) {
            add_multiple(lanes, 1, w, adjoint_of(b, in.a));
            add_multiple(lanes, in.op == MB_OP_ADD ? 1 : -1, w, adjoint_of(b, in.b));
        } else if (in.op == MB_OP_NEGATE) {
            add_multiple(lanes, -1, w, adjoint_of(b, in.a));
        } else if (in.op == MB_OP_SQUARE && !b->batch->kinked) {
            add_product(lanes, 2, w, value_of(b, in.a), adjoint_of(b, in.a));
        } else if (in.op == MB_OP_MULTIPLY && !b->batch->kinked) {
            add_product(lanes, 1, w, value_of(b, in.b), adjoint_of(b, in.a));
            add_product(lanes, 1, w, value_of(b, in.a), adjoint_of(b, in.b));
        } else {
            pass_back(b, slot);
        }
    }
}

void mb_sif_batch_run(const mb_sif_batch *batch, const double *source, double *values, bool slopes,
                      double *work) {
    const mb_tape *tape = &batch->tape;
    block b = {.batch = batch, .source = source};
    b.values = values + batch->first;
    b.work = work;
    b.lanes = batch->count < MB_SIF_LANES ? batch->count : MB_SIF_LANES;
    for (size_t slot = tape->n + batch->own; slot < tape->results; slot++)
        mb_fill(b.lanes, tape->value[slot], result_of(&b, slot));
    for (; b.first < batch->count; b.first += b.lanes) {
        b.lanes = batch->count - b.first < b.lanes ? batch->count - b.first : b.lanes;
        sweep_forward(&b);
        if (slopes)
            sweep_back(&b);
    }
}

void mb_sif_batch_select(const mb_sif_batch *batch, size_t use) {
    for (size_t k = 0; k < batch->own; k++)
        batch->tape.value[batch->tape.n + k] = batch->constants[k * batch->count + use];
}

void mb_sif_batch_load(const mb_sif_batch *batch, size_t use, const double *source) {
    double x[MB_SIF_MOST_ARGUMENTS];
    for (size_t i = 0; i < batch->tape.n; i++)
        x[i] = source[mb_sif_input(batch, use, i)];
    mb_sif_batch_select(batch, use);
    mb_tape_value(&batch->tape, x);
}
