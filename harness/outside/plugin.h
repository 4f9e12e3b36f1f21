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

#endif
