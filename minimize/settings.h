/* A solver's parameters by their keys. */
#ifndef MB_MINIMIZE_SETTINGS_H
#define MB_MINIMIZE_SETTINGS_H

#include "minimize/solver.h"

typedef struct mb_setting {
    const char *key, *value;
} mb_setting;

/* Applies the settings whose keys the solver has, and passes over the rest. Their order matters
   only where a key is repeated: the last wins. After a failure *wrong is the index of the culprit.
 */
bool mb_solver_apply(mb_solver *solver, const mb_setting *settings, size_t count, size_t *wrong,
                     mb_error *error);

/* Whether the key is known with the solver's present step rules. If not, every key that is known
   is offered to `nearest`, which may be NULL. */
bool mb_solver_has(const mb_solver *solver, const char *key, mb_nearest *nearest);

/* The same, with an error that offers the nearest key. */
bool mb_check_known(const mb_solver *solver, const char *key, mb_error *error);

/* The parameters that differ from their defaults, as "key=value" split by spaces. */
void mb_solver_put_params(const mb_solver *solver, mb_buffer *out);

#endif
