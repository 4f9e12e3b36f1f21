#include "numerics/elementary.h"

#include <sleef.h>

#define FROM_SLEEF(name, ulps)                                                                     \
    double mb_##name(double x) {                                                                   \
        return Sleef_cinz_##name##d1_##ulps##purec(x);                                             \
    }

FROM_SLEEF(exp, u10)
FROM_SLEEF(expm1, u10)
FROM_SLEEF(log, u10)
FROM_SLEEF(log1p, u10)
FROM_SLEEF(log2, u10)
FROM_SLEEF(log10, u10)
FROM_SLEEF(cbrt, u10)
FROM_SLEEF(sin, u10)
FROM_SLEEF(cos, u10)
FROM_SLEEF(tan, u10)
FROM_SLEEF(asin, u10)
FROM_SLEEF(acos, u10)
FROM_SLEEF(atan, u10)
FROM_SLEEF(sinh, u10)
FROM_SLEEF(cosh, u10)
FROM_SLEEF(tanh, u10)
FROM_SLEEF(asinh, u10)
FROM_SLEEF(acosh, u10)
FROM_SLEEF(atanh, u10)
FROM_SLEEF(erf, u10)
FROM_SLEEF(erfc, u15)

double mb_pow(double x, double y) {
    return Sleef_cinz_powd1_u10purec(x, y);
}

double mb_atan2(double y, double x) {
    return Sleef_cinz_atan2d1_u10purec(y, x);
}
