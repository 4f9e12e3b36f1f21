#include "problems/formula/typeset.h"

#include "numerics/vector.h"
#include "problems/formula/builder.h"
#include "problems/formula/description.h"
#include "problems/formula/functions.h"
#include "text/array.h"
#include "text/number.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_DENOMINATOR = 12 };

/* How tightly a part holds together. One that begins with a minus counts as a sum. */
typedef enum binding { SUM, PRODUCT, POWER, ATOM } binding;

typedef struct part {
    mb_buffer tex;
    binding binds;
    uint32_t op;
    bool signed_product; /* a SUM only by its sign */
} part;

static bool is_whole(double value) {
    return fabs(value) < 1000 && round(value) != 0 &&
           fabs(value - round(value)) <= 1e-14 * fabs(value);
}

/* Finds again the fractions, roots and multiples of pi that were folded into a long decimal. */
static bool put_folded(part *p, double size, const mb_tex_style *style) {
    const struct {
        double value;
        const char *tex;
    } units[] = {{1, ""}, {3.14159265358979323846, "\\pi "}, {2.71828182845904523536, "e"}};
    for (size_t u = 0; u < MB_COUNT(units); u++)
        for (int q = 1; q <= MOST_DENOMINATOR; q++) {
            double times = size * q / units[u].value;
            if (!is_whole(times))
                continue;
            bool bare = u > 0 && round(times) == 1;
            mb_put(&p->tex, q > 1 ? "\\frac{" : "");
            if (!bare)
                style->put_number(&p->tex, round(times), 4);
            mb_put(&p->tex, units[u].tex);
            if (q > 1)
                mb_putf(&p->tex, "}{%d}", q);
            p->binds = bare && q == 1 ? ATOM : PRODUCT;
            return true;
        }
    if (!is_whole(size * size))
        return false;
    mb_putf(&p->tex, "\\sqrt{%.0f}", size * size);
    p->binds = PRODUCT;
    return true;
}

static void set_constant(part *p, double value, const mb_tex_style *style) {
    double size = fabs(value);
    mb_put(&p->tex, value < 0 ? "-" : "");
    if (strlen(mb_number_text(size).text) < 15 || !put_folded(p, size, style)) {
        style->put_number(&p->tex, size, 15);
        p->binds = strchr(mb_buffer_text(&p->tex), '^') ? PRODUCT : ATOM;
    }
    p->signed_product = value < 0;
    p->binds = value < 0 ? SUM : p->binds;
}

/* Brackets that do not stretch let a long formula break inside them. */
static void put_within(mb_buffer *out, const part *p, binding needed) {
    const char *tex = mb_buffer_text(&p->tex);
    bool tall = strstr(tex, "\\frac") != NULL;
    if (p->binds >= needed)
        mb_put(out, tex);
    else
        mb_putf(out, tall ? "\\left(%s\\right)" : "(%s)", tex);
}

static void set_product(part *p, const part *a, const part *b) {
    const char *right = mb_buffer_text(&b->tex);
    bool numeric = b->binds >= PRODUCT &&
                   ((*right >= '0' && *right <= '9') || strstr(right, "\\frac") == right);
    bool worded = strstr(right, "\\mathit") || strstr(mb_buffer_text(&a->tex), "\\mathit");
    put_within(&p->tex, a, a->signed_product ? SUM : PRODUCT);
    mb_put(&p->tex, numeric || worded ? " \\cdot " : " ");
    put_within(&p->tex, b, PRODUCT);
    p->signed_product = a->signed_product;
    p->binds = a->signed_product ? SUM : PRODUCT;
}

static void set_call(part *p, const part *a) {
    static const char *const spellings[][2] = {{"log", "\\ln"},
                                               {"log2", "\\operatorname{log}_{2}"},
                                               {"log10", "\\operatorname{log}_{10}"}};
    const char *names = mb_functions[p->op - MB_OP_CALL].names;
    const char *inner = mb_buffer_text(&a->tex);
    char name[24], tex[48];
    mb_format(name, sizeof name, "%.*s", (int)strcspn(names, " "), names);
    mb_format(tex, sizeof tex, "\\operatorname{%s}", name);
    for (size_t i = 0; i < MB_COUNT(spellings); i++)
        if (strcmp(name, spellings[i][0]) == 0)
            mb_format(tex, sizeof tex, "%s", spellings[i][1]);
    p->binds = POWER;
    if (strcmp(name, "sqrt") == 0) {
        mb_putf(&p->tex, "\\sqrt{%s}", inner);
    } else if (strcmp(name, "exp") == 0 && !strstr(inner, "\\frac") && strlen(inner) < 50) {
        mb_putf(&p->tex, "e^{%s}", inner);
    } else {
        mb_put(&p->tex, tex);
        put_within(&p->tex, &(part){.tex = a->tex}, ATOM);
    }
}

/* max(max(a, b), c) is set as one call. */
static void set_extreme(part *p, const part *a, const part *b) {
    if (a->op == p->op && a->tex.length > 0)
        mb_put_bytes(&p->tex, a->tex.data, a->tex.length - strlen("\\}"));
    else
        mb_putf(&p->tex, "%s\\{%s", p->op == MB_OP_MAX ? "\\max" : "\\min",
                mb_buffer_text(&a->tex));
    mb_putf(&p->tex, ",\\allowbreak\\,%s\\}", mb_buffer_text(&b->tex));
    p->binds = POWER;
}

static void set_operation(part *p, const part *a, const part *b) {
    const char *left = mb_buffer_text(&a->tex), *right = mb_buffer_text(&b->tex);
    switch (p->op) {
    case MB_OP_ADD:
    case MB_OP_SUBTRACT:
        mb_putf(&p->tex, "%s %c ", left, p->op == MB_OP_ADD ? '+' : '-');
        put_within(&p->tex, b, p->op == MB_OP_ADD && *right != '-' ? SUM : PRODUCT);
        break;
    case MB_OP_NEGATE:
        mb_put(&p->tex, "-");
        put_within(&p->tex, a, PRODUCT);
        p->signed_product = true;
        break;
    case MB_OP_MULTIPLY:
        set_product(p, a, b);
        break;
    case MB_OP_DIVIDE:
        mb_putf(&p->tex, "\\frac{%s}{%s}", left, right);
        p->binds = PRODUCT;
        break;
    case MB_OP_MAX:
    case MB_OP_MIN:
        set_extreme(p, a, b);
        break;
    case MB_OP_ATAN2:
        mb_putf(&p->tex, "\\operatorname{atan2}(%s, %s)", left, right);
        p->binds = POWER;
        break;
    case MB_OP_ABS:
        mb_putf(&p->tex, "\\left|%s\\right|", left);
        p->binds = ATOM;
        break;
    case MB_OP_POWER:
    case MB_OP_FIXED_POWER:
    case MB_OP_WHOLE_POWER:
    case MB_OP_SQUARE:
        put_within(&p->tex, a, ATOM);
        mb_putf(&p->tex, "^{%s}", p->op == MB_OP_SQUARE ? "2" : right);
        p->binds = POWER;
        break;
    default: /* a typed formula has none of the operations of SIF files */
        set_call(p, a);
    }
}

static void set_tape(mb_buffer *out, const mb_tape *tape, const mb_problem *problem,
                     const mb_tex_style *style) {
    part *parts = calloc(tape->slots, sizeof *parts);
    out->failed |= !parts;
    for (size_t slot = 0; parts && slot < tape->slots; slot++) {
        part *p = &parts[slot];
        if (slot < tape->n) {
            style->put_variable(&p->tex, problem, slot);
            p->binds = ATOM;
        } else if (slot < tape->results) {
            set_constant(p, tape->value[slot], style);
        } else {
            mb_instruction in = mb_tape_at(tape, slot);
            p->op = in.op;
            set_operation(p, &parts[in.a], &parts[in.b]);
        }
        out->failed |= p->tex.failed;
    }
    if (parts)
        mb_put(out, mb_buffer_text(&parts[tape->whole.slot].tex));
    for (size_t slot = 0; parts && slot < tape->slots; slot++)
        mb_buffer_free(&parts[slot].tex);
    free(parts);
}

void mb_formula_typeset(mb_buffer *out, const mb_problem *problem, const double *x,
                        const mb_tex_style *style) {
    mb_tape tape = {0};
    if (mb_compile_description(problem, x, &tape))
        set_tape(out, &tape, problem, style);
    mb_tape_free(&tape);
}
