/* Loading a shared object and finding an entry in it. */
#ifndef MB_HARNESS_OUTSIDE_PLUGIN_H
#define MB_HARNESS_OUTSIDE_PLUGIN_H

#include "harness/outside/adapter.h"
#include "harness/outside/outside.h"

mb_method *mb_plugin_open_solver(const mb_outside *outside, mb_error *error);
mb_method *mb_plugin_open_step(const mb_outside *outside, mb_error *error);

/* Copies the plug-in's struct, whose pointers last until `library` is released. */
bool mb_plugin_open_problem(const mb_outside *outside, mb_problem *problem, mb_owned *library,
                            mb_error *error);

/* The Python package's plug-in defines `minbench_failure`, since its problems can fail. Given a
   problem's data, it answers as mb_outside_failure does. NULL for a plug-in with no such name. */
typedef const char *mb_failure_query(void *data);
mb_failure_query *mb_plugin_failure_query(mb_owned library);

#endif
