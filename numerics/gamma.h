/* The gamma function, the logarithm of its magnitude, and that logarithm's first two derivatives.
 */
#ifndef MB_NUMERICS_GAMMA_H
#define MB_NUMERICS_GAMMA_H

#include "numerics/interval.h"

double mb_gamma(double x);
double mb_lgamma(double x);
double mb_digamma(double x);
double mb_trigamma(double x);

/* Invalid where the interval may hold a pole. */
mb_iv_function mb_iv_gamma, mb_iv_lgamma, mb_iv_digamma, mb_iv_trigamma;

#endif
