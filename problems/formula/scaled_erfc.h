/* exp(x^2) erfc(x), which stays in range where its two factors do not. */
#ifndef MB_PROBLEMS_FORMULA_SCALED_ERFC_H
#define MB_PROBLEMS_FORMULA_SCALED_ERFC_H

#include "problems/formula/function_ranges.h"

double mb_scaled_erfc(double x);
mb_slopes mb_scaled_erfc_slopes(double x, double y);
mb_function_range mb_scaled_erfc_range;

#endif
