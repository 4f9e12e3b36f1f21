/* The built-in problems and their suites. */
#ifndef MB_PROBLEMS_REGISTRY_H
#define MB_PROBLEMS_REGISTRY_H

#include "problems/argument.h"
#include "text/list.h"
#include "text/names.h"
#include <minbench/problem.h>

typedef struct mb_suite_info {
    const char *name, *summary;
} mb_suite_info;

const mb_suite_info *mb_suite_at(size_t index); /* NULL past the last */

/* mb_problem_open, for our own use: a copy of it keeps all its fields. */
mb_problem *mb_named_problem_open(const char *name, mb_error *error);

/* Appends, in the registry's order and without repeats, the names that one item of a list selects:
   a problem (with its size, as in "mgh-21:1000"), a suite, "all" or a pattern with `*`. An item
   that selects nothing is an error with the nearest name. */
bool mb_problems_select(const char *item, mb_list *names, mb_error *error);

/* The numbers that a built-in problem's name may carry after colons, by their place; NULL past the
   last, and for any other name. A size is always the first, and is named "size". */
const mb_param *mb_problem_argument(const char *name, size_t index);

/* Offers the name of every problem and suite. */
void mb_problems_offer(mb_nearest *nearest);

/* A name if it is one, else a formula. A lone word that is neither gets the nearest name. */
mb_problem *mb_problem_from_text(const char *text, mb_error *error);

/* The known stationary points of a built-in problem: its kind is "minimum", "saddle" or
   "maximum". False past the last, and for any other problem. x takes n numbers. */
bool mb_problem_stationary(const mb_problem *problem, size_t index, double *x, double *f,
                           const char **kind);

#endif
