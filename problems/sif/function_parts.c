/* The parts ELEMENTS and GROUPS. Their G and H cards, which give derivatives, are passed over:
   automatic differentiation finds those. */
#include "problems/sif/parts.h"

#include "problems/sif/capacity.h"
#include "problems/sif/expression.h"
#include "problems/sif/intrinsics.h"
#include "text/array.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct part {
    mb_sif_family *family;
    mb_sif_scope scope;
    mb_sif_heading section;
    mb_sif_graph globals;
    mb_sif_operand *initial; /* the temporaries as GLOBALS leaves them */
    size_t temporaries, nodes;
    mb_sif_type *type; /* that is being defined */
    mb_buffer text;
    mb_error *error;
} part;

/* A new name has no value. */
static mb_sif_operand *declare(part *p, const char *name, mb_sif_sort sort) {
    mb_sif_scope *scope = &p->scope;
    size_t number = 0;
    bool added = false;
    if (scope->names.count == MB_SIF_MOST_TEMPORARIES) {
        MB_SIF_TOO_LARGE(p->error, MB_SIF_MOST_TEMPORARIES, "names in the functions");
        return NULL;
    }
    if (!MB_RESERVE(scope->values, scope->capacity, scope->names.count + 1) ||
        !mb_index_add(&scope->names, name, &added, p->error) ||
        !mb_index_find(&scope->names, name, &number)) {
        MB_NO_MEMORY(p->error);
        return NULL;
    }
    scope->values[number] = (mb_sif_operand){0, sort, scope->names.entries[number]->key};
    return &scope->values[number];
}

static bool read_temporary(part *p, const mb_sif_card *card) {
    const char *code = card->field[1], *name = card->field[2];
    if (!*code || code[1] || !strchr("RILMF", *code))
        return MB_BAD_INPUT(p->error, "the code of a temporary is R, I, L, M or F");
    if (*code == 'F' && !mb_sif_is_intrinsic(name))
        return MB_FAIL(p->error, MB_ERR_UNSUPPORTED, "needs external Fortran: it calls '%s'", name);
    mb_sif_sort sort = *code == 'I' ? MB_SIF_INTEGER : *code == 'L' ? MB_SIF_LOGICAL : MB_SIF_REAL;
    return *code == 'M' || *code == 'F' || declare(p, name, sort);
}

static bool bind(part *p, const mb_index *names, mb_sif_dependence dependence) {
    for (size_t k = 0; k < names->count; k++) {
        mb_sif_operand *value = declare(p, names->entries[k]->key, MB_SIF_REAL);
        if (!value)
            return false;
        if (names != &p->type->internals)
            *value = (mb_sif_operand){.node = mb_sif_leaf(p->scope.graph, dependence, k)};
    }
    return true;
}

/* Each type starts from the globals, and sees nothing that another type has set. */
static bool begin_type(part *p, const mb_sif_card *card) {
    mb_sif_scope *scope = &p->scope;
    const char *name = card->field[2];
    const mb_index_entry *entry = mb_index_at(&p->family->type_names, name, strlen(name), NAN);
    if (!entry)
        return MB_NO_MEMORY(p->error);
    if (isnan(entry->value))
        return MB_BAD_INPUT(p->error, "unknown %s type '%s'", p->family->word, name);
    p->nodes += scope->graph->count;
    if (p->nodes > MB_SIF_MOST_ALL_NODES)
        return MB_SIF_TOO_LARGE(p->error, MB_SIF_MOST_ALL_NODES, "operations in all types");
    p->type = &p->family->types[(size_t)entry->value];
    scope->graph = &p->type->graph;
    if (scope->graph->count > 0)
        return MB_BAD_INPUT(p->error, "the type '%s' is defined twice", name);
    for (size_t k = 0; k < p->globals.count; k++)
        mb_sif_number_node(scope->graph, p->globals.nodes[k].value);
    for (size_t k = 0; k < scope->names.count; k++)
        scope->values[k] = k < p->temporaries
                               ? p->initial[k]
                               : (mb_sif_operand){.unset = scope->names.entries[k]->key};
    return bind(p, &p->type->parameters, MB_SIF_ON_PARAMETERS) &&
           bind(p, &p->type->variables, MB_SIF_ON_VARIABLES) &&
           bind(p, &p->type->internals, MB_SIF_ON_VARIABLES);
}

/* An R card adds multiples of one or two variables to an internal variable. */
static bool read_range(part *p, const mb_sif_card *card) {
    mb_sif_graph *g = p->scope.graph;
    size_t number = 0, variable = 0;
    if (!mb_index_find(&p->type->internals, card->field[2], &number) ||
        !mb_index_find(&p->scope.names, card->field[2], &number))
        return MB_BAD_INPUT(p->error, "unknown internal variable '%s'", card->field[2]);
    mb_sif_operand *sum = &p->scope.values[number];
    for (size_t k = 3; k == 3 || (k == 5 && *card->field[5]); k += 2) {
        double weight = 0;
        if (!mb_index_find(&p->type->variables, card->field[k], &variable))
            return MB_BAD_INPUT(p->error, "the type has no variable '%s'", card->field[k]);
        if (!mb_sif_parse_number(card->field[k + 1], &weight, p->error))
            return false;
        uint32_t term = (uint32_t)(p->globals.count + p->type->parameters.count + variable);
        if (weight != 1)
            term = mb_sif_apply(g, MB_OP_MULTIPLY, mb_sif_number_node(g, weight), term);
        *sum = (mb_sif_operand){.node = sum->unset ? term
                                                   : mb_sif_apply(g, MB_OP_ADD, sum->node, term)};
    }
    return true;
}

static mb_sif_operand *temporary(part *p, const char *name) {
    size_t number = 0;
    if (mb_index_find(&p->scope.names, name, &number))
        return &p->scope.values[number];
    MB_BAD_INPUT(p->error, "'%s' is not declared in TEMPORARIES", name);
    return NULL;
}

/* A assigns always, I if a truth value holds, and E if it does not. */
static bool assign(part *p, const mb_sif_card *card, mb_sif_operand value) {
    mb_sif_graph *g = p->scope.graph;
    char code = card->field[1][0];
    const char *name = card->field[code == 'A' ? 2 : 3];
    mb_sif_operand *target = temporary(p, name);
    if (!target)
        return false;
    if ((target->sort == MB_SIF_LOGICAL) != (value.sort == MB_SIF_LOGICAL))
        return MB_BAD_INPUT(p->error, "'%s' cannot hold a %s", name,
                            value.sort == MB_SIF_LOGICAL ? "truth value" : "number");
    if (target->sort == MB_SIF_INTEGER && value.sort == MB_SIF_REAL)
        value.node = mb_sif_apply(g, MB_OP_TRUNCATE, value.node, value.node);
    if (code != 'A') {
        const mb_sif_operand *truth = temporary(p, card->field[2]);
        if (!truth || truth->sort != MB_SIF_LOGICAL)
            return MB_BAD_INPUT(p->error, "'%s' is not a logical temporary", card->field[2]);
        uint32_t old = target->unset ? mb_sif_number_node(g, NAN) : target->node;
        value.node = code == 'I' ? mb_sif_choose(g, truth->node, value.node, old)
                                 : mb_sif_choose(g, truth->node, old, value.node);
        value.unset = value.unset ? value.unset : truth->unset;
    }
    *target = (mb_sif_operand){value.node, target->sort, value.unset};
    return true;
}

static bool define(part *p, mb_sif_operand value) {
    if (value.unset)
        return MB_BAD_INPUT(p->error, "the function depends on '%s', which has no value",
                            value.unset);
    if (p->type->defined || value.sort == MB_SIF_LOGICAL)
        return MB_BAD_INPUT(p->error, "a type has one F card, which gives a number");
    p->type->graph.result = value.node;
    p->type->defined = true;
    return true;
}

/* Moves *card to the last of the cards that continue the statement. */
static bool read_statement(part *p, const mb_sif_card **card) {
    const mb_sif_card *first = *card;
    char code = first->field[1][0];
    mb_buffer_clear(&p->text);
    for (const mb_sif_card *c = first;
         c == first || (c->field[1][0] == code && c->field[1][1] == '+'); c++) {
        for (const char *letter = c->expression; *letter; letter++)
            if (*letter != ' ')
                mb_put_char(&p->text, *letter);
        *card = c;
    }
    mb_sif_operand value = {0};
    if (code == 'G' || code == 'H')
        return true;
    return mb_buffer_check(&p->text, p->error) &&
           mb_sif_compile(&p->scope, mb_buffer_text(&p->text), &value) &&
           (code == 'F' ? define(p, value) : assign(p, first, value));
}

static bool read_card(part *p, const mb_sif_card **card) {
    const char *code = (*card)->field[1];
    if (p->section == MB_SIF_TEMPORARIES)
        return read_temporary(p, *card);
    if (p->section == MB_SIF_INDIVIDUALS && strcmp(code, "T") == 0)
        return begin_type(p, *card);
    if (p->section != MB_SIF_GLOBALS && !p->type)
        return MB_BAD_INPUT(p->error, "this card comes before %s",
                            p->section ? "any T card" : "TEMPORARIES, GLOBALS or INDIVIDUALS");
    if (p->type && *code == 'R')
        return read_range(p, *card);
    if (!*code || code[1] || !strchr(p->type ? "AIEFGH" : "AIE", *code))
        return MB_BAD_INPUT(p->error, "a card with the code '%s' cannot stand here", code);
    return read_statement(p, card);
}

static bool change_section(part *p, mb_sif_heading heading) {
    if (heading < MB_SIF_TEMPORARIES || heading <= p->section)
        return MB_BAD_INPUT(p->error,
                            "the order here is TEMPORARIES, GLOBALS, INDIVIDUALS, ENDATA");
    p->section = heading;
    if (heading != MB_SIF_INDIVIDUALS || p->scope.names.count == 0)
        return true;
    p->temporaries = p->scope.names.count;
    p->initial = malloc(p->temporaries * sizeof *p->initial);
    if (!p->initial)
        return MB_NO_MEMORY(p->error);
    memcpy(p->initial, p->scope.values, p->temporaries * sizeof *p->initial);
    return true;
}

/* Leaves *card at the part's ENDATA. Node 0 stands in for what has no value. */
static bool read_part(part *p, const mb_sif_card **card, int *line) {
    p->scope.graph = &p->globals;
    mb_sif_number_node(&p->globals, NAN);
    bool ok = mb_sif_check_graph(p->scope.graph, p->error);
    while (ok && (++*card)->heading != MB_SIF_ENDATA) {
        *line = (*card)->line;
        ok = ((*card)->heading ? change_section(p, (*card)->heading) : read_card(p, card)) &&
             mb_sif_check_graph(p->scope.graph, p->error);
    }
    mb_index_free(&p->scope.names);
    free(p->scope.values);
    free(p->globals.nodes);
    free(p->initial);
    mb_buffer_free(&p->text);
    return ok;
}

static bool check_types(const mb_sif_cards *cards, const mb_sif_family *family, int *line,
                        mb_error *error) {
    for (size_t k = 0; k < family->type_count; k++) {
        const mb_sif_type *type = &family->types[k];
        if (!type->used || type->defined)
            continue;
        *line = cards->foreign_line ? cards->foreign_line : type->line;
        return MB_BAD_INPUT(error, "%sno F card defines the %s type '%s'",
                            cards->foreign_line ? "this is not ELEMENTS or GROUPS, and " : "",
                            family->word, type->name);
    }
    return true;
}

bool mb_sif_read_functions(const mb_sif_cards *cards, mb_sif_model *model, int *line,
                           mb_error *error) {
    const mb_sif_card *card = cards->items, *end = card + cards->count;
    while (card->heading != MB_SIF_ENDATA)
        card++;
    for (bool seen[2] = {false, false}; ++card < end;) {
        *line = card->line;
        if (seen[card->heading == MB_SIF_ELEMENTS])
            return MB_BAD_INPUT(error, "the file already has this part");
        seen[card->heading == MB_SIF_ELEMENTS] = true;
        part p = {.family = card->heading == MB_SIF_ELEMENTS ? &model->elements : &model->groups,
                  .scope = {.has_fortran = cards->foreign_line > 0, .error = error},
                  .error = error};
        if (!read_part(&p, &card, line))
            return false;
    }
    return check_types(cards, &model->elements, line, error) &&
           check_types(cards, &model->groups, line, error) &&
           (!model->equations || mb_sif_square_groups(&model->groups, error));
}
