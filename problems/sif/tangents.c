/* The derivatives of a block's values and slopes along a direction: forward over reverse
   accumulation. See Griewank and Walther, Evaluating Derivatives, chapter 5. */
#include "problems/sif/block.h"

#include "numerics/vector.h"

static double *tangents(const mb_sif_block *b, size_t slot) {
    return mb_sif_row(b, slot, MB_SIF_TANGENT);
}

static double *adjoint_tangents(const mb_sif_block *b, size_t slot) {
    return slot < b->batch->tape.n ? b->batch->slope_tangents + slot * b->batch->count + b->first
                                   : mb_sif_row(b, slot, MB_SIF_ADJOINT_TANGENT);
}

static bool is_sum(uint32_t op) {
    return op == MB_OP_ADD || op == MB_OP_SUBTRACT;
}

/* Only a kinked function has branches that are not taken, where a value may be undefined. */
static bool is_plain_product(const mb_sif_block *b, uint32_t op) {
    return (op == MB_OP_MULTIPLY || op == MB_OP_SQUARE) && !b->batch->kinked;
}

static void pass_forward(const mb_sif_block *b, size_t slot) {
    mb_instruction in = mb_tape_at(&b->batch->tape, slot);
    const double *left = mb_sif_values(b, in.a), *right = mb_sif_values(b, in.b);
    const double *ta = tangents(b, in.a), *tb = tangents(b, in.b);
    const double *first = mb_sif_row(b, slot, MB_SIF_FIRST), *result = mb_sif_values(b, slot);
    double *restrict t = tangents(b, slot), sign = in.op == MB_OP_ADD ? 1 : -1;
    if (is_sum(in.op))
        for (size_t l = 0; l < b->lanes; l++)
            t[l] = ta[l] + sign * tb[l];
    else if (is_plain_product(b, in.op))
        for (size_t l = 0; l < b->lanes; l++)
            t[l] = ta[l] * right[l] + left[l] * tb[l];
    else if (in.op >= MB_OP_CALL)
        for (size_t l = 0; l < b->lanes; l++)
            t[l] = mb_sif_times(first[l], ta[l]);
    else
        for (size_t l = 0; l < b->lanes; l++) {
            mb_partials d = mb_operate_partials(in.op, left[l], right[l], result[l]);
            t[l] = mb_sif_times(d.a, ta[l]) + mb_sif_times(d.b, tb[l]);
        }
}

static void pass_back_call(const mb_sif_block *b, size_t slot, size_t a) {
    const double *w = mb_sif_adjoints(b, slot), *u = adjoint_tangents(b, slot), *t = tangents(b, a);
    const double *first = mb_sif_row(b, slot, MB_SIF_FIRST);
    const double *second = mb_sif_row(b, slot, MB_SIF_SECOND);
    double *restrict sum = adjoint_tangents(b, a);
    for (size_t l = 0; l < b->lanes; l++)
        sum[l] += mb_sif_times(u[l], first[l]) + mb_sif_times(w[l], mb_sif_times(second[l], t[l]));
}

static void pass_back_any(const mb_sif_block *b, size_t slot) {
    mb_instruction in = mb_tape_at(&b->batch->tape, slot);
    const double *left = mb_sif_values(b, in.a), *right = mb_sif_values(b, in.b);
    const double *w = mb_sif_adjoints(b, slot), *u = adjoint_tangents(b, slot);
    const double *ta = tangents(b, in.a), *tb = tangents(b, in.b), *result = mb_sif_values(b, slot);
    double *to_left = adjoint_tangents(b, in.a), *to_right = adjoint_tangents(b, in.b);
    for (size_t l = 0; l < b->lanes; l++) {
        mb_partials d = mb_operate_partials(in.op, left[l], right[l], result[l]);
        double da = mb_sif_times(d.aa, ta[l]) + mb_sif_times(d.ab, tb[l]);
        double db = mb_sif_times(d.ab, ta[l]) + mb_sif_times(d.bb, tb[l]);
        to_left[l] += mb_sif_times(u[l], d.a) + mb_sif_times(w[l], da);
        to_right[l] += mb_sif_times(u[l], d.b) + mb_sif_times(w[l], db);
    }
}

static void pass_back_factor(const mb_sif_block *b, size_t slot, size_t to, size_t other,
                             double times) {
    double *sum = adjoint_tangents(b, to);
    mb_sif_add_product(b, to, times, adjoint_tangents(b, slot), mb_sif_values(b, other), sum);
    if (!mb_tape_is_constant(&b->batch->tape, other))
        mb_sif_add_product(b, to, times, mb_sif_adjoints(b, slot), tangents(b, other), sum);
}

static void pass_back(const mb_sif_block *b, size_t slot) {
    mb_instruction in = mb_tape_at(&b->batch->tape, slot);
    const double *u = adjoint_tangents(b, slot);
    if (is_sum(in.op)) {
        mb_sif_add_multiple(b, in.a, 1, u, adjoint_tangents(b, in.a));
        mb_sif_add_multiple(b, in.b, in.op == MB_OP_ADD ? 1 : -1, u, adjoint_tangents(b, in.b));
    } else if (is_plain_product(b, in.op)) {
        pass_back_factor(b, slot, in.a, in.b, in.op == MB_OP_SQUARE ? 2 : 1);
        if (in.op == MB_OP_MULTIPLY)
            pass_back_factor(b, slot, in.b, in.a, 1);
    } else if (in.op >= MB_OP_CALL) {
        pass_back_call(b, slot, in.a);
    } else {
        pass_back_any(b, slot);
    }
}

void mb_sif_sweep_tangents(const mb_sif_block *b) {
    const mb_sif_batch *batch = b->batch;
    const mb_tape *tape = &batch->tape;
    for (size_t i = 0; i < tape->n; i++)
        for (size_t l = 0; l < b->lanes; l++)
            tangents(b, i)[l] = b->flow.direction[mb_sif_input(batch, b->first + l, i)];
    for (size_t slot = tape->n; b->first == 0 && slot < tape->results; slot++)
        mb_fill(b->lanes, 0, tangents(b, slot));
    for (size_t slot = tape->results; slot < tape->slots; slot++)
        pass_forward(b, slot);
    if (b->flow.tangents)
        mb_copy(b->lanes, tangents(b, tape->whole.slot),
                b->flow.tangents + batch->first + b->first);
    for (size_t slot = 0; slot < tape->slots; slot++)
        if (!mb_tape_is_constant(tape, slot))
            mb_fill(b->lanes, 0, adjoint_tangents(b, slot));
    for (size_t slot = tape->slots; slot-- > tape->results;)
        pass_back(b, slot);
}
