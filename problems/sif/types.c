/* The sections that declare the types of elements and groups, and those that use them. */
#include "problems/sif/reader.h"

#include "problems/sif/capacity.h"
#include <math.h>
#include <string.h>

static bool declare_name(mb_sif_reader *r, size_t k, const mb_sif_type *type, mb_index *names) {
    const char *name = mb_sif_text(r, k);
    size_t place = 0;
    bool added = false;
    if (!*name)
        return true;
    if (names->count == MB_SIF_MOST_ARGUMENTS)
        return MB_SIF_TOO_LARGE(r->error, MB_SIF_MOST_ARGUMENTS, "arguments of one type");
    bool taken = mb_index_find(names == &type->parameters ? &type->variables : &type->parameters,
                               name, &place);
    return mb_index_add(names, name, &added, r->error) &&
           ((added && !taken) ||
            MB_BAD_INPUT(r->error, "the type '%s' has '%s' twice", type->name, name));
}

static mb_sif_type *declared_type(mb_sif_reader *r, mb_sif_family *family) {
    mb_index_entry *entry = mb_sif_entry(r, 2, &family->type_names);
    if (!entry)
        return NULL;
    if (isnan(entry->value)) {
        entry->value = (double)family->type_count;
        if (!mb_sif_add_type(family, entry->key, r->line, r->error))
            return NULL;
    }
    mb_sif_type *type = &family->types[(size_t)entry->value];
    if (!type->used)
        return type;
    MB_BAD_INPUT(r->error, "the type '%s' is already in use", type->name);
    return NULL;
}

bool mb_sif_element_type(mb_sif_reader *r) {
    const char *code = mb_sif_text(r, 1);
    if (strcmp(code, "EV") != 0 && strcmp(code, "IV") != 0 && strcmp(code, "EP") != 0)
        return mb_sif_unknown_code(r);
    mb_sif_type *type = declared_type(r, &r->model->elements);
    if (!type)
        return false;
    mb_index *names = code[0] == 'I'   ? &type->internals
                      : code[1] == 'V' ? &type->variables
                                       : &type->parameters;
    return declare_name(r, 3, type, names) && declare_name(r, 5, type, names);
}

bool mb_sif_group_type(mb_sif_reader *r) {
    const char *code = mb_sif_text(r, 1);
    if (strcmp(code, "GV") != 0 && strcmp(code, "GP") != 0)
        return mb_sif_unknown_code(r);
    mb_sif_type *type = declared_type(r, &r->model->groups);
    if (!type)
        return false;
    if (code[1] == 'V')
        return declare_name(r, 3, type, &type->variables);
    return declare_name(r, 3, type, &type->parameters) &&
           declare_name(r, 5, type, &type->parameters);
}

static bool ensure_type(mb_sif_reader *r, mb_sif_family *family, mb_sif_use *use) {
    if (use->type != MB_SIF_NO_TYPE)
        return true;
    if (family->default_type == MB_SIF_NO_TYPE)
        return MB_BAD_INPUT(r->error, "the %s '%s' has no type", family->word, use->name);
    return mb_sif_set_type(family, use, family->default_type, r->error);
}

/* The place of the variable or the parameter that field k names; NULL after an error. */
static double *argument(mb_sif_reader *r, size_t k, mb_sif_family *family, uint32_t number) {
    mb_sif_use *use = &family->uses[number];
    if (!ensure_type(r, family, use))
        return NULL;
    const mb_sif_type *type = &family->types[use->type];
    bool variable = r->now->kind == 'V';
    size_t place = 0;
    if (mb_index_find(variable ? &type->variables : &type->parameters, mb_sif_text(r, k), &place))
        return family->arguments + use->arguments + (variable ? 0 : type->variables.count) + place;
    MB_BAD_INPUT(r->error, "the type of the %s '%s' has no %s '%s'", family->word, use->name,
                 variable ? "variable" : "parameter", mb_sif_text(r, k));
    return NULL;
}

static bool take_element_parameter(mb_sif_reader *r, size_t k, uint32_t element) {
    double *value = argument(r, k, &r->model->elements, element);
    return value && mb_sif_pair_number(r, k, NAN, value);
}

static bool take_group_parameter(mb_sif_reader *r, size_t k, uint32_t group) {
    double *value = argument(r, k, &r->model->groups, group);
    return value && mb_sif_pair_number(r, k, NAN, value);
}

static bool take_element_of_group(mb_sif_reader *r, size_t k, uint32_t group) {
    mb_sif_term term = {.group = group};
    if (!mb_sif_find(r, k, &r->model->elements.names, "element", &term.source))
        return false;
    term.source += MB_MAX_VARIABLES;
    return mb_sif_pair_number(r, k, 1, &term.weight) && mb_sif_add_term(r->model, term, r->error);
}

static bool sets_default(const mb_sif_reader *r) {
    return r->now->kind == 'T' && strcmp(mb_sif_text(r, 2), "'DEFAULT'") == 0;
}

/* The name of a type has no indices, whatever the card's code. */
static bool find_type(mb_sif_reader *r, mb_sif_family *family, uint32_t *type) {
    r->now->fields[3].parsed = true;
    r->now->fields[3].stem = strlen(mb_sif_text(r, 3));
    return mb_sif_find(r, 3, &family->type_names, "type", type);
}

static bool take_type(mb_sif_reader *r, mb_sif_family *family, uint32_t number) {
    uint32_t type = 0;
    return find_type(r, family, &type) &&
           mb_sif_set_type(family, &family->uses[number], type, r->error);
}

/* One that is first named here starts at 0, whatever the default, as in the official decoder. */
static bool find_variable(mb_sif_reader *r, uint32_t *variable) {
    size_t before = r->model->n;
    if (!mb_sif_variable_at(r, 5, variable))
        return false;
    if (r->model->n > before)
        r->model->variables[before].start = 0;
    return true;
}

bool mb_sif_element_uses(mb_sif_reader *r) {
    mb_sif_family *elements = &r->model->elements;
    char kind = r->now->kind;
    if (kind != 'T' && kind != 'V' && kind != 'P')
        return mb_sif_unknown_code(r);
    uint32_t variable = 0;
    if (r->model->outline)
        return find_variable(r, &variable);
    if (sets_default(r))
        return find_type(r, elements, &elements->default_type);
    mb_index_entry *entry = mb_sif_entry(r, 2, &elements->names);
    if (!entry)
        return false;
    if (isnan(entry->value)) {
        entry->value = (double)elements->count;
        if (!mb_sif_add_use(elements, entry->key, r->line, r->error))
            return false;
    }
    uint32_t element = (uint32_t)entry->value;
    if (kind == 'T')
        return take_type(r, elements, element);
    if (kind == 'P')
        return mb_sif_each_pair(r, take_element_parameter, element);
    double *place = argument(r, 3, elements, element);
    if (!place || !find_variable(r, &variable))
        return false;
    *place = variable;
    return true;
}

bool mb_sif_group_uses(mb_sif_reader *r) {
    mb_sif_family *groups = &r->model->groups;
    char kind = r->now->kind;
    uint32_t group = 0;
    if (kind != 'T' && kind != 'E' && kind != 'P')
        return mb_sif_unknown_code(r);
    if (sets_default(r))
        return find_type(r, groups, &groups->default_type);
    if (!mb_sif_find(r, 2, &groups->names, "group", &group))
        return false;
    if (kind == 'T')
        return take_type(r, groups, group);
    return mb_sif_each_pair(r, kind == 'E' ? take_element_of_group : take_group_parameter, group);
}

/* The variable of a group is its argument, which no card gives. */
static bool check_use(mb_sif_reader *r, mb_sif_family *family, mb_sif_use *use) {
    r->line = use->line;
    if (!ensure_type(r, family, use))
        return false;
    const mb_sif_type *type = &family->types[use->type];
    size_t n = type->variables.count;
    bool group = family == &r->model->groups;
    if (group && n != 1) {
        r->line = type->line;
        return MB_BAD_INPUT(r->error, "the group type '%s' needs one GV card", type->name);
    }
    for (size_t k = group; k < n + type->parameters.count; k++)
        if (isnan(family->arguments[use->arguments + k]))
            return MB_BAD_INPUT(
                r->error, "the %s '%s' is given no %s '%s'", family->word, use->name,
                k < n ? "variable" : "parameter",
                (k < n ? type->variables.entries[k] : type->parameters.entries[k - n])->key);
    return true;
}

bool mb_sif_finish_uses(mb_sif_reader *r) {
    mb_sif_family *const families[] = {&r->model->elements, &r->model->groups};
    for (size_t f = 0; f < 2; f++)
        for (size_t k = 0; k < families[f]->count; k++)
            if (!check_use(r, families[f], &families[f]->uses[k]))
                return false;
    return true;
}
