#include "problems/sif/graph.h"

#include "problems/formula/functions.h"
#include "problems/sif/capacity.h"
#include "text/array.h"
#include "text/names.h"

enum { GREATEST_WHOLE_POWER = 32 };

static uint32_t add(mb_sif_graph *graph, mb_sif_node node) {
    graph->failed = graph->failed || graph->count == MB_SIF_MOST_NODES ||
                    !MB_RESERVE(graph->nodes, graph->capacity, graph->count + 1);
    if (graph->failed)
        return 0;
    graph->nodes[graph->count] = node;
    return (uint32_t)graph->count++;
}

uint32_t mb_sif_number_node(mb_sif_graph *graph, double value) {
    return add(graph, (mb_sif_node){.op = MB_SIF_LEAF, .value = value});
}

uint32_t mb_sif_leaf(mb_sif_graph *graph, mb_sif_dependence dependence, size_t place) {
    return add(graph, (mb_sif_node){MB_SIF_LEAF, (uint32_t)place, .dependence = dependence});
}

static uint32_t operation(mb_sif_graph *graph, uint32_t op, uint32_t a, uint32_t b) {
    if (graph->failed)
        return 0;
    mb_sif_node left = graph->nodes[a], right = graph->nodes[b];
    mb_sif_dependence most =
        left.dependence > right.dependence ? left.dependence : right.dependence;
    if (most == MB_SIF_ON_NOTHING)
        return mb_sif_number_node(graph, mb_operate(op, left.value, right.value));
    return add(graph,
               (mb_sif_node){op == MB_OP_MULTIPLY && a == b ? MB_OP_SQUARE : op, a, b, most, 0});
}

static uint32_t whole_power(mb_sif_graph *graph, uint32_t base, unsigned exponent) {
    uint32_t power = MB_SIF_LEAF;
    for (; exponent > 0; exponent >>= 1U) {
        if (exponent & 1U)
            power = power == MB_SIF_LEAF ? base : operation(graph, MB_OP_MULTIPLY, power, base);
        if (exponent > 1)
            base = operation(graph, MB_OP_SQUARE, base, base);
    }
    return power;
}

uint32_t mb_sif_apply(mb_sif_graph *graph, uint32_t op, uint32_t a, uint32_t b) {
    if (graph->failed || op != MB_OP_POWER || graph->nodes[b].dependence == MB_SIF_ON_VARIABLES)
        return operation(graph, op, a, b);
    double p = graph->nodes[b].value;
    if (graph->nodes[b].dependence != MB_SIF_ON_NOTHING || p != floor(p) ||
        fabs(p) > GREATEST_WHOLE_POWER)
        return operation(graph, MB_OP_FIXED_POWER, a, b);
    return p >= 1 ? whole_power(graph, a, (unsigned)p) : operation(graph, MB_OP_WHOLE_POWER, a, b);
}

uint32_t mb_sif_not(mb_sif_graph *graph, uint32_t truth) {
    return operation(graph, MB_OP_SUBTRACT, mb_sif_number_node(graph, 1), truth);
}

uint32_t mb_sif_choose(mb_sif_graph *graph, uint32_t truth, uint32_t if_true, uint32_t if_false) {
    uint32_t first = operation(graph, MB_OP_WHERE, if_true, truth);
    uint32_t second = operation(graph, MB_OP_WHERE, if_false, mb_sif_not(graph, truth));
    return operation(graph, MB_OP_ADD, first, second);
}

uint32_t mb_sif_call_of(const char *name) {
    for (size_t k = 0; k < mb_function_count; k++) {
        const char *rest = mb_after_prefix(mb_functions[k].names, name);
        if (rest && (*rest == '\0' || *rest == ' '))
            return MB_OP_CALL + (uint32_t)k;
    }
    return MB_SIF_LEAF;
}
