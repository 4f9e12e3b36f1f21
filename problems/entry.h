/* How a suite's file declares its problems. */
#ifndef MB_PROBLEMS_ENTRY_H
#define MB_PROBLEMS_ENTRY_H

#include "problems/registry.h"
#include "text/array.h"

enum { MB_MOST_ARGUMENTS = 4 };

/* A number that may follow the name after a colon, as the size does in "mgh-21:1000". */
typedef struct mb_argument {
    const char *name;
    double fallback, low, high;
    double step; /* the value is a multiple of this; 0 admits any */
} mb_argument;

typedef struct mb_stationary {
    const char *kind;
    double f;
    const double *x;
} mb_stationary;

typedef struct mb_entry {
    const char *name;
    const char *description; /* the formula that defines it, unless there is an `open` */
    const char *source;
    const double *start; /* NULL where `open` sets it */
    mb_minimum minimum;
    double f_star;
    double lower, upper;             /* an interval, where they differ */
    const mb_stationary *stationary; /* ended by a NULL kind */

    /* A problem written in C: makes it with mb_problem_new, and sets the callbacks. */
    mb_problem *(*open)(const struct mb_entry *entry, const double *arguments, mb_error *error);
    const void *data;
    mb_argument arguments[MB_MOST_ARGUMENTS];
} mb_entry;

#define MB_POINT(...) ((const double[]){__VA_ARGS__})
#define MB_GLOBAL(f) .minimum = MB_MINIMUM_GLOBAL, .f_star = (f)
#define MB_LOCAL(f) .minimum = MB_MINIMUM_LOCAL, .f_star = (f)
#define MB_NO_MINIMUM .minimum = MB_MINIMUM_NONE
#define MB_STATIONARY(...) .stationary = ((const mb_stationary[]){__VA_ARGS__, {0}})

typedef struct mb_suite {
    mb_suite_info info;
    const mb_entry *entries;
    size_t count;
} mb_suite;

extern const mb_suite mb_core_suite, mb_practicum_suite, mb_scalar_suite, mb_examples_suite,
    mb_mgh_suite, mb_more_wild_suite, mb_minimax_suite, mb_generated_suite;

/* A problem in one block, with the entry's minimum. Its `data` is that many zeroed bytes, and
 *start, unless NULL, receives the address of its n zeros. */
mb_problem *mb_problem_new(const mb_entry *entry, size_t n, size_t data_size, double **start,
                           mb_error *error);

/* Gives a problem from mb_problem_new a copy of the name. */
enum { MB_LONGEST_PROBLEM_NAME = 127 };
void mb_problem_rename(mb_problem *problem, const char *name);

#endif
