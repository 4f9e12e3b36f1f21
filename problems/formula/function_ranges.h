/* The functions that a formula may call, over an interval. */
#ifndef MB_PROBLEMS_FORMULA_FUNCTION_RANGES_H
#define MB_PROBLEMS_FORMULA_FUNCTION_RANGES_H

#include "numerics/interval.h"

typedef struct mb_slopes {
    double first, second;
} mb_slopes;

/* Intervals that hold a function's value and its first two derivatives. */
typedef struct mb_ranges {
    mb_interval value, first, second;
} mb_ranges;

typedef mb_ranges mb_function_range(mb_interval x);
mb_function_range mb_exp_range, mb_expm1_range, mb_log_range, mb_log1p_range, mb_log2_range,
    mb_log10_range, mb_sqrt_range, mb_cbrt_range, mb_sin_range, mb_cos_range, mb_tan_range,
    mb_cot_range, mb_sec_range, mb_csc_range, mb_asin_range, mb_acos_range, mb_atan_range,
    mb_acot_range, mb_asec_range, mb_acsc_range, mb_sinh_range, mb_cosh_range, mb_tanh_range,
    mb_coth_range, mb_sech_range, mb_csch_range, mb_asinh_range, mb_acosh_range, mb_atanh_range,
    mb_acoth_range, mb_erf_range, mb_erfc_range, mb_lgamma_range, mb_gamma_range;

#endif
