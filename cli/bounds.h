/* A problem's bounds, and those that a point lies on, as `solve` and `show` print them. */
#ifndef MB_CLI_BOUNDS_H
#define MB_CLI_BOUNDS_H

#include "text/json.h"
#include <minbench/solver.h>

/* These two add nothing for a problem without bounds, and then `active` may be NULL. */
void cli_put_bounds(mb_buffer *out, const mb_problem *problem);
void cli_put_active(mb_buffer *out, const mb_problem *problem, const mb_active *active);

void cli_put_bounds_members(mb_json *json, const mb_problem *problem, const mb_active *active);

#endif
