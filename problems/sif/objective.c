/* Putting the objective together from a model. */
#include "problems/sif/objective.h"

#include "problems/sif/capacity.h"
#include "problems/sif/compile.h"
#include <stdlib.h>

/* The uses of a family in their new order, and the new place of each. */
typedef struct ordering {
    uint32_t *uses, *places;
} ordering;

/* A counting sort by type, which also sets each batch's range. An element that no group holds is
   left out: it may be undefined where f is not. */
static bool sort_uses(const mb_sif_family *family, const bool *held, mb_sif_batches *batches,
                      ordering *order) {
    size_t *next = calloc(family->type_count, sizeof *next);
    batches->items = calloc(family->type_count, sizeof *batches->items);
    order->uses = calloc(family->count + 1, sizeof *order->uses);
    order->places = calloc(family->count + 1, sizeof *order->places);
    bool ok = next && batches->items && order->uses && order->places;
    for (size_t k = 0; ok && k < family->count; k++)
        next[family->uses[k].type] += !held || held[k];
    for (size_t type = 0; ok && type < family->type_count; type++) {
        size_t count = next[type];
        if (count > 0)
            batches->items[batches->count++] =
                (mb_sif_batch){.first = batches->uses, .count = count};
        next[type] = batches->uses;
        batches->uses += count;
    }
    for (uint32_t k = 0; ok && k < family->count; k++)
        if (!held || held[k]) {
            order->places[k] = (uint32_t)next[family->uses[k].type]++;
            order->uses[order->places[k]] = k;
        }
    free(next);
    return ok;
}

static bool sort_elements(mb_sif_objective *o, const mb_sif_model *model, ordering *order) {
    bool *held = calloc(model->elements.count + 1, sizeof *held);
    for (size_t k = 0; held && k < model->term_count; k++)
        if (model->terms[k].source >= MB_MAX_VARIABLES)
            held[model->terms[k].source - MB_MAX_VARIABLES] = true;
    bool ok = held && sort_uses(&model->elements, held, &o->elements, order);
    free(held);
    return ok;
}

static size_t count_operations(const mb_sif_family *family) {
    size_t count = 0;
    for (size_t k = 0; k < family->count; k++)
        count += family->types[family->uses[k].type].graph.count;
    return count;
}

static bool make_batches(mb_sif_batches *batches, const mb_sif_family *family, ordering order,
                         bool elements, size_t *numbers, mb_error *error) {
    for (mb_sif_batch *b = batches->items; b < batches->items + batches->count; b++)
        if (!mb_sif_batch_make(b, family, order.uses + b->first, elements, numbers, error))
            return false;
    return true;
}

static void find_widths(mb_sif_objective *o) {
    for (mb_sif_batch *b = o->groups.items; b < o->groups.items + o->groups.count; b++) {
        b->width = o->rows[b->first + 1] - o->rows[b->first];
        for (size_t i = b->first; i < b->first + b->count; i++)
            b->width = o->rows[i + 1] - o->rows[i] == b->width ? b->width : 0;
    }
}

/* The terms of a group keep the file's order. */
static bool make_rows(mb_sif_objective *o, const mb_sif_model *model, ordering elements,
                      ordering groups) {
    size_t m = o->groups.uses;
    o->rows = calloc(m + 2, sizeof *o->rows);
    o->columns = calloc(model->term_count + 1, sizeof *o->columns);
    o->coefficients = calloc(model->term_count + 2 * m, sizeof *o->coefficients);
    if (!o->rows || !o->columns || !o->coefficients)
        return false;
    o->constants = o->coefficients + model->term_count;
    o->weights = o->constants + m;
    for (size_t k = 0; k < model->term_count; k++)
        o->rows[groups.places[model->terms[k].group] + 2]++;
    for (size_t i = 0; i < m; i++) {
        o->rows[i + 2] += o->rows[i + 1];
        o->constants[i] = model->groups.uses[groups.uses[i]].constant;
        o->weights[i] = 1 / model->groups.uses[groups.uses[i]].scale;
    }
    for (size_t k = 0; k < model->term_count; k++) {
        mb_sif_term term = model->terms[k];
        uint32_t at = o->rows[groups.places[term.group] + 1]++;
        o->columns[at] = term.source < MB_MAX_VARIABLES
                             ? term.source
                             : (uint32_t)o->n + elements.places[term.source - MB_MAX_VARIABLES];
        o->coefficients[at] = term.weight;
    }
    find_widths(o);
    return true;
}

static bool allocate_scratch(mb_sif_objective *o) {
    size_t slots = 0, widest = 1, sources = o->n + o->elements.uses, m = o->groups.uses;
    for (size_t k = 0; k < o->elements.count + o->groups.count; k++) {
        const mb_tape *tape = k < o->groups.count ? &o->groups.items[k].tape
                                                  : &o->elements.items[k - o->groups.count].tape;
        slots = tape->slots > slots ? tape->slots : slots;
        widest = tape->n > widest ? tape->n : widest;
    }
    o->sources =
        calloc(4 * sources + 3 * m + slots * MB_SIF_ROWS * MB_SIF_LANES + widest * widest + o->n,
               sizeof *o->sources);
    o->variables = calloc(o->n, sizeof *o->variables);
    o->listed = calloc(o->n, sizeof *o->listed);
    o->batch_of = calloc(o->elements.uses + 1, sizeof *o->batch_of);
    if (!o->sources || !o->variables || !o->listed || !o->batch_of)
        return false;
    o->adjoints = o->sources + sources;
    o->arguments = o->adjoints + sources;
    o->values = o->arguments + m;
    o->tangents = o->values + m;
    o->adjoint_tangents = o->tangents + sources;
    o->argument_tangents = o->adjoint_tangents + sources;
    o->local = o->argument_tangents + m;
    o->row = o->local + widest * widest;
    o->work = o->row + o->n;
    for (size_t k = 0; k < o->elements.count; k++)
        for (size_t use = 0; use < o->elements.items[k].count; use++)
            o->batch_of[o->elements.items[k].first + use] = (uint16_t)k;
    return true;
}

bool mb_sif_objective_make(mb_sif_objective *o, const mb_sif_model *model, mb_error *error) {
    *o = (mb_sif_objective){.n = model->n};
    if (count_operations(&model->elements) + count_operations(&model->groups) >
        MB_SIF_MOST_OPERATIONS)
        return MB_SIF_TOO_LARGE(error, MB_SIF_MOST_OPERATIONS, "operations in one value of f");
    ordering elements = {0}, groups = {0};
    size_t numbers = 0;
    bool ok =
        ((sort_elements(o, model, &elements) &&
          sort_uses(&model->groups, NULL, &o->groups, &groups)) ||
         MB_NO_MEMORY(error)) &&
        make_batches(&o->elements, &model->elements, elements, true, &numbers, error) &&
        make_batches(&o->groups, &model->groups, groups, false, &numbers, error) &&
        ((make_rows(o, model, elements, groups) && allocate_scratch(o)) || MB_NO_MEMORY(error));
    free(elements.uses);
    free(elements.places);
    free(groups.uses);
    free(groups.places);
    return ok;
}

unsigned mb_sif_traits(const mb_sif_objective *o) {
    bool nonsmooth = false, quadratic = true;
    for (const mb_sif_batch *b = o->groups.items; b < o->groups.items + o->groups.count; b++) {
        nonsmooth |= b->nonsmooth;
        for (size_t k = o->rows[b->first], use = 0; k < o->rows[b->first + b->count]; k++) {
            const mb_sif_batch *element =
                o->columns[k] < o->n ? NULL : mb_sif_element(o, o->columns[k], &use);
            nonsmooth |= element && element->nonsmooth;
            quadratic &= b->degree * (element ? element->degree : 1) <= 2;
        }
    }
    return nonsmooth ? MB_NONSMOOTH : quadratic ? MB_QUADRATIC : 0U;
}

static void free_batches(mb_sif_batches *batches) {
    for (size_t k = 0; k < batches->count; k++)
        mb_sif_batch_free(&batches->items[k]);
    free(batches->items);
}

void mb_sif_objective_free(mb_sif_objective *o) {
    free_batches(&o->elements);
    free_batches(&o->groups);
    free(o->batch_of);
    free(o->rows);
    free(o->columns);
    free(o->coefficients);
    free(o->residuals);
    free(o->sources);
    free(o->variables);
    free(o->listed);
}
