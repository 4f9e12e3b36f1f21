/* The sweeps of formula/tape.c, with a lane for each use. */
#include "problems/sif/sweeps.h"

#include "numerics/elementary.h"
#include "numerics/elementwise.h"
#include "numerics/vector.h"
#include "problems/formula/functions.h"
#include "problems/sif/block.h"
#include "problems/sif/capacity.h"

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
    else if (op >= MB_OP_CALL)
        mb_apply_each(mb_functions[op - MB_OP_CALL].value, lanes, a, out);
    else
        for (size_t l = 0; l < lanes; l++)
            out[l] = mb_operate(op, a[l], b[l]);
}

static void sweep_forward(const mb_sif_block *b) {
    const mb_sif_batch *batch = b->batch;
    const mb_tape *tape = &batch->tape;
    for (size_t i = 0; batch->inputs && i < tape->n; i++) {
        const uint32_t *inputs = batch->inputs + i * batch->count + b->first;
        double *gathered = mb_sif_result(b, i);
        for (size_t l = 0; l < b->lanes; l++)
            gathered[l] = b->flow.source[inputs[l]];
    }
    for (size_t slot = tape->results; slot < tape->slots; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        operate(in.op, b->lanes, mb_sif_values(b, in.a), mb_sif_values(b, in.b),
                mb_sif_result(b, slot));
    }
    if (!mb_sif_is_whole(b, tape->whole.slot))
        mb_copy(b->lanes, mb_sif_values(b, tape->whole.slot),
                b->flow.values + batch->first + b->first);
}

/* The derivatives at x, where the values are y. Those of sin and cos are quicker all at once. */
static void find_slopes(const mb_function *f, size_t lanes, const double *x, const double *y,
                        double *restrict first, double *restrict second) {
    if (f->value == mb_sin || f->value == mb_cos) {
        double sign = f->value == mb_sin ? 1 : -1;
        mb_apply_each(f->value == mb_sin ? mb_cos : mb_sin, lanes, x, first);
        for (size_t l = 0; l < lanes; l++) {
            first[l] *= sign;
            second[l] = -y[l];
        }
        return;
    }
    for (size_t l = 0; l < lanes; l++) {
        mb_slopes slopes = f->slopes(x[l], y[l]);
        first[l] = slopes.first;
        second[l] = slopes.second;
    }
}

static void pass_back_call(const mb_sif_block *b, size_t slot) {
    mb_instruction in = mb_tape_at(&b->batch->tape, slot);
    const double *w = mb_sif_adjoints(b, slot);
    double *first = mb_sif_row(b, slot, MB_SIF_FIRST), *restrict sum = mb_sif_adjoints(b, in.a);
    find_slopes(&mb_functions[in.op - MB_OP_CALL], b->lanes, mb_sif_values(b, in.a),
                mb_sif_values(b, slot), first, mb_sif_row(b, slot, MB_SIF_SECOND));
    for (size_t l = 0; l < b->lanes; l++)
        sum[l] += mb_sif_times(w[l], first[l]);
}

static void pass_back_any(const mb_sif_block *b, size_t slot) {
    mb_instruction in = mb_tape_at(&b->batch->tape, slot);
    const double *w = mb_sif_adjoints(b, slot), *result = mb_sif_values(b, slot);
    const double *left = mb_sif_values(b, in.a), *right = mb_sif_values(b, in.b);
    double *to_left = mb_sif_adjoints(b, in.a), *to_right = mb_sif_adjoints(b, in.b);
    for (size_t l = 0; l < b->lanes; l++) {
        mb_partials d = mb_operate_partials(in.op, left[l], right[l], result[l]);
        to_left[l] += mb_sif_times(w[l], d.a);
        to_right[l] += mb_sif_times(w[l], d.b);
    }
}

/* Only a kinked function has branches that are not taken, where a value may be undefined. */
static void sweep_back(const mb_sif_block *b) {
    const mb_tape *tape = &b->batch->tape;
    for (size_t slot = 0; slot < tape->slots; slot++)
        if (!mb_tape_is_constant(tape, slot))
            mb_fill(b->lanes, slot == tape->whole.slot, mb_sif_adjoints(b, slot));
    for (size_t slot = tape->slots; slot-- > tape->results;) {
        mb_instruction in = mb_tape_at(tape, slot);
        const double *w = mb_sif_adjoints(b, slot);
        double *to_left = mb_sif_adjoints(b, in.a), *to_right = mb_sif_adjoints(b, in.b);
        if (in.op == MB_OP_ADD || in.op == MB_OP_SUBTRACT) {
            mb_sif_add_multiple(b, in.a, 1, w, to_left);
            mb_sif_add_multiple(b, in.b, in.op == MB_OP_ADD ? 1 : -1, w, to_right);
        } else if (in.op == MB_OP_NEGATE) {
            mb_sif_add_multiple(b, in.a, -1, w, to_left);
        } else if (in.op == MB_OP_SQUARE && !b->batch->kinked) {
            mb_sif_add_product(b, in.a, 2, w, mb_sif_values(b, in.a), to_left);
        } else if (in.op == MB_OP_MULTIPLY && !b->batch->kinked) {
            mb_sif_add_product(b, in.a, 1, w, mb_sif_values(b, in.b), to_left);
            mb_sif_add_product(b, in.b, 1, w, mb_sif_values(b, in.a), to_right);
        } else if (in.op >= MB_OP_CALL) {
            pass_back_call(b, slot);
        } else {
            pass_back_any(b, slot);
        }
    }
}

void mb_sif_batch_run(const mb_sif_batch *batch, mb_sif_flow flow, double *work) {
    const mb_tape *tape = &batch->tape;
    mb_sif_block b = {.batch = batch, .flow = flow};
    b.work = work;
    b.lanes = batch->count < MB_SIF_LANES ? batch->count : MB_SIF_LANES;
    for (size_t slot = tape->n + batch->own; slot < tape->results; slot++)
        mb_fill(b.lanes, tape->value[slot], mb_sif_result(&b, slot));
    for (; b.first < batch->count; b.first += b.lanes) {
        b.lanes = batch->count - b.first < b.lanes ? batch->count - b.first : b.lanes;
        sweep_forward(&b);
        if (flow.slopes)
            sweep_back(&b);
        if (flow.direction)
            mb_sif_sweep_tangents(&b);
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
