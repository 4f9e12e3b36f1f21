/* Sums, products and whole powers of polynomials are multiplied out. A part that stays bounded, as
   sin t and exp(-t) do, becomes a constant whose interval holds all its late values. */
#include "problems/formula/growth.h"

#include "numerics/interval.h"
#include "problems/formula/enclosure.h"
#include "problems/formula/functions.h"
#include "text/array.h"
#include <string.h>

static const mb_growth UNKNOWN = {.degree = -1};

static mb_growth constant(mb_interval value) {
    return (mb_growth){0, {value}};
}

static mb_growth trimmed(mb_growth p) {
    for (int k = 0; k <= p.degree; k++)
        if (!mb_iv_valid(p.of[k]))
            return UNKNOWN;
    while (p.degree > 0 && mb_iv_is_zero(p.of[p.degree]))
        p.degree--;
    return p;
}

int mb_growth_sign(const mb_growth *growth) {
    if (growth->degree < 1)
        return 0;
    return (growth->of[growth->degree].low > 0) - (growth->of[growth->degree].high < 0);
}

/* a + weight b */
static mb_growth sum(const mb_growth *a, double weight, const mb_growth *b) {
    mb_growth p = *a;
    p.degree = a->degree > b->degree ? a->degree : b->degree;
    for (int k = 0; k <= b->degree; k++)
        p.of[k] = mb_iv_add(p.of[k], mb_iv_scale(weight, b->of[k]));
    return p;
}

static mb_growth product(const mb_growth *a, const mb_growth *b) {
    mb_growth p = {.degree = a->degree + b->degree};
    if (a->degree < 0 || p.degree > MB_MOST_DEGREE)
        return UNKNOWN;
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++)
            p.of[i + j] = mb_iv_add(p.of[i + j], mb_iv_multiply(a->of[i], b->of[j]));
    return p;
}

static mb_growth whole_power(const mb_growth *a, double exponent) {
    mb_growth p = exponent < 0 ? UNKNOWN : constant(mb_exactly(1));
    for (int k = 0; k < exponent && p.degree >= 0; k++)
        p = product(&p, a);
    return p;
}

static mb_growth quotient(const mb_growth *a, const mb_growth *b) {
    if (b->degree > 0)
        return mb_growth_sign(b) && a->degree < b->degree ? constant((mb_interval){-1, 1})
                                                          : UNKNOWN;
    mb_growth p = *a;
    for (int k = 0; k <= p.degree; k++)
        p.of[k] = mb_iv_divide(p.of[k], b->of[0]);
    return p;
}

static mb_growth call(size_t function, const mb_growth *a) {
    static const struct {
        const char *name;
        double bound;
    } bounded[] = {{"sin", 1}, {"cos", 1}, {"tanh", 1}, {"erf", 1}, {"atan", 1.571}};
    const char *names = mb_functions[function].names;
    size_t length = strcspn(names, " ");
    for (size_t i = 0; i < MB_COUNT(bounded); i++)
        if (strlen(bounded[i].name) == length && strncmp(names, bounded[i].name, length) == 0)
            return constant(mb_iv_around(0, bounded[i].bound));
    bool decays = function == MB_FUNCTION_EXP && mb_growth_sign(a) < 0;
    return decays ? constant((mb_interval){0, 1}) : UNKNOWN;
}

static mb_growth operate(uint32_t op, const mb_growth *a, const mb_growth *b) {
    static const mb_growth zero = {0};
    if (a->degree < 0 || b->degree < 0)
        return UNKNOWN;
    if (a->degree == 0 && b->degree == 0)
        return constant(mb_enclose_operation(op, a->of[0], b->of[0]));
    switch (op) {
    case MB_OP_ADD:
    case MB_OP_SUBTRACT:
        return sum(a, op == MB_OP_ADD ? 1 : -1, b);
    case MB_OP_NEGATE:
        return sum(&zero, -1, a);
    case MB_OP_ABS:
        return mb_growth_sign(a) ? sum(&zero, mb_growth_sign(a), a) : UNKNOWN;
    case MB_OP_MULTIPLY:
    case MB_OP_SQUARE:
        return product(a, b);
    case MB_OP_DIVIDE:
        return quotient(a, b);
    case MB_OP_WHOLE_POWER:
        return whole_power(a, b->of[0].low);
    default:
        return op >= MB_OP_CALL ? call(op - MB_OP_CALL, a) : UNKNOWN;
    }
}

static mb_growth coordinate(const mb_curve *curve, size_t i) {
    mb_growth p = {curve->power[i], {mb_exactly(curve->base[i])}};
    if (p.degree > 0)
        p.of[p.degree] = mb_exactly(curve->factor[i]);
    return p;
}

const mb_growth *mb_tape_growth(const mb_tape *tape, const mb_curve *curve, mb_growth *slots) {
    if (tape->approximate)
        return &UNKNOWN;
    for (size_t k = 0; k < tape->results; k++)
        slots[k] = trimmed(k < tape->n
                               ? coordinate(curve, k)
                               : constant(mb_iv_around(tape->value[k], tape->errors[k - tape->n])));
    for (size_t k = tape->results; k < tape->slots; k++) {
        mb_instruction in = mb_tape_at(tape, k);
        slots[k] = trimmed(operate(in.op, &slots[in.a], &slots[in.b]));
    }
    return &slots[tape->whole.slot];
}
