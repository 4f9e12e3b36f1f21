/* An mb_method that stands for a solver or a step rule written against <minbench/plugin.h>. */
#ifndef MB_HARNESS_OUTSIDE_ADAPTER_H
#define MB_HARNESS_OUTSIDE_ADAPTER_H

#include "solvers/method.h"
#include <minbench/plugin.h>

/* What an adapter owns: a shared object or a command. */
typedef struct mb_owned {
    void *thing;
    void (*release)(void *thing);
} mb_owned;

/* These take what is owned, also when they fail. mb_outside_close frees the result. */
mb_method *mb_adapt_solver(const char *name, const mb_plugin_solver *solver, mb_owned owned,
                           mb_error *error);
mb_method *mb_adapt_step(const char *name, const mb_plugin_step *step, mb_owned owned,
                         mb_error *error);

#endif
