/* What a problem is, apart from its name. */
#ifndef MB_RESULTS_IDENTITY_H
#define MB_RESULTS_IDENTITY_H

#include <math.h>
#include <minbench/problem.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Of the problem before any transformation. What is not known is NaN, or -1. It has no padding,
   since the journal keeps its bytes. */
typedef struct mb_problem_id {
    double lower, upper; /* infinite without an interval */
    int64_t x0_hash;
    int64_t bounds_hash; /* 0 without bounds, which is so of every file that does not record it */
    double f1, f2;       /* at two fixed points; +infinity where f is not finite */
    double f_noise;      /* by how much they changed when they were evaluated again */
} mb_problem_id;

#define MB_UNKNOWN_IDENTITY ((mb_problem_id){NAN, NAN, -1, 0, NAN, NAN, NAN})

/* Blind to the last bits, and short enough to survive a spreadsheet. */
int64_t mb_start_hash(size_t n, const double *x0);

/* Likewise. It is 0 if no bound is finite. */
int64_t mb_bounds_hash(const mb_problem *problem);

/* Whether f seems to be computed in single precision. */
bool mb_is_single_precision(const mb_problem_id *identity);

#endif
