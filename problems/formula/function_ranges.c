#include "problems/formula/function_ranges.h"

#include "numerics/elementary.h"
#include "numerics/gamma.h"

#define ADD mb_iv_add
#define SUB mb_iv_subtract
#define MUL mb_iv_multiply
#define DIV mb_iv_divide
#define NEG mb_iv_negate
#define SQUARE mb_iv_square
#define ONE mb_exactly(1)

static mb_interval inverse(mb_interval x) {
    return DIV(ONE, x);
}

static mb_interval cube(mb_interval x) {
    return mb_iv_whole_power(x, 3);
}

static mb_interval twice(mb_interval x) {
    return mb_iv_scale(2, x);
}

static mb_interval one_less_square(mb_interval x) {
    return MUL(SUB(ONE, x), ADD(ONE, x));
}

/* The slope of erf. */
static mb_interval bell(mb_interval x) {
    return DIV(twice(mb_iv_exp(NEG(SQUARE(x)))), mb_iv_sqrt(mb_iv_widen(mb_exactly(MB_PI), 1)));
}

/* The value is y, the first derivative d, and the second may use both. */
#define RANGE(name, value, first, second)                                                          \
    mb_ranges mb_##name##_range(mb_interval x) {                                                   \
        mb_interval y = (value);                                                                   \
        mb_interval d = (first);                                                                   \
        return (mb_ranges){y, d, (second)};                                                        \
    }

RANGE(exp, mb_iv_exp(x), y, y)
RANGE(expm1, mb_iv_expm1(x), mb_iv_exp(x), d)
RANGE(log, mb_iv_log(x), inverse(x), NEG(SQUARE(d)))
RANGE(log1p, mb_iv_log1p(x), inverse(ADD(ONE, x)), NEG(SQUARE(d)))
RANGE(log2, mb_iv_log2(x), inverse(MUL(mb_iv_log(mb_exactly(2)), x)), NEG(DIV(d, x)))
RANGE(log10, mb_iv_log10(x), inverse(MUL(mb_iv_log(mb_exactly(10)), x)), NEG(DIV(d, x)))
RANGE(sqrt, mb_iv_sqrt(x), inverse(twice(y)), NEG(DIV(d, twice(x))))
RANGE(cbrt, mb_iv_cbrt(x), inverse(mb_iv_scale(3, SQUARE(y))),
      NEG(DIV(twice(d), mb_iv_scale(3, x))))
RANGE(sin, mb_iv_sin(x), mb_iv_cos(x), NEG(y))
RANGE(cos, mb_iv_cos(x), NEG(mb_iv_sin(x)), NEG(y))
RANGE(tan, mb_iv_tan(x), ADD(ONE, SQUARE(y)), twice(MUL(y, d)))
RANGE(cot, DIV(mb_iv_cos(x), mb_iv_sin(x)), NEG(ADD(ONE, SQUARE(y))), NEG(twice(MUL(y, d))))
RANGE(sec, inverse(mb_iv_cos(x)), MUL(mb_iv_tan(x), y), SUB(twice(cube(y)), y))
RANGE(csc, inverse(mb_iv_sin(x)), NEG(MUL(mb_iv_cos(x), SQUARE(y))), SUB(twice(cube(y)), y))
RANGE(asin, mb_iv_asin(x), inverse(mb_iv_sqrt(one_less_square(x))), MUL(x, cube(d)))
RANGE(acos, mb_iv_acos(x), NEG(inverse(mb_iv_sqrt(one_less_square(x)))), MUL(x, cube(d)))
RANGE(atan, mb_iv_atan(x), inverse(ADD(ONE, SQUARE(x))), NEG(twice(MUL(x, SQUARE(d)))))
RANGE(acot, mb_iv_atan2(ONE, x), NEG(inverse(ADD(ONE, SQUARE(x)))), twice(MUL(x, SQUARE(d))))
RANGE(asec, mb_iv_acos(inverse(x)), inverse(MUL(mb_iv_abs(x), mb_iv_sqrt(NEG(one_less_square(x))))),
      MUL(SUB(x, twice(cube(x))), cube(d)))
RANGE(acsc, mb_iv_asin(inverse(x)), NEG(mb_asec_range(x).first), NEG(mb_asec_range(x).second))
RANGE(sinh, mb_iv_sinh(x), mb_iv_cosh(x), y)
RANGE(cosh, mb_iv_cosh(x), mb_iv_sinh(x), y)
RANGE(tanh, mb_iv_tanh(x), SQUARE(inverse(mb_iv_cosh(x))), NEG(twice(MUL(y, d))))
RANGE(coth, inverse(mb_iv_tanh(x)), NEG(SQUARE(inverse(mb_iv_sinh(x)))), NEG(twice(MUL(y, d))))
RANGE(sech, inverse(mb_iv_cosh(x)), NEG(MUL(mb_iv_tanh(x), y)), SUB(y, twice(cube(y))))
RANGE(csch, inverse(mb_iv_sinh(x)), NEG(DIV(y, mb_iv_tanh(x))), ADD(y, twice(cube(y))))
RANGE(asinh, mb_iv_asinh(x), inverse(mb_iv_sqrt(ADD(ONE, SQUARE(x)))), NEG(MUL(x, cube(d))))
RANGE(acosh, mb_iv_acosh(x), inverse(mb_iv_sqrt(NEG(one_less_square(x)))), NEG(MUL(x, cube(d))))
RANGE(atanh, mb_iv_atanh(x), inverse(one_less_square(x)), twice(MUL(x, SQUARE(d))))
RANGE(acoth, mb_iv_atanh(inverse(x)), inverse(one_less_square(x)), twice(MUL(x, SQUARE(d))))
RANGE(erf, mb_iv_erf(x), bell(x), NEG(twice(MUL(x, d))))
RANGE(erfc, mb_iv_erfc(x), NEG(bell(x)), NEG(twice(MUL(x, d))))
RANGE(lgamma, mb_iv_lgamma(x), mb_iv_digamma(x), mb_iv_trigamma(x))
RANGE(gamma, mb_iv_gamma(x), MUL(mb_iv_digamma(x), y),
      MUL(ADD(SQUARE(mb_iv_digamma(x)), mb_iv_trigamma(x)), y))
