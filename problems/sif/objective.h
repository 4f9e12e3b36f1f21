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
    double *local;       /* room for the Hessian of any element */
    double *row;         /* n zeros between calls */
    uint32_t *variables; /* room for n */
    bool *listed;        /* n times false between calls */
} mb_sif_objective;

/* objective.c. Free the objective whatever this returns. */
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

/* evaluate.c. Fills the sources and the arguments, and the elements' slopes if asked. */
void mb_sif_arguments(const mb_sif_objective *o, const double *x, bool slopes);

/* Adds a multiple of the gradient of a group's argument to g. It needs the elements' slopes. */
void mb_sif_add_row(const mb_sif_objective *o, size_t group, double factor, double *g);

/* Lists in o->variables those that a group's argument depends on, and returns their number. */
size_t mb_sif_row_variables(const mb_sif_objective *o, size_t group);

/* residuals.c. Leaves none unless f is a sum of squares by its form. False when memory is short. */
bool mb_sif_find_residuals(mb_sif_objective *o);

/* The callbacks of mb_problem, whose data is the objective. */
double mb_sif_f(void *data, const double *x);
void mb_sif_gradient(void *data, const double *x, double *g);
void mb_sif_hessian(void *data, const double *x, double *h);
bool mb_sif_levels_off(void *data, const double *x);
void mb_sif_residual_values(void *data, const double *x, double *r);
void mb_sif_jacobian(void *data, const double *x, double *j);
bool mb_sif_enclose(void *data, const mb_interval *box, mb_interval *g, mb_interval *h);

#endif
