#include "problems/sif/intrinsics.h"

#include "text/array.h"
#include "text/names.h"
#include <string.h>

typedef uint32_t builder(mb_sif_graph *g, uint32_t a, uint32_t b);

static uint32_t same(mb_sif_graph *g, uint32_t a, uint32_t b) {
    (void)g, (void)b;
    return a;
}

/* SIGN(A, B) is |A| with the sign of B. */
static uint32_t with_sign(mb_sif_graph *g, uint32_t a, uint32_t b) {
    uint32_t size = mb_sif_apply(g, MB_OP_ABS, a, a);
    uint32_t negative = mb_sif_apply(g, MB_OP_LESS, b, mb_sif_number_node(g, 0));
    return mb_sif_choose(g, negative, mb_sif_apply(g, MB_OP_NEGATE, size, size), size);
}

static uint32_t nearest_whole(mb_sif_graph *g, uint32_t a, uint32_t b) {
    uint32_t moved = mb_sif_apply(g, MB_OP_ADD, a, with_sign(g, mb_sif_number_node(g, 0.5), b));
    return mb_sif_apply(g, MB_OP_TRUNCATE, moved, moved);
}

static uint32_t remainder_of(mb_sif_graph *g, uint32_t a, uint32_t b) {
    uint32_t quotient = mb_sif_apply(g, MB_OP_DIVIDE, a, b);
    uint32_t whole = mb_sif_apply(g, MB_OP_TRUNCATE, quotient, quotient);
    return mb_sif_apply(g, MB_OP_SUBTRACT, a, mb_sif_apply(g, MB_OP_MULTIPLY, whole, b));
}

static uint32_t excess(mb_sif_graph *g, uint32_t a, uint32_t b) {
    uint32_t difference = mb_sif_apply(g, MB_OP_SUBTRACT, a, b);
    return mb_sif_apply(g, MB_OP_MAX, difference, mb_sif_number_node(g, 0));
}

typedef enum result_sort { REAL, INTEGER, AS_ARGUMENTS } result_sort;

typedef struct intrinsic {
    const char *names; /* split by spaces */
    size_t arguments;  /* 0 for two or more */
    result_sort sort;
    uint32_t op; /* MB_OP_CALL for the formulas' function of the first name */
    builder *build;
} intrinsic;

#define CALL(names)                                                                                \
    { names, 1, REAL, MB_OP_CALL, NULL }

static const intrinsic INTRINSICS[] = {
    CALL("SQRT DSQRT"),
    CALL("EXP DEXP"),
    CALL("LOG ALOG DLOG"),
    CALL("LOG10 ALOG10 DLOG10"),
    CALL("SIN DSIN"),
    CALL("COS DCOS"),
    CALL("TAN DTAN"),
    CALL("ASIN DASIN"),
    CALL("ACOS DACOS"),
    CALL("ATAN DATAN"),
    CALL("SINH DSINH"),
    CALL("COSH DCOSH"),
    CALL("TANH DTANH"),
    CALL("ASINH DASINH"),
    CALL("ACOSH DACOSH"),
    CALL("ATANH DATANH"),
    CALL("ERF DERF"),
    CALL("ERFC DERFC"),
    CALL("ERFC_SCALED"),
    {"ATAN2 DATAN2", 2, REAL, MB_OP_ATAN2, NULL},
    {"ABS DABS IABS", 1, AS_ARGUMENTS, MB_OP_ABS, NULL},
    {"MAX DMAX1 AMAX1 MAX0", 0, AS_ARGUMENTS, MB_OP_MAX, NULL},
    {"MIN DMIN1 AMIN1 MIN0", 0, AS_ARGUMENTS, MB_OP_MIN, NULL},
    {"INT IDINT IFIX", 1, INTEGER, MB_OP_TRUNCATE, NULL},
    {"AINT DINT", 1, REAL, MB_OP_TRUNCATE, NULL},
    {"DPROD", 2, REAL, MB_OP_MULTIPLY, NULL},
    {"DBLE REAL FLOAT DFLOAT SNGL", 1, REAL, .build = same},
    {"NINT IDNINT", 1, INTEGER, .build = nearest_whole},
    {"ANINT DNINT", 1, REAL, .build = nearest_whole},
    {"SIGN DSIGN ISIGN", 2, AS_ARGUMENTS, .build = with_sign},
    {"MOD DMOD AMOD", 2, AS_ARGUMENTS, .build = remainder_of},
    {"DIM DDIM IDIM", 2, AS_ARGUMENTS, .build = excess},
};

static const intrinsic *find(const char *name) {
    for (size_t k = 0; *name && k < MB_COUNT(INTRINSICS); k++)
        for (const char *word = INTRINSICS[k].names; word; word = strchr(word, ' ')) {
            word += *word == ' ';
            const char *rest = mb_after_prefix(word, name);
            if (rest && (*rest == ' ' || *rest == '\0'))
                return &INTRINSICS[k];
        }
    return NULL;
}

bool mb_sif_is_intrinsic(const char *name) {
    return find(name) != NULL;
}

static uint32_t apply(mb_sif_graph *g, const intrinsic *f, uint32_t a, uint32_t b) {
    if (f->build)
        return f->build(g, a, b);
    if (f->op != MB_OP_CALL)
        return mb_sif_apply(g, f->op, a, b);
    char first[16] = {0};
    memcpy(first, f->names, strcspn(f->names, " "));
    return mb_sif_apply(g, mb_sif_call_of(first), a, b);
}

bool mb_sif_call(mb_sif_scope *scope, const char *name, const mb_sif_operand *arguments,
                 size_t count, mb_sif_operand *result) {
    static const char *const wanted[] = {"two or more arguments", "one argument", "two arguments"};
    const intrinsic *f = find(name);
    if (!f)
        return MB_BAD_INPUT(scope->error, "unknown function '%s'", name);
    if (f->arguments ? count != f->arguments : count < 2)
        return MB_BAD_INPUT(scope->error, "%s takes %s", name, wanted[f->arguments]);
    *result = arguments[0];
    for (size_t k = count > 1; k < count; k++) {
        result->node = apply(scope->graph, f, result->node, arguments[k].node);
        result->sort = arguments[k].sort == result->sort ? result->sort : MB_SIF_REAL;
        result->unset = result->unset ? result->unset : arguments[k].unset;
    }
    if (f->sort != AS_ARGUMENTS)
        result->sort = f->sort == INTEGER ? MB_SIF_INTEGER : MB_SIF_REAL;
    return true;
}
