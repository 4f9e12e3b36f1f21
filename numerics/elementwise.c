#include "numerics/elementwise.h"

#include "numerics/elementary.h"

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

/* SLEEF's cinz functions give the same bits at every width. Its header declares these only to a
   program that is all compiled for AVX. They are weak, since SLEEF can be built without them. */
typedef __m256d of_four(__m256d x);
__attribute__((weak)) of_four Sleef_cinz_sind4_u10avx, Sleef_cinz_cosd4_u10avx,
    Sleef_cinz_expd4_u10avx, Sleef_cinz_logd4_u10avx;

__attribute__((target("avx"))) static size_t
apply_by_fours(double (*function)(double), size_t count, const double *x, double *y) {
    of_four *wide = function == mb_sin   ? Sleef_cinz_sind4_u10avx
                    : function == mb_cos ? Sleef_cinz_cosd4_u10avx
                    : function == mb_exp ? Sleef_cinz_expd4_u10avx
                    : function == mb_log ? Sleef_cinz_logd4_u10avx
                                         : NULL;
    size_t done = 0;
    for (; wide && done + 4 <= count; done += 4)
        _mm256_storeu_pd(y + done, wide(_mm256_loadu_pd(x + done)));
    return done;
}
#endif

void mb_apply_each(double (*function)(double), size_t count, const double *x, double *y) {
    size_t done = 0;
#if defined(__x86_64__) && defined(__GNUC__)
    if (count >= 4 && __builtin_cpu_supports("avx"))
        done = apply_by_fours(function, count, x, y);
#endif
    for (; done < count; done++)
        y[done] = function(x[done]);
}
