/* The function of an element type or a group type, as a list of operations on earlier ones. */
#ifndef MB_PROBLEMS_SIF_GRAPH_H
#define MB_PROBLEMS_SIF_GRAPH_H

#include "problems/formula/tape.h"

#define MB_SIF_LEAF UINT32_MAX /* the `op` of a number, a parameter or a variable */

typedef enum mb_sif_dependence {
    MB_SIF_ON_NOTHING,
    MB_SIF_ON_PARAMETERS,
    MB_SIF_ON_VARIABLES
} mb_sif_dependence;

typedef struct mb_sif_node {
    uint32_t op, a, b; /* in a leaf, a is the place of the parameter or the variable */
    mb_sif_dependence dependence;
    double value; /* of a number */
} mb_sif_node;

/* Start from {0}. A failure sticks, and the functions below then return node 0. */
typedef struct mb_sif_graph {
    mb_sif_node *nodes;
    size_t count, capacity;
    uint32_t result;
    bool failed;
} mb_sif_graph;

uint32_t mb_sif_number_node(mb_sif_graph *graph, double value);
uint32_t mb_sif_leaf(mb_sif_graph *graph, mb_sif_dependence dependence, size_t place);

/* Folds numbers, and multiplies out small whole powers. An operation of one argument takes it as
   both a and b. */
uint32_t mb_sif_apply(mb_sif_graph *graph, uint32_t op, uint32_t a, uint32_t b);

/* A truth value is 1 or 0. */
uint32_t mb_sif_not(mb_sif_graph *graph, uint32_t truth);
uint32_t mb_sif_choose(mb_sif_graph *graph, uint32_t truth, uint32_t if_true, uint32_t if_false);

/* The operation of the formulas' function of that name; MB_SIF_LEAF if there is none. */
uint32_t mb_sif_call_of(const char *name);

#endif
