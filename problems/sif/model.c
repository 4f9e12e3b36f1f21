#include "problems/sif/model.h"

#include "numerics/vector.h"
#include "problems/sif/capacity.h"
#include "text/array.h"
#include <stdlib.h>

bool mb_sif_add_variable(mb_sif_model *model, const char *name, int line, mb_error *error) {
    if (model->n == MB_MAX_VARIABLES)
        return MB_SIF_TOO_LARGE(error, MB_MAX_VARIABLES, "variables");
    if (!MB_RESERVE(model->variables, model->variable_capacity, model->n + 1))
        return MB_NO_MEMORY(error);
    model->variables[model->n++] = (mb_sif_variable){name, line, NAN, NAN, NAN};
    return true;
}

bool mb_sif_add_type(mb_sif_family *family, const char *name, int line, mb_error *error) {
    if (family->type_count > MB_SIF_MOST_TYPES)
        return MB_SIF_TOO_LARGE(error, MB_SIF_MOST_TYPES, "types");
    if (!MB_RESERVE(family->types, family->type_capacity, family->type_count + 1))
        return MB_NO_MEMORY(error);
    family->types[family->type_count++] = (mb_sif_type){.name = name, .line = line};
    return true;
}

bool mb_sif_add_use(mb_sif_family *family, const char *name, int line, mb_error *error) {
    if (family->count == MB_SIF_MOST_GROUPS)
        return MB_FAIL(error, MB_ERR_UNSUPPORTED, "too large: the limit is %d %ss",
                       MB_SIF_MOST_GROUPS, family->word);
    if (!MB_RESERVE(family->uses, family->capacity, family->count + 1))
        return MB_NO_MEMORY(error);
    family->uses[family->count++] = (mb_sif_use){name, line, MB_SIF_NO_TYPE, 0, NAN, 1};
    return true;
}

bool mb_sif_add_term(mb_sif_model *model, mb_sif_term term, mb_error *error) {
    if (model->term_count == MB_SIF_MOST_TERMS)
        return MB_SIF_TOO_LARGE(error, MB_SIF_MOST_TERMS, "terms in all groups");
    if (!MB_RESERVE(model->terms, model->term_capacity, model->term_count + 1))
        return MB_NO_MEMORY(error);
    model->terms[model->term_count++] = term;
    return true;
}

bool mb_sif_set_type(mb_sif_family *family, mb_sif_use *use, uint32_t type, mb_error *error) {
    if (use->type == type)
        return true;
    size_t count = family->types[type].variables.count + family->types[type].parameters.count;
    size_t end = family->argument_count + count;
    if (end > MB_SIF_MOST_NUMBERS)
        return MB_SIF_TOO_LARGE(error, MB_SIF_MOST_NUMBERS, "arguments of elements or groups");
    if (!MB_RESERVE(family->arguments, family->argument_capacity, end + 1))
        return MB_NO_MEMORY(error);
    family->types[type].used = true;
    use->type = type;
    use->arguments = family->argument_count;
    mb_fill(count, NAN, family->arguments + use->arguments);
    family->argument_count = end;
    return true;
}

bool mb_sif_check_graph(const mb_sif_graph *graph, mb_error *error) {
    if (graph->failed && graph->count == MB_SIF_MOST_NODES)
        return MB_SIF_TOO_LARGE(error, MB_SIF_MOST_NODES, "operations in one type");
    return !graph->failed || MB_NO_MEMORY(error);
}

bool mb_sif_square_groups(mb_sif_family *groups, mb_error *error) {
    for (mb_sif_type *type = groups->types; type < groups->types + groups->type_count; type++) {
        mb_sif_graph *graph = &type->graph;
        if (type->used)
            graph->result = mb_sif_apply(graph, MB_OP_SQUARE, graph->result, graph->result);
        if (!mb_sif_check_graph(graph, error))
            return false;
    }
    for (size_t i = 0; i < groups->count; i++)
        groups->uses[i].scale *= groups->uses[i].scale;
    return true;
}

/* The product of the variables, or its square. */
static bool add_product_type(mb_sif_family *family, size_t factors, bool squared, mb_error *error) {
    if (!mb_sif_add_type(family, "", 0, error))
        return false;
    mb_sif_type *type = &family->types[family->type_count - 1];
    mb_sif_graph *graph = &type->graph;
    for (size_t k = 0; k < factors; k++) {
        bool added = false;
        if (!mb_index_add(&type->variables, k ? "Y" : "X", &added, error))
            return false;
        uint32_t leaf = mb_sif_leaf(graph, MB_SIF_ON_VARIABLES, k);
        graph->result = k ? mb_sif_apply(graph, MB_OP_MULTIPLY, graph->result, leaf) : leaf;
    }
    if (squared)
        graph->result = mb_sif_apply(graph, MB_OP_SQUARE, graph->result, graph->result);
    type->defined = true;
    return mb_sif_check_graph(graph, error);
}

bool mb_sif_model_begin(mb_sif_model *model, mb_error *error) {
    *model = (mb_sif_model){.elements = {.word = "element", .default_type = MB_SIF_NO_TYPE},
                            .groups = {.word = "group"}};
    return add_product_type(&model->elements, 2, false, error) &&
           add_product_type(&model->elements, 1, true, error) &&
           add_product_type(&model->groups, 1, false, error);
}

static void free_family(mb_sif_family *family) {
    for (size_t k = 0; k < family->type_count; k++) {
        mb_index_free(&family->types[k].variables);
        mb_index_free(&family->types[k].internals);
        mb_index_free(&family->types[k].parameters);
        free(family->types[k].graph.nodes);
    }
    mb_index_free(&family->type_names);
    mb_index_free(&family->names);
    free(family->types);
    free(family->uses);
    free(family->arguments);
}

void mb_sif_model_free(mb_sif_model *model) {
    mb_index_free(&model->variable_names);
    free(model->variables);
    free_family(&model->elements);
    free_family(&model->groups);
    free(model->terms);
}
