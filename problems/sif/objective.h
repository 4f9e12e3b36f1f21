/* The f of a SIF file, ready to evaluate; model.h defines the terms. Elements and groups are
   renumbered, so that those of one type are neighbours. */
#ifndef MB_PROBLEMS_SIF_OBJECTIVE_H
#define MB_PROBLEMS_SIF_OBJECTIVE_H

#include "problems/sif/batch.h"

typedef struct mb_sif_batches {
    mb_sif_batch *items;
    size_t count, uses;
} mb_sif_batches;

/* One use of a type, whose weighted value is the square of a residual. Without a batch, the
   residual is the constant `root`. */
typedef struct mb_sif_residual {
    const mb_sif_batch *batch;
    size_t use;
    double root; /* of the weight times the use's factor */
} mb_sif_residual;

typedef struct mb_sif_objective {
    size_t n;
    mb_sif_batches elements, groups;
    uint16_t *batch_of; /* by element */

    /* The argument of group i is the sum of coefficients[k] * sources[columns[k]], for k from
       rows[i] up to rows[i + 1], less constants[i]. */
    uint32_t *rows, *columns;
    double *coefficients, *constants;
    double *weights; /* the reciprocals of the scales */

    mb_sif_residual *residuals;
    size_t residual_count;

    /* Scratch. The sources are x, then the elements' values; `adjoints` has f's slopes in them. */
    double *sources, *adjoints, *arguments, *values, *work;
    double *tangents, *adjoint_tangents, *argument_tangents; /* derivatives along a direction */
    double *local;       /* room for the Hessian of any element */
    double *row;         /* n zeros between calls */
    uint32_t *variables; /* room for n */
    bool *listed;        /* n times false between calls */
} mb_sif_objective;

/* Free the objective whatever this returns. */
bool mb_sif_objective_make(mb_sif_objective *o, const mb_sif_model *model, mb_error *error);
void mb_sif_objective_free(mb_sif_objective *o);
unsigned mb_sif_traits(const mb_sif_objective *o);

/* The batch of the element in a column from n on, and its place there. */
static inline const mb_sif_batch *mb_sif_element(const mb_sif_objective *o, size_t column,
                                                 size_t *use) {
    const mb_sif_batch *batch = &o->elements.items[o->batch_of[column - o->n]];
    *use = column - o->n - batch->first;
    return batch;
}

#endif
