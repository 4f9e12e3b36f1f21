/* The parameters that are varied for one solver, and their values. */
#ifndef MB_HARNESS_EXPERIMENT_AXES_H
#define MB_HARNESS_EXPERIMENT_AXES_H

#include "harness/experiment/plan.h"

enum { MB_MAX_AXES = 8, MB_MAX_SETTINGS = 1000 };

typedef struct mb_parameter_axis {
    mb_label key;
    const mb_entry *entry;
    mb_list values;
} mb_parameter_axis;

/* Start from {0}. */
typedef struct mb_axes {
    mb_parameter_axis at[MB_MAX_AXES];
    size_t count;
    size_t settings; /* the product of the numbers of values */
} mb_axes;

/* The pair has been set up. The axes are to be freed also after a failure. */
bool mb_axes_of(const mb_plan *plan, const mb_plan_solver *pair, mb_axes *axes, mb_error *error);
void mb_axes_free(mb_axes *axes);

/* Refuses a varied key that no solver takes. Sets *any to whether there is a varied key at all. */
bool mb_check_axes(const mb_plan *plan, bool *any, mb_error *error);

#endif
