/* The sections VARIABLES, GROUPS, CONSTANTS, START POINT and QUADRATIC. */
#include "problems/sif/reader.h"

#include "text/array.h"
#include <math.h>
#include <string.h>

static bool holds(const mb_sif_reader *r, size_t k, const char *word) {
    return *mb_sif_text(r, k) == *word && strcmp(mb_sif_text(r, k), word) == 0;
}

static bool is_unknown(mb_sif_reader *r, size_t k, mb_index *names) {
    const mb_index_entry *entry = mb_sif_entry(r, k, names);
    return entry && isnan(entry->value);
}

/* An unknown word with no number is a remark, except in field 3 once there are names to give. */
static bool is_remark(mb_sif_reader *r, size_t k, mb_index *names, size_t declared) {
    return r->now->prefix != 'Z' && !*mb_sif_text(r, k + 1) && (k > 3 || declared == 0) &&
           is_unknown(r, k, names);
}

static bool marks_integer(mb_sif_reader *r, size_t k) {
    if (holds(r, k, "INTEGER"))
        return is_unknown(r, k, &r->model->groups.names);
    return holds(r, k, "'INTEGER'") || holds(r, k, "'ZERO-ONE'") || holds(r, k, "'MARKER'");
}

/* The scale of a variable is advice to a solver, and does not change f. */
static bool take_group_of_variable(mb_sif_reader *r, size_t k, uint32_t variable) {
    mb_sif_term term = {.source = variable};
    mb_sif_family *groups = &r->model->groups;
    if (marks_integer(r, k))
        return MB_FAIL(r->error, MB_ERR_UNSUPPORTED,
                       "has constraints: the variable '%s' takes only whole values",
                       r->model->variables[variable].name);
    if (r->model->outline || is_remark(r, k, &groups->names, groups->count))
        return true;
    if (holds(r, k, "'SCALE'"))
        return mb_sif_pair_number(r, k, NAN, &term.weight);
    return mb_sif_find(r, k, &groups->names, "group", &term.group) &&
           mb_sif_pair_number(r, k, NAN, &term.weight) && mb_sif_add_term(r->model, term, r->error);
}

bool mb_sif_variables(mb_sif_reader *r) {
    uint32_t variable = 0;
    if (r->now->kind)
        return mb_sif_unknown_code(r);
    return mb_sif_variable_at(r, 2, &variable) &&
           mb_sif_each_pair(r, take_group_of_variable, variable);
}

static bool take_variable_of_group(mb_sif_reader *r, size_t k, uint32_t group) {
    mb_sif_term term = {.group = group};
    double *scale = &r->model->groups.uses[group].scale;
    if (holds(r, k, "'SCALE'"))
        return mb_sif_pair_number(r, k, NAN, scale) &&
               (isfinite(1 / *scale) || MB_BAD_INPUT(r->error, "the scale of a group is zero"));
    if (is_remark(r, k, &r->model->variable_names, r->model->n))
        return true;
    return mb_sif_find(r, k, &r->model->variable_names, "variable", &term.source) &&
           mb_sif_pair_number(r, k, NAN, &term.weight) && mb_sif_add_term(r->model, term, r->error);
}

static bool take_part_of_group(mb_sif_reader *r, size_t k, uint32_t group) {
    mb_sif_combination c = {.group = group};
    if (!mb_sif_find(r, k, &r->model->groups.names, "group", &c.part) ||
        !mb_sif_pair_number(r, k, NAN, &c.factor))
        return false;
    if (!MB_RESERVE(r->combinations, r->combination_capacity, r->combination_count + 1))
        return MB_NO_MEMORY(r->error);
    r->combinations[r->combination_count++] = c;
    return true;
}

static bool add_group(mb_sif_reader *r, const char *name, int kind) {
    mb_sif_model *model = r->model;
    if (kind != 'N' && kind != 'E')
        return MB_FAIL(r->error, MB_ERR_UNSUPPORTED,
                       "has constraints: the group '%s' is an inequality", name);
    if (model->groups.count > 0 && model->equations != (kind == 'E'))
        return MB_FAIL(r->error, MB_ERR_UNSUPPORTED,
                       "has constraints: the group '%s' is an equation, and there is an objective",
                       kind == 'E' ? name : model->groups.uses->name);
    model->equations = kind == 'E';
    return mb_sif_add_use(&model->groups, name, r->line, r->error);
}

/* The first card that names a group says whether it is a part of f or a constraint. */
bool mb_sif_groups(mb_sif_reader *r) {
    mb_sif_family *groups = &r->model->groups;
    bool combined = mb_sif_text(r, 1)[0] == 'D';
    int kind = combined ? mb_sif_text(r, 1)[1] : r->now->kind;
    if (kind != 'N' && kind != 'E' && kind != 'G' && kind != 'L')
        return mb_sif_unknown_code(r);
    if (r->model->outline && groups->count > 0 && kind == (r->model->equations ? 'E' : 'N'))
        return true;
    mb_index_entry *entry = mb_sif_entry(r, 2, &groups->names);
    if (!entry)
        return false;
    if (isnan(entry->value)) {
        entry->value = (double)groups->count;
        if (!add_group(r, entry->key, kind))
            return false;
    }
    return r->model->outline ||
           mb_sif_each_pair(r, combined ? take_part_of_group : take_variable_of_group,
                            (uint32_t)entry->value);
}

static bool take_constant(mb_sif_reader *r, size_t k, uint32_t group) {
    if (holds(r, k, "'DEFAULT'"))
        return mb_sif_pair_number(r, k, 0, &r->constant);
    return mb_sif_find(r, k, &r->model->groups.names, "group", &group) &&
           mb_sif_pair_number(r, k, 0, &r->model->groups.uses[group].constant);
}

/* Some files repeat the kind of the group after X or Z. */
bool mb_sif_constants(mb_sif_reader *r) {
    if (r->now->kind && !(r->now->prefix && strchr("NEGL", r->now->kind)))
        return mb_sif_unknown_code(r);
    return !mb_sif_in_first_vector(r) || mb_sif_each_pair(r, take_constant, 0);
}

/* Unless its code has a V, a card may name an equation, whose multiplier it starts. */
static bool names_multiplier(mb_sif_reader *r, size_t k) {
    if (r->now->kind || !r->model->equations)
        return false;
    const mb_index_entry *variable = mb_sif_entry(r, k, &r->model->variable_names);
    const mb_index_entry *group =
        variable && isnan(variable->value)
            ? mb_index_at(&r->model->groups.names, variable->key, variable->length, NAN)
            : NULL;
    return group && !isnan(group->value);
}

static bool take_start(mb_sif_reader *r, size_t k, uint32_t variable) {
    if (holds(r, k, "'DEFAULT'"))
        return mb_sif_pair_number(r, k, 0, &r->start);
    if (names_multiplier(r, k))
        return true;
    return mb_sif_find(r, k, &r->model->variable_names, "variable", &variable) &&
           mb_sif_pair_number(r, k, 0, &r->model->variables[variable].start);
}

/* M cards start the multipliers of constraints. */
bool mb_sif_start_point(mb_sif_reader *r) {
    if (r->now->kind && r->now->kind != 'V' && r->now->kind != 'M')
        return mb_sif_unknown_code(r);
    return !mb_sif_in_first_vector(r) || r->now->kind == 'M' || mb_sif_each_pair(r, take_start, 0);
}

/* A term becomes an element. One off the diagonal stands for its mirror image too. */
static bool take_product(mb_sif_reader *r, size_t k, uint32_t first) {
    mb_sif_family *elements = &r->model->elements;
    mb_sif_term term = {r->quadratic_group - 1, MB_MAX_VARIABLES + (uint32_t)elements->count, 0};
    uint32_t second = 0;
    if (!mb_sif_find(r, k, &r->model->variable_names, "variable", &second) ||
        !mb_sif_pair_number(r, k, NAN, &term.weight) ||
        !mb_sif_add_use(elements, "", r->line, r->error) ||
        !mb_sif_set_type(elements, &elements->uses[elements->count - 1], first == second, r->error))
        return false;
    elements->arguments[elements->uses[elements->count - 1].arguments] = first;
    elements->arguments[elements->argument_count - 1] = second;
    term.weight /= first == second ? 2 : 1;
    return mb_sif_add_term(r->model, term, r->error);
}

static bool add_quadratic_group(mb_sif_reader *r) {
    mb_sif_family *groups = &r->model->groups;
    if (!add_group(r, "", 'N'))
        return false;
    r->quadratic_group = (uint32_t)groups->count;
    groups->uses[groups->count - 1].constant = 0;
    return mb_sif_set_type(groups, &groups->uses[groups->count - 1], 0, r->error);
}

bool mb_sif_quadratic(mb_sif_reader *r) {
    uint32_t first = 0;
    if (r->now->kind)
        return mb_sif_unknown_code(r);
    return (r->quadratic_group || add_quadratic_group(r)) &&
           (r->model->outline ||
            (mb_sif_find(r, 2, &r->model->variable_names, "variable", &first) &&
             mb_sif_each_pair(r, take_product, first)));
}

/* Only the linear terms combine, and they may be given after the card that combines them. */
static bool combine(mb_sif_reader *r, mb_sif_combination c) {
    mb_sif_model *model = r->model;
    size_t count = model->term_count;
    r->line = model->groups.uses[c.group].line;
    bool ok = mb_sif_spend(r, 1 + count / 16);
    for (size_t k = 0; ok && k < count; k++) {
        mb_sif_term term = model->terms[k];
        if (term.group == c.part && term.source < MB_MAX_VARIABLES)
            ok = mb_sif_add_term(model, (mb_sif_term){c.group, term.source, c.factor * term.weight},
                                 r->error);
    }
    return ok;
}

bool mb_sif_finish_linear(mb_sif_reader *r) {
    mb_sif_model *model = r->model;
    if (model->n == 0 || model->groups.count == 0)
        return MB_BAD_INPUT(r->error, "the problem has no %s", model->n ? "groups" : "variables");
    for (size_t i = 0; i < model->n; i++)
        if (isnan(model->variables[i].start))
            model->variables[i].start = r->start;
    for (size_t i = 0; i < model->groups.count; i++)
        if (isnan(model->groups.uses[i].constant))
            model->groups.uses[i].constant = r->constant;
    for (size_t k = 0; k < r->combination_count; k++)
        if (!combine(r, r->combinations[k]))
            return false;
    return true;
}
