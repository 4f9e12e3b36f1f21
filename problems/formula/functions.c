#include "problems/formula/functions.h"

#include "numerics/elementary.h"
#include "numerics/gamma.h"
#include "numerics/vector.h"
#include "problems/formula/scaled_erfc.h"
#include "text/array.h"

#define LN_2 0.69314718055994530942
#define LN_10 2.30258509299404568402
#define TWO_OVER_ROOT_PI 1.12837916709551257390

/* Defines NAME_slopes from the first derivative, d, and the second, which may use d. */
#define SLOPES(name, first, second)                                                                \
    static mb_slopes name##_slopes(double x, double y) {                                           \
        (void)x, (void)y;                                                                          \
        double d = (first);                                                                        \
        return (mb_slopes){d, (second)};                                                           \
    }

#define VALUE(name, value)                                                                         \
    static double name##_value(double x) {                                                         \
        return (value);                                                                            \
    }

VALUE(cot, 1 / mb_tan(x))
VALUE(sec, 1 / mb_cos(x))
VALUE(csc, 1 / mb_sin(x))
VALUE(acot, mb_atan2(1, x))
VALUE(asec, mb_acos(1 / x))
VALUE(acsc, mb_asin(1 / x))
VALUE(coth, 1 / mb_tanh(x))
VALUE(sech, 1 / mb_cosh(x))
VALUE(csch, 1 / mb_sinh(x))
VALUE(acoth, mb_atanh(1 / x))

SLOPES(exp, y, y)
SLOPES(expm1, mb_exp(x), d)
SLOPES(log, 1 / x, -(d *d))
SLOPES(log1p, 1 / (1 + x), -(d *d))
SLOPES(log2, 1 / (LN_2 * x), -d / x)
SLOPES(log10, 1 / (LN_10 * x), -d / x)
SLOPES(sqrt, 0.5 / y, -0.5 * d / x)
SLOPES(cbrt, 1 / (3 * y * y), -2 * d / (3 * x))
SLOPES(sin, mb_cos(x), -y)
SLOPES(cos, -mb_sin(x), -y)
SLOPES(tan, 1 + y * y, 2 * y * d)
SLOPES(cot, -1 - y * y, -2 * y * d)
SLOPES(sec, mb_tan(x) * y, (2 * y * y - 1) * y)
SLOPES(csc, -y / mb_tan(x), (2 * y * y - 1) * y)
SLOPES(asin, 1 / sqrt((1 - x) * (1 + x)), (x * d) * (d * d))
SLOPES(acos, -1 / sqrt((1 - x) * (1 + x)), (x * d) * (d * d))
SLOPES(atan, 1 / (1 + x * x), -2 * x * d * d)
SLOPES(acot, -1 / (1 + x * x), 2 * x * d * d)
SLOPES(asec, 1 / (fabs(x) * sqrt((x - 1) * (x + 1))), (1 - 2 * x * x) * x * d * d * d)
SLOPES(acsc, -1 / (fabs(x) * sqrt((x - 1) * (x + 1))), (1 - 2 * x * x) * x * d * d * d)
SLOPES(sinh, mb_cosh(x), y)
SLOPES(cosh, mb_sinh(x), y)
SLOPES(tanh, mb_square(sech_value(x)), -2 * y * d) /* 1 - y^2 would cancel in the tails */
SLOPES(coth, -mb_square(csch_value(x)), -2 * y * d)
SLOPES(sech, -mb_tanh(x) * y, (1 - 2 * y * y) * y)
SLOPES(csch, -y / mb_tanh(x), (1 + 2 * y * y) * y)
SLOPES(asinh, 1 / sqrt(x * x + 1), -(x *d) * (d * d))
SLOPES(acosh, 1 / sqrt((x - 1) * (x + 1)), -(x *d) * (d * d))
SLOPES(atanh, 1 / ((1 - x) * (1 + x)), 2 * x * d * d)
SLOPES(erf, mb_exp(-x *x) * TWO_OVER_ROOT_PI, -2 * x * d)
SLOPES(erfc, -mb_exp(-x *x) * TWO_OVER_ROOT_PI, -2 * x * d)
SLOPES(lgamma, mb_digamma(x), mb_trigamma(x))
SLOPES(gamma, mb_digamma(x) * y, (mb_square(mb_digamma(x)) + mb_trigamma(x)) * y)

const mb_function mb_functions[] = {
    [MB_FUNCTION_EXP] = {"exp", mb_exp, exp_slopes, mb_exp_range},
    {"expm1", mb_expm1, expm1_slopes, mb_expm1_range},
    {"log ln", mb_log, log_slopes, mb_log_range},
    {"log1p", mb_log1p, log1p_slopes, mb_log1p_range},
    {"log2", mb_log2, log2_slopes, mb_log2_range},
    {"log10 lg", mb_log10, log10_slopes, mb_log10_range},
    {"sqrt", sqrt, sqrt_slopes, mb_sqrt_range},
    {"cbrt cuberoot", mb_cbrt, cbrt_slopes, mb_cbrt_range},
    {"sin", mb_sin, sin_slopes, mb_sin_range},
    {"cos", mb_cos, cos_slopes, mb_cos_range},
    {"tan tg", mb_tan, tan_slopes, mb_tan_range},
    {"cot ctg", cot_value, cot_slopes, mb_cot_range},
    {"sec", sec_value, sec_slopes, mb_sec_range},
    {"csc cosec", csc_value, csc_slopes, mb_csc_range},
    {"asin arcsin", mb_asin, asin_slopes, mb_asin_range},
    {"acos arccos", mb_acos, acos_slopes, mb_acos_range},
    {"atan arctan arctg", mb_atan, atan_slopes, mb_atan_range},
    {"acot arccot arcctg", acot_value, acot_slopes, mb_acot_range},
    {"asec arcsec", asec_value, asec_slopes, mb_asec_range},
    {"acsc arccsc", acsc_value, acsc_slopes, mb_acsc_range},
    {"sinh sh", mb_sinh, sinh_slopes, mb_sinh_range},
    {"cosh ch", mb_cosh, cosh_slopes, mb_cosh_range},
    {"tanh th", mb_tanh, tanh_slopes, mb_tanh_range},
    {"coth cth", coth_value, coth_slopes, mb_coth_range},
    {"sech", sech_value, sech_slopes, mb_sech_range},
    {"csch", csch_value, csch_slopes, mb_csch_range},
    {"asinh arsinh arcsinh arsh", mb_asinh, asinh_slopes, mb_asinh_range},
    {"acosh arcosh arccosh arch", mb_acosh, acosh_slopes, mb_acosh_range},
    {"atanh artanh arctanh arth", mb_atanh, atanh_slopes, mb_atanh_range},
    {"acoth arcoth arccoth arcth", acoth_value, atanh_slopes, mb_acoth_range},
    {"erf", mb_erf, erf_slopes, mb_erf_range},
    {"erfc", mb_erfc, erfc_slopes, mb_erfc_range},
    {"erfc_scaled", mb_scaled_erfc, mb_scaled_erfc_slopes, mb_scaled_erfc_range},
    {"lgamma gammaln loggamma lngamma", mb_lgamma, lgamma_slopes, mb_lgamma_range},
    {"gamma tgamma", mb_gamma, gamma_slopes, mb_gamma_range},
};

const size_t mb_function_count = MB_COUNT(mb_functions);
