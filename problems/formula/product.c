#include "problems/formula/product.h"

/* In postfix order a part begins where its first argument that has instructions does. */
mb_term mb_tape_part(const mb_tape *tape, uint32_t slot, double weight) {
    uint32_t first = UINT32_MAX;
    for (uint32_t next = slot; next >= tape->results;) {
        mb_instruction in = mb_tape_at(tape, next);
        first = next;
        next = in.a >= tape->results && (in.a < in.b || in.b < tape->results) ? in.a : in.b;
    }
    return (mb_term){first, slot, weight};
}

/* Whether two slots, of parts that lie `shift` slots apart, stand for the same. */
static bool correspond(const mb_tape *tape, uint32_t a, uint32_t b, uint32_t shift) {
    if (mb_tape_is_constant(tape, a) && mb_tape_is_constant(tape, b))
        return tape->value[a] == tape->value[b];
    return a >= tape->results ? b >= tape->results && b - a == shift : a == b;
}

static bool written_alike(const mb_tape *tape, mb_term a, mb_term b) {
    if (a.slot < tape->results || b.slot < tape->results)
        return a.slot == b.slot;
    uint32_t shift = b.slot - a.slot;
    bool alike = b.first - a.first == shift;
    for (uint32_t slot = a.first; alike && slot <= a.slot; slot++) {
        mb_instruction ours = mb_tape_at(tape, slot), theirs = mb_tape_at(tape, slot + shift);
        alike = ours.op == theirs.op && correspond(tape, ours.a, theirs.a, shift) &&
                correspond(tape, ours.b, theirs.b, shift);
    }
    return alike;
}

static bool join(const mb_tape *tape, uint32_t slot, double power, mb_product *product) {
    mb_term factor = mb_tape_part(tape, slot, power);
    for (size_t k = 0; k < product->count; k++)
        if (product->factors[k].weight * power > 0 &&
            written_alike(tape, product->factors[k], factor)) {
            product->factors[k].weight += power;
            return true;
        }
    if (product->count == MB_MOST_FACTORS)
        return false;
    product->factors[product->count++] = factor;
    return true;
}

/* The power is 1, or -1 for a divisor. */
typedef struct pending {
    uint32_t slot;
    double power;
} pending;

bool mb_factorise(const mb_tape *tape, mb_term term, mb_product *product) {
    pending stack[MB_MOST_FACTORS] = {{term.slot, 1}};
    product->coefficient = term.weight;
    product->count = 0;
    bool fits = true;
    for (size_t depth = 1; fits && depth > 0;) {
        pending top = stack[--depth];
        mb_instruction in = top.slot < tape->results ? (mb_instruction){.op = MB_OP_ADD}
                                                     : mb_tape_at(tape, top.slot);
        double power = in.op == MB_OP_SQUARE ? 2
                       : in.op == MB_OP_WHOLE_POWER || in.op == MB_OP_FIXED_POWER
                           ? tape->value[in.b]
                           : NAN;
        if (mb_tape_is_constant(tape, top.slot)) {
            product->coefficient *=
                top.power > 0 ? tape->value[top.slot] : 1 / tape->value[top.slot];
        } else if (in.op == MB_OP_NEGATE) {
            product->coefficient *= -1;
            stack[depth++] = (pending){in.a, top.power};
        } else if ((in.op == MB_OP_MULTIPLY || in.op == MB_OP_DIVIDE) &&
                   depth + 2 <= MB_MOST_FACTORS) {
            stack[depth++] = (pending){in.a, top.power};
            stack[depth++] = (pending){in.b, in.op == MB_OP_DIVIDE ? -top.power : top.power};
        } else if (power == floor(power)) {
            fits = join(tape, in.a, top.power * power, product);
        } else {
            fits = join(tape, top.slot, top.power, product);
        }
    }
    return fits;
}
