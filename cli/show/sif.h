/* What `show` adds for a problem from a SIF file. For any other problem these add nothing. */
#ifndef MB_CLI_SHOW_SIF_H
#define MB_CLI_SHOW_SIF_H

#include "text/json.h"
#include <minbench/problem.h>

void cli_put_sif(mb_buffer *out, const mb_problem *problem);
void cli_put_sif_json(mb_json *json, const mb_problem *problem);

/* After f*: where it comes from. */
void cli_put_sif_minimum(mb_buffer *out, const mb_problem *problem);

#endif
