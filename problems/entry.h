/* How a suite's file declares its problems. */
#ifndef MB_PROBLEMS_ENTRY_H
#define MB_PROBLEMS_ENTRY_H

#include "problems/argument.h"
#include "problems/registry.h"
#include "text/array.h"

typedef struct mb_stationary {
    const char *kind;
    double f;
    const double *x;
} mb_stationary;

typedef struct mb_suite_entry {
    const char *name;
    const char *description; /* the formula that defines it, unless there is an `open` */
    const char *source;
    const double *start; /* NULL where `open` sets it */
    mb_minimum minimum;
    double f_star;
    double lower, upper;             /* an interval, where they differ */
    const mb_stationary *stationary; /* ended by a NULL kind */

    /* A problem written in C: makes it and sets the callbacks. With arguments, it must make it
       by mb_problem_new. The registry fills in the rest. */
    mb_problem *(*open)(const struct mb_suite_entry *entry, const double *arguments,
                        mb_error *error);
    const void *data;
    mb_param arguments[MB_MOST_ARGUMENTS];

    const char
        *same_as; /* another problem, whose function it has, and by default its start and f* */
} mb_suite_entry;

#define MB_POINT(...) ((const double[]){__VA_ARGS__})
#define MB_GLOBAL(f) .minimum = MB_MINIMUM_GLOBAL, .f_star = (f)
#define MB_LOCAL(f) .minimum = MB_MINIMUM_LOCAL, .f_star = (f)
#define MB_BEST_KNOWN(f) .minimum = MB_MINIMUM_BEST_KNOWN, .f_star = (f)
#define MB_WITHOUT_MINIMUM .minimum = MB_MINIMUM_NONE
#define MB_STATIONARY(...) .stationary = ((const mb_stationary[]){__VA_ARGS__, {0}})
#define MB_GLOBAL_AT(f, ...) MB_GLOBAL(f), MB_STATIONARY({"minimum", f, MB_POINT(__VA_ARGS__)})
#define MB_LOCAL_AT(f, ...) MB_LOCAL(f), MB_STATIONARY({"minimum", f, MB_POINT(__VA_ARGS__)})
#define MB_INTERVAL(a, b) .start = MB_POINT(0.5 * ((a) + (b))), .lower = (a), .upper = (b)

typedef struct mb_suite {
    mb_suite_info info;
    const mb_suite_entry *entries;
    size_t count;
} mb_suite;

extern const mb_suite mb_core_suite, mb_practicum_suite, mb_scalar_suite, mb_examples_suite,
    mb_mgh_suite, mb_more_wild_suite, mb_minimax_suite, mb_generated_suite, mb_lv_minimax_suite,
    mb_lv_nonsmooth_suite, mb_haarala_suite;

/* A problem in one block, with no known minimum. Its `data` is that many zeroed bytes, and
 *start, unless NULL, receives the address of its n zeros. */
mb_problem *mb_problem_new(size_t n, size_t data_size, double **start, mb_error *error);

/* Gives a problem from mb_problem_new a copy of the name. */
void mb_problem_rename(mb_problem *problem, const char *name);

#endif
