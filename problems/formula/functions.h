/* The functions of one argument that a formula may call. */
#ifndef MB_PROBLEMS_FORMULA_FUNCTIONS_H
#define MB_PROBLEMS_FORMULA_FUNCTIONS_H

#include "problems/formula/function_ranges.h"

typedef struct mb_function {
    const char *names; /* its spellings, split by spaces */
    double (*value)(double x);
    mb_slopes (*slopes)(double x, double y); /* the derivatives at x, where the value is y */
    mb_function_range *range;                /* the same over an interval */
} mb_function;

enum { MB_FUNCTION_EXP }; /* its place in the table */

extern const mb_function mb_functions[];
extern const size_t mb_function_count;

#endif
