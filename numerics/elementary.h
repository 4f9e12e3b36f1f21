/* Elementary functions with the same bits on every machine, from SLEEF. libm's differ by an ulp
   between processors, which changes counts. Its sqrt, fabs and floor are exact and may be used. */
#ifndef MB_NUMERICS_ELEMENTARY_H
#define MB_NUMERICS_ELEMENTARY_H

#define MB_PI 3.14159265358979323846

double mb_exp(double x);
double mb_expm1(double x);
double mb_log(double x);
double mb_log1p(double x);
double mb_log2(double x);
double mb_log10(double x);
double mb_cbrt(double x);
double mb_sin(double x);
double mb_cos(double x);
double mb_tan(double x);
double mb_asin(double x);
double mb_acos(double x);
double mb_atan(double x);
double mb_sinh(double x);
double mb_cosh(double x);
double mb_tanh(double x);
double mb_asinh(double x);
double mb_acosh(double x);
double mb_atanh(double x);
double mb_erf(double x);
double mb_erfc(double x);
double mb_pow(double x, double y);
double mb_atan2(double y, double x);

#endif
