#include "problems/sif/enclosure.h"

#include "problems/formula/enclosure.h"
#include "problems/sif/capacity.h"
#include "problems/sif/evaluate.h"
#include "problems/sif/sweeps.h"
#include <stdlib.h>
#include <string.h>

typedef struct enclosure {
    const mb_sif_objective *o;
    mb_interval *sources, *adjoints, *row;
    mb_interval *local;   /* the Hessian of one element */
    mb_interval **slopes; /* of each element */
    mb_interval *h;
} enclosure;

static void add_product(mb_interval *sum, mb_interval a, mb_interval b) {
    *sum = mb_iv_add(*sum, mb_iv_multiply(a, b));
}

static bool enclose_element(const enclosure *e, size_t column, mb_interval *slopes,
                            mb_interval *hessian) {
    size_t use = 0;
    const mb_sif_batch *b = mb_sif_element(e->o, column, &use);
    mb_interval box[MB_SIF_MOST_ARGUMENTS];
    for (size_t i = 0; i < b->tape.n; i++)
        box[i] = e->sources[mb_sif_input(b, use, i)];
    mb_sif_batch_select(b, use);
    return mb_tape_enclose(&b->tape, box, &e->sources[column], slopes, hessian) &&
           mb_iv_valid(e->sources[column]);
}

static void add_source(const enclosure *e, size_t column, mb_interval factor, mb_interval *g) {
    if (column < e->o->n) {
        g[column] = mb_iv_add(g[column], factor);
        return;
    }
    size_t use = 0;
    const mb_sif_batch *b = mb_sif_element(e->o, column, &use);
    for (size_t i = 0; i < b->tape.n; i++)
        add_product(&g[mb_sif_input(b, use, i)], factor, e->slopes[column - e->o->n][i]);
}

static void add_rank_one(const enclosure *e, size_t group, mb_interval curvature) {
    const mb_sif_objective *o = e->o;
    size_t count = mb_sif_row_variables(o, group);
    for (size_t k = o->rows[group]; k < o->rows[group + 1]; k++)
        add_source(e, o->columns[k], mb_exactly(o->coefficients[k]), e->row);
    for (size_t k = 0; k < count; k++) {
        size_t i = o->variables[k];
        mb_interval factor = mb_iv_multiply(curvature, e->row[i]);
        add_product(&e->h[i * o->n + i], curvature, mb_iv_square(e->row[i]));
        for (size_t l = 0; l < count; l++)
            if (o->variables[l] < i)
                add_product(&e->h[i * o->n + o->variables[l]], factor, e->row[o->variables[l]]);
    }
    for (size_t k = 0; k < count; k++)
        e->row[o->variables[k]] = mb_exactly(0);
}

static bool add_group(const enclosure *e, const mb_sif_batch *b, size_t use) {
    const mb_sif_objective *o = e->o;
    size_t i = b->first + use;
    mb_interval argument = mb_exactly(-o->constants[i]), value, slope, curvature = {0, 0};
    for (size_t k = o->rows[i]; k < o->rows[i + 1]; k++)
        argument = mb_iv_add(argument, mb_iv_scale(o->coefficients[k], e->sources[o->columns[k]]));
    mb_sif_batch_select(b, use);
    if (!mb_tape_enclose(&b->tape, &argument, &value, &slope, e->h ? &curvature : NULL) ||
        !mb_iv_valid(value))
        return false;
    slope = mb_iv_scale(o->weights[i], slope);
    for (size_t k = o->rows[i]; k < o->rows[i + 1]; k++)
        add_product(&e->adjoints[o->columns[k]], mb_exactly(o->coefficients[k]), slope);
    if (e->h && !mb_iv_is_zero(curvature))
        add_rank_one(e, i, mb_iv_scale(o->weights[i], curvature));
    return true;
}

static bool add_element_hessian(const enclosure *e, size_t column) {
    size_t use = 0, n = e->o->n;
    const mb_sif_batch *b = mb_sif_element(e->o, column, &use);
    if (!enclose_element(e, column, e->slopes[column - n], e->local))
        return false;
    for (size_t k = 0; k < b->tape.n; k++)
        for (size_t l = 0; l < b->tape.n; l++) {
            size_t i = mb_sif_input(b, use, k), j = mb_sif_input(b, use, l);
            if (j <= i)
                add_product(&e->h[i * n + j], e->adjoints[column], e->local[k * b->tape.n + l]);
        }
    return true;
}

static bool enclose_gradient(const enclosure *e, mb_interval *g) {
    const mb_sif_objective *o = e->o;
    bool ok = true;
    for (size_t k = 0; ok && k < o->elements.uses; k++)
        ok = enclose_element(e, o->n + k, e->slopes[k], NULL);
    for (size_t k = 0; k < o->groups.count; k++)
        for (size_t use = 0; ok && use < o->groups.items[k].count; use++)
            ok = add_group(e, &o->groups.items[k], use);
    memset(g, 0, o->n * sizeof *g);
    for (size_t k = 0; ok && k < o->n + o->elements.uses; k++)
        add_source(e, k, e->adjoints[k], g);
    for (size_t i = 0; i < o->n; i++)
        ok &= mb_iv_valid(g[i]);
    return ok;
}

static bool finish_hessian(const enclosure *e) {
    size_t n = e->o->n;
    bool ok = true;
    for (size_t k = 0; ok && k < e->o->elements.uses; k++)
        ok = add_element_hessian(e, n + k);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++)
            ok &= mb_iv_valid(e->h[j * n + i] = e->h[i * n + j]);
    return ok;
}

static bool allocate(enclosure *e) {
    const mb_sif_objective *o = e->o;
    const mb_sif_batch *end = o->elements.items + o->elements.count;
    size_t sources = o->n + o->elements.uses, slopes = 0, widest = 0;
    for (const mb_sif_batch *b = o->elements.items; b < end; b++) {
        slopes += b->count * b->tape.n;
        widest = b->tape.n > widest ? b->tape.n : widest;
    }
    e->sources = calloc(2 * sources + o->n + widest * widest + slopes + 1, sizeof *e->sources);
    e->slopes = calloc(o->elements.uses + 1, sizeof(mb_interval *));
    if (!e->sources || !e->slopes)
        return false;
    e->adjoints = e->sources + sources;
    e->row = e->adjoints + sources;
    e->local = e->row + o->n;
    mb_interval *next = e->local + widest * widest;
    for (const mb_sif_batch *b = o->elements.items; b < end; b++)
        for (size_t use = 0; use < b->count; use++, next += b->tape.n)
            e->slopes[b->first + use] = next;
    return true;
}

bool mb_sif_enclose(void *data, const mb_interval *box, mb_interval *g, mb_interval *h) {
    enclosure e = {.o = data, .h = h};
    size_t n = e.o->n;
    bool ok = allocate(&e);
    if (ok)
        memcpy(e.sources, box, n * sizeof *box);
    if (h)
        memset(h, 0, n * n * sizeof *h);
    ok = ok && enclose_gradient(&e, g) && (!h || finish_hessian(&e));
    free(e.sources);
    free(e.slopes);
    return ok;
}
