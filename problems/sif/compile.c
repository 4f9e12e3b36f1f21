#include "problems/sif/compile.h"

#include "problems/formula/builder.h"
#include "problems/sif/capacity.h"
#include <stdlib.h>

/* What is known of a node. */
typedef struct fact {
    bool needed, stored; /* by the result; as a constant of the tape */
    unsigned degree;
    uint32_t slot;
    uint32_t base, power; /* it is a constant times that power of the node `base` */
    double value;
} fact;

static bool varies(const mb_sif_graph *g, uint32_t k) {
    return g->nodes[k].dependence == MB_SIF_ON_VARIABLES;
}

static void mark_needed(const mb_sif_graph *g, fact *facts) {
    facts[g->result].needed = true;
    facts[g->result].stored = !varies(g, g->result);
    for (uint32_t k = g->result + 1; k-- > 0;) {
        mb_sif_node node = g->nodes[k];
        if (!facts[k].needed || node.op == MB_SIF_LEAF)
            continue;
        facts[node.a].needed = facts[node.b].needed = true;
        facts[node.a].stored |= varies(g, k) && !varies(g, node.a);
        facts[node.b].stored |= varies(g, k) && !varies(g, node.b);
    }
}

static void find_form(const mb_sif_graph *g, fact *facts, uint32_t k) {
    enum { GREATEST_POWER = 64 };
    mb_sif_node node = g->nodes[k];
    fact *f = &facts[k];
    f->base = k;
    f->power = f->degree = 1;
    if (node.op == MB_SIF_LEAF)
        return;
    fact a = facts[node.a], b = facts[node.b];
    bool product = node.op == MB_OP_MULTIPLY || node.op == MB_OP_SQUARE ||
                   (node.op == MB_OP_DIVIDE && !varies(g, node.b));
    if (node.op == MB_OP_ADD || node.op == MB_OP_SUBTRACT || node.op == MB_OP_NEGATE)
        f->degree = a.degree > b.degree ? a.degree : b.degree;
    else
        f->degree = product && a.degree + b.degree < MB_SIF_HIGHER_DEGREE ? a.degree + b.degree
                                                                          : MB_SIF_HIGHER_DEGREE;
    if (product && (a.power == 0 || b.power == 0 || a.base == b.base) &&
        a.power + b.power <= GREATEST_POWER) {
        f->base = a.power ? a.base : b.base;
        f->power = a.power + b.power;
    }
}

static bool has_kink(uint32_t op) {
    return op == MB_OP_ABS || op == MB_OP_MAX || op == MB_OP_MIN || op == MB_OP_LESS ||
           op == MB_OP_AT_MOST || op == MB_OP_TRUNCATE;
}

static void number_slots(mb_sif_batch *batch, const mb_sif_graph *g, fact *facts) {
    mb_tape *tape = &batch->tape;
    uint32_t slot = (uint32_t)tape->n;
    for (uint32_t k = 0; k <= g->result; k++)
        if (facts[k].stored && g->nodes[k].dependence == MB_SIF_ON_PARAMETERS)
            facts[k].slot = slot++;
    batch->own = slot - tape->n;
    for (uint32_t k = 0; k <= g->result; k++)
        if (facts[k].stored && g->nodes[k].dependence == MB_SIF_ON_NOTHING)
            facts[k].slot = slot++;
    tape->results = slot;
    for (uint32_t k = 0; k <= g->result; k++)
        if (facts[k].needed && varies(g, k)) {
            facts[k].slot = g->nodes[k].op == MB_SIF_LEAF ? g->nodes[k].a : slot++;
            find_form(g, facts, k);
        }
    tape->slots = slot;
    tape->whole = (mb_term){(uint32_t)tape->results, facts[g->result].slot, 1};
}

static bool make_tape(mb_sif_batch *batch, const mb_sif_graph *g, const fact *facts) {
    mb_tape *tape = &batch->tape;
    tape->code = calloc(tape->slots - tape->results + 1, sizeof *tape->code);
    if (!tape->code || !mb_tape_allocate(tape))
        return false;
    for (uint32_t k = 0; k <= g->result; k++) {
        mb_sif_node node = g->nodes[k];
        if (facts[k].stored)
            tape->value[facts[k].slot] = node.value;
        if (!facts[k].needed || !varies(g, k) || node.op == MB_SIF_LEAF)
            continue;
        tape->code[facts[k].slot - tape->results] =
            (mb_instruction){node.op, facts[node.a].slot, facts[node.b].slot};
        batch->kinked |= has_kink(node.op) || node.op == MB_OP_WHERE;
        batch->nonsmooth |= has_kink(node.op);
    }
    return true;
}

/* The factor of a power is its value where the base is 1. */
static void compute_constants(mb_sif_batch *batch, const mb_sif_graph *g, fact *facts, size_t use,
                              const double *parameters) {
    uint32_t base = facts[g->result].base;
    for (uint32_t k = 0; k <= g->result; k++) {
        const mb_sif_node *node = &g->nodes[k];
        fact *f = &facts[k];
        if (!f->needed || (varies(g, k) && (!batch->factors || f->base != base)))
            continue;
        if (varies(g, k) && k == base)
            f->value = 1;
        else if (node->op != MB_SIF_LEAF)
            f->value = mb_operate(node->op, facts[node->a].value, facts[node->b].value);
        else
            f->value = node->dependence == MB_SIF_ON_NOTHING ? node->value : parameters[node->a];
        if (f->stored && node->dependence == MB_SIF_ON_PARAMETERS)
            batch->constants[(f->slot - batch->tape.n) * batch->count + use] = f->value;
    }
    if (batch->factors)
        batch->factors[use] = facts[g->result].value;
}

static bool allocate(mb_sif_batch *batch, bool elements) {
    size_t n = batch->tape.n, count = batch->count;
    batch->constants = calloc(batch->own * count + 1, sizeof *batch->constants);
    batch->slopes = calloc(2 * n * count + 1, sizeof *batch->slopes);
    batch->slope_tangents = batch->slopes ? batch->slopes + n * count : NULL;
    batch->inputs = elements ? calloc(n * count + 1, sizeof *batch->inputs) : NULL;
    batch->factors = batch->power ? calloc(count, sizeof *batch->factors) : NULL;
    return batch->constants && batch->slopes && (batch->inputs || !elements) &&
           (batch->factors || !batch->power);
}

bool mb_sif_batch_make(mb_sif_batch *batch, const mb_sif_family *family, const uint32_t *uses,
                       bool elements, size_t *numbers, mb_error *error) {
    const mb_sif_type *type = &family->types[family->uses[*uses].type];
    const mb_sif_graph *g = &type->graph;
    fact *facts = calloc(g->count, sizeof *facts);
    if (!facts)
        return MB_NO_MEMORY(error);
    size_t n = batch->tape.n = type->variables.count;
    mark_needed(g, facts);
    number_slots(batch, g, facts);
    fact whole = facts[g->result];
    batch->degree = whole.degree;
    batch->base = facts[whole.base].slot;
    batch->power = whole.power % 2 == 0 ? whole.power / 2 : 0;
    *numbers += (n + batch->own) * batch->count;
    bool ok = (*numbers <= MB_SIF_MOST_NUMBERS ||
               MB_SIF_TOO_LARGE(error, MB_SIF_MOST_NUMBERS, "arguments of elements and groups")) &&
              ((make_tape(batch, g, facts) && allocate(batch, elements)) || MB_NO_MEMORY(error));
    for (size_t use = 0; ok && use < batch->count; use++) {
        const double *arguments = family->arguments + family->uses[uses[use]].arguments;
        for (size_t i = 0; elements && i < n; i++)
            batch->inputs[i * batch->count + use] = (uint32_t)arguments[i];
        compute_constants(batch, g, facts, use, arguments + n);
    }
    free(facts);
    return ok;
}

void mb_sif_batch_free(mb_sif_batch *batch) {
    mb_tape_free(&batch->tape);
    free(batch->constants);
    free(batch->inputs);
    free(batch->slopes);
    free(batch->factors);
}
