/* What the harness may ask of a typed formula, beyond the public interface. */
#ifndef MB_PROBLEMS_FORMULA_FORMULA_H
#define MB_PROBLEMS_FORMULA_FORMULA_H

#include <minbench/problem.h>

/* Its constants and operations, with sums written out; 0 for any other kind of problem. */
size_t mb_formula_length(const mb_problem *problem);

/* mb_problem_parse, for our own use: a copy of it keeps all its fields. */
mb_problem *mb_formula_open(const char *text, mb_error *error);

#endif
