/* From what a user asks of one run to its problem and its solver: for `solve`, and for Python. */
#ifndef MB_MINIMIZE_REQUEST_H
#define MB_MINIMIZE_REQUEST_H

#include "minimize/pose.h"
#include "minimize/solver.h"

/* Each pointer may be NULL, but for the function. */
typedef struct mb_request {
    const double *start, *interval, *bounds; /* as in mb_posing */
    /* As tables print it: "bfgs" or "bfgs/armijo". With none it is `auto`; or, if there is a step
       rule or a setting, the method that suits the problem. */
    const char *label;
    const char *step;
    const char *const *settings; /* keys and values in turn */
    size_t setting_count;
    const char *settings_place; /* comes before an error in them */
    mb_solver *made;            /* a solver to use in place of all that; borrowed */

    /* Finds a method by name. One from outside is also left in *peer, for the caller to close. */
    const mb_method *(*open_method)(const char *name, mb_method **peer, mb_error *error);
} mb_request;

/* Poses the problem, and returns the solver: `made`, or a new one to free. NULL on failure. */
mb_solver *mb_set_up_run(const mb_request *request, const mb_problem *problem, mb_posed *posed,
                         mb_method **peer, mb_error *error);

#endif
