/* What the tasks of outside solvers and step rules share. */
#ifndef MB_HARNESS_OUTSIDE_TASK_H
#define MB_HARNESS_OUTSIDE_TASK_H

#include "harness/outside/adapter.h"
#include "solvers/line.h"

/* Outside code is told that the run is over, and is left to return by itself so that it can free
   what it holds. Only code that asks this many times more is jumped out of: it never would. */
enum { MB_PATIENCE = 100000 };

typedef struct mb_adapter {
    mb_method method;
    mb_plugin_solver solver;
    mb_plugin_step step;
    mb_owned owned;
    char cause[1024];
    char name[];
} mb_adapter;

/* What both kinds of task keep behind their public part. */
typedef struct mb_gate {
    mb_run *run;
    int refusals;
} mb_gate;

static inline bool mb_refuse(mb_gate *guard) {
    if (++guard->refusals > MB_PATIENCE)
        mb_halt(guard->run, guard->run->status);
    return false;
}

/* The `step` of a method that wraps an outside step rule. */
double mb_outside_step(mb_line *line, const mb_value *params);

#endif
