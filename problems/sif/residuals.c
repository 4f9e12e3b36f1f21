#include "problems/sif/residuals.h"

#include "numerics/vector.h"
#include "problems/sif/evaluate.h"
#include "problems/sif/sweeps.h"
#include <stdlib.h>

/* False if the use is no square. */
static bool add(mb_sif_objective *o, const mb_sif_batch *b, size_t use, double weight) {
    if (weight == 0)
        return true;
    double factor = !b ? weight : b->factors ? weight * b->factors[use] : NAN;
    if (!(factor >= 0 && isfinite(factor)))
        return false;
    if (o->residuals)
        o->residuals[o->residual_count] = (mb_sif_residual){b, use, sqrt(factor)};
    o->residual_count++;
    return true;
}

static bool add_group(mb_sif_objective *o, const mb_sif_batch *b, size_t use) {
    size_t i = b->first + use;
    if (b->tape.whole.slot != 0) /* the function is not the identity */
        return add(o, b, use, o->weights[i]);
    for (size_t k = o->rows[i]; k < o->rows[i + 1]; k++) {
        if (o->columns[k] < o->n)
            return false;
        const mb_sif_batch *element = mb_sif_element(o, o->columns[k], &use);
        if (!add(o, element, use, o->weights[i] * o->coefficients[k]))
            return false;
    }
    return add(o, NULL, 0, -o->weights[i] * o->constants[i]);
}

/* Only counts them while there is no array. */
static void list_residuals(mb_sif_objective *o) {
    o->residual_count = 0;
    for (size_t k = 0; k < o->groups.count; k++)
        for (size_t use = 0; use < o->groups.items[k].count; use++)
            if (!add_group(o, &o->groups.items[k], use)) {
                o->residual_count = 0;
                return;
            }
}

bool mb_sif_find_residuals(mb_sif_objective *o) {
    list_residuals(o);
    if (o->residual_count == 0)
        return true;
    o->residuals = calloc(o->residual_count, sizeof *o->residuals);
    if (o->residuals)
        list_residuals(o);
    return o->residuals != NULL;
}

/* Returns the residual, and sets its derivative in the base. */
static double residual_at(const mb_sif_objective *o, mb_sif_residual r, const double *x,
                          double *slope) {
    const mb_sif_batch *b = r.batch;
    if (!b)
        return r.root;
    const double *source = b->inputs ? x : o->arguments;
    if (b->base >= b->tape.n)
        mb_sif_batch_load(b, r.use, source);
    double base =
        b->base < b->tape.n ? source[mb_sif_input(b, r.use, b->base)] : b->tape.value[b->base];
    double lower = r.root;
    for (uint32_t k = 1; k < b->power; k++)
        lower *= base;
    *slope = b->power * lower;
    return lower * base;
}

void mb_sif_residual_values(void *data, const double *x, double *r) {
    const mb_sif_objective *o = data;
    double slope = 0;
    mb_sif_arguments(o, x, false);
    for (size_t k = 0; k < o->residual_count; k++)
        r[k] = residual_at(o, o->residuals[k], x, &slope);
}

void mb_sif_jacobian(void *data, const double *x, double *j) {
    const mb_sif_objective *o = data;
    mb_sif_arguments(o, x, true);
    for (size_t k = 0; k < o->residual_count; k++, j += o->n) {
        mb_sif_residual r = o->residuals[k];
        double slope = 0;
        mb_fill(o->n, isnan(residual_at(o, r, x, &slope)) ? NAN : 0, j);
        if (!r.batch)
            continue;
        const mb_tape *tape = &r.batch->tape;
        mb_tape_gradient(tape, &(mb_term){tape->whole.first, r.batch->base, slope}, 1, o->local);
        if (!r.batch->inputs)
            mb_sif_add_row(o, r.batch->first + r.use, *o->local, j);
        for (size_t i = 0; r.batch->inputs && i < tape->n; i++)
            j[mb_sif_input(r.batch, r.use, i)] += o->local[i];
    }
}
