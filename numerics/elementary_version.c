#include "numerics/elementary_version.h"

#include "numerics/elementary.h"
#include "numerics/gamma.h"
#include <float.h>
#include <math.h>
#include <sleef.h>
#include <string.h>

#define QUOTED(number) #number
#define DOTTED(major, minor, patch) QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

const char *mb_sleef_version(void) {
    return DOTTED(SLEEF_VERSION_MAJOR, SLEEF_VERSION_MINOR, SLEEF_VERSION_PATCHLEVEL);
}

static uint64_t fold(uint64_t hash, double value) {
    uint64_t bits = 1; /* for NaN, whose own bits differ between processors */
    if (!isnan(value))
        memcpy(&bits, &value, sizeof bits);
    hash = (hash ^ bits) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32U;
}

static uint64_t fold_values_at(uint64_t hash, double x) {
    static double (*const functions[])(double) = {
        mb_exp,   mb_expm1, mb_log,   mb_log1p, mb_log2, mb_log10, mb_cbrt,  mb_sin,
        mb_cos,   mb_tan,   mb_asin,  mb_acos,  mb_atan, mb_sinh,  mb_cosh,  mb_tanh,
        mb_asinh, mb_acosh, mb_atanh, mb_erf,   mb_erfc, mb_gamma, mb_lgamma};
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        hash = fold(hash, functions[i](x));
    return fold(fold(hash, mb_pow(1.7, x)), mb_atan2(x, 0.3));
}

uint32_t mb_elementary_fingerprint(void) {
    /* Enough to see a function that changes at a few arguments in a hundred, as erf has. */
    enum { POINTS = 257 };
    uint64_t hash = fold_values_at(0, DBL_MAX);
    for (int k = 0; k < POINTS; k++)
        hash = fold_values_at(hash, 8 * (k + 0.25) / POINTS - 4);
    return (uint32_t)hash;
}
