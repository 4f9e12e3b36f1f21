/* Values and derivatives, by the chain rule through the groups and their elements. */
#ifndef MB_PROBLEMS_SIF_EVALUATE_H
#define MB_PROBLEMS_SIF_EVALUATE_H

#include "problems/sif/objective.h"

/* Fills the sources and the arguments, and the elements' slopes if asked. */
void mb_sif_arguments(const mb_sif_objective *o, const double *x, bool slopes);

/* Adds a multiple of the gradient of a group's argument to g. It needs the elements' slopes. */
void mb_sif_add_row(const mb_sif_objective *o, size_t group, double factor, double *g);

/* Lists in o->variables those that a group's argument depends on, and returns their number. */
size_t mb_sif_row_variables(const mb_sif_objective *o, size_t group);

/* Callbacks of mb_problem, whose data is the objective. */
double mb_sif_f(void *data, const double *x);
void mb_sif_gradient(void *data, const double *x, double *g);
void mb_sif_hessian(void *data, const double *x, double *h);
void mb_sif_hessian_product(void *data, const double *x, const double *v, double *hv);
bool mb_sif_levels_off(void *data, const double *x);

#endif
