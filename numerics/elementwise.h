/* Elementary functions of each of several numbers: the bits of elementary.h, in less time. */
#ifndef MB_NUMERICS_ELEMENTWISE_H
#define MB_NUMERICS_ELEMENTWISE_H

#include <stddef.h>

/* Sets y[i] to function(x[i]). It is quick for mb_sin, mb_cos, mb_exp and mb_log. */
void mb_apply_each(double (*function)(double), size_t count, const double *x, double *y);

#endif
