#include "problems/formula/lower_bound.h"

#include "numerics/vector.h"
#include "problems/formula/functions.h"
#include "problems/formula/product.h"
#include <stdlib.h>

/* A part of the formula, over the whole space: it stays between low and high, which may be
   infinite, and its magnitude grows no faster than a polynomial of this degree. */
typedef struct extent {
    double low, high, degree;
} extent;

static const extent ANY = {-INFINITY, INFINITY, INFINITY};

static extent negate(extent a) {
    return (extent){-a.high, -a.low, a.degree};
}

static extent add(extent a, extent b) {
    return (extent){a.low + b.low, a.high + b.high, mb_max(a.degree, b.degree)};
}

static extent multiply(extent a, extent b) {
    extent product = {INFINITY, -INFINITY, a.degree + b.degree};
    for (size_t k = 0; k < 4; k++) {
        double one = k / 2 ? a.low : a.high, other = k % 2 ? b.low : b.high;
        double corner = one == 0 || other == 0 ? 0 : one * other;
        product.low = mb_min(corner, product.low);
        product.high = mb_max(corner, product.high);
    }
    return product;
}

static extent magnitude(extent a) {
    return (extent){mb_max(mb_max(a.low, -a.high), 0), mb_max(-a.low, a.high), a.degree};
}

static extent invert(extent a) {
    return a.low >= 0 || a.high < 0
               ? (extent){1 / a.high, a.low == 0 ? INFINITY : 1 / a.low, INFINITY}
               : ANY;
}

/* A power that is not whole is defined for a base of 0 or more alone. */
static extent raise_to(extent a, double power) {
    if (mb_is_even(power) || power != floor(power))
        a = magnitude(a);
    extent raised = {mb_operate(MB_OP_FIXED_POWER, a.low, fabs(power)),
                     mb_operate(MB_OP_FIXED_POWER, a.high, fabs(power)), a.degree * fabs(power)};
    return power < 0 ? invert(raised) : raised;
}

static extent call(const mb_function *function, extent a) {
    mb_function_range *which = function->range;
    if (which == mb_sin_range || which == mb_cos_range)
        return (extent){-1, 1, 0};
    if (which == mb_sqrt_range)
        return raise_to(a, 0.5);
    if (which == mb_cosh_range)
        return (extent){1, INFINITY, INFINITY};
    bool rises = which == mb_exp_range || which == mb_atan_range || which == mb_tanh_range ||
                 which == mb_erf_range || (which == mb_log_range && a.low > 0);
    return rises ? (extent){function->value(a.low), function->value(a.high), INFINITY} : ANY;
}

static extent operate(uint32_t op, extent a, extent b) {
    switch (op) {
    case MB_OP_ADD:
        return add(a, b);
    case MB_OP_SUBTRACT:
        return add(a, negate(b));
    case MB_OP_MULTIPLY:
        return multiply(a, b);
    case MB_OP_DIVIDE:
        b = invert(b);
        b.degree = isfinite(b.high - b.low) ? 0 : INFINITY;
        return multiply(a, b);
    case MB_OP_MAX:
    case MB_OP_MIN:
        return (extent){mb_operate(op, a.low, b.low), mb_operate(op, a.high, b.high),
                        mb_max(a.degree, b.degree)};
    case MB_OP_FIXED_POWER:
    case MB_OP_WHOLE_POWER:
        return raise_to(a, b.low);
    case MB_OP_SQUARE:
        return raise_to(a, 2);
    case MB_OP_NEGATE:
        return negate(a);
    case MB_OP_ABS:
        return magnitude(a);
    default:
        return op >= MB_OP_CALL ? call(&mb_functions[op - MB_OP_CALL], a) : ANY;
    }
}

/* A part has an axis if it grows with that variable alone, in both directions and at its full
   degree, as a polynomial in one variable does. */
#define NO_AXIS SIZE_MAX

static size_t axis_of(mb_instruction in, const extent *extents, const size_t *axes) {
    bool first = extents[in.a].degree >= extents[in.b].degree;
    uint32_t major = first ? in.a : in.b, minor = first ? in.b : in.a;
    extent lesser = extents[minor];
    bool alike = axes[minor] == axes[major], apart_from_0 = lesser.low > 0 || lesser.high < 0;
    bool keeps = in.op == MB_OP_SQUARE || in.op == MB_OP_NEGATE || in.op == MB_OP_ABS;
    if (in.op == MB_OP_ADD || in.op == MB_OP_SUBTRACT)
        keeps = lesser.degree < extents[major].degree && (alike || lesser.degree == 0);
    else if (in.op == MB_OP_MULTIPLY || in.op == MB_OP_DIVIDE)
        keeps = (in.op == MB_OP_MULTIPLY && alike) ||
                ((in.op == MB_OP_MULTIPLY || first) && lesser.degree == 0 && apart_from_0);
    else if (in.op == MB_OP_WHOLE_POWER || in.op == MB_OP_FIXED_POWER)
        keeps = lesser.low > 0;
    return keeps ? axes[major] : NO_AXIS;
}

static void find_extents(const mb_tape *tape, extent *extents, size_t *axes) {
    for (size_t slot = 0; slot < tape->results; slot++)
        axes[slot] = slot < tape->n ? slot : NO_AXIS;
    for (size_t slot = 0; slot < tape->results; slot++)
        extents[slot] = slot < tape->n ? (extent){-INFINITY, INFINITY, 1}
                                       : (extent){tape->value[slot], tape->value[slot], 0};
    for (size_t slot = tape->results; slot < tape->slots; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        extent e = operate(in.op, extents[in.a], extents[in.b]);
        e.degree = isfinite(e.high - e.low) ? 0 : e.degree;
        extents[slot] = e.low <= e.high && e.degree >= 0 ? e : ANY;
        axes[slot] = isfinite(extents[slot].degree) ? axis_of(in, extents, axes) : NO_AXIS;
    }
}

static bool has_lower_bound(mb_term term, const extent *extents) {
    return term.weight < 0 ? extents[term.slot].high < INFINITY
                           : extents[term.slot].low > -INFINITY;
}

/* For each variable, the highest power of it that some term is sure to rise with. */
static void find_leading_powers(const mb_terms *terms, const extent *extents, const size_t *axes,
                                double *leading) {
    for (size_t k = 0; k < terms->count; k++) {
        mb_term term = terms->items[k];
        size_t axis = axes[term.slot];
        if (axis != NO_AXIS && term.weight != 0 && has_lower_bound(term, extents))
            leading[axis] = mb_max(extents[term.slot].degree, leading[axis]);
    }
}

static bool is_outgrown(const mb_tape *tape, mb_term term, double degree, const double *leading) {
    bool outgrown = term.slot >= tape->n || degree < leading[term.slot];
    for (size_t slot = term.first; outgrown && slot <= term.slot; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        outgrown = (in.a >= tape->n || degree < leading[in.a]) &&
                   (in.b >= tape->n || degree < leading[in.b]);
    }
    return outgrown;
}

bool mb_find_lower_bound(const mb_tape *tape, const mb_structure *structure, bool *bounded) {
    extent *extents = calloc(tape->slots, sizeof *extents);
    double *leading = calloc(tape->n, sizeof *leading);
    size_t *axes = calloc(tape->slots, sizeof *axes);
    bool ok = *bounded = extents && leading && axes;
    if (ok) {
        find_extents(tape, extents, axes);
        find_leading_powers(&structure->terms, extents, axes, leading);
    }
    for (size_t k = 0; *bounded && k < structure->terms.count; k++) {
        mb_term term = structure->terms.items[k];
        *bounded = has_lower_bound(term, extents) ||
                   is_outgrown(tape, term, extents[term.slot].degree, leading);
    }
    free(extents);
    free(leading);
    free(axes);
    return ok;
}
