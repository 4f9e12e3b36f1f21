/* The greatest of several functions in any number of variables, written in C. */
#ifndef MB_PROBLEMS_NONSMOOTH_MAXIMUM_H
#define MB_PROBLEMS_NONSMOOTH_MAXIMUM_H

#include "problems/entry.h"

typedef struct mb_maximum mb_maximum;

struct mb_maximum {
    size_t n, count;
    const void *form; /* for the three functions */
    void (*values)(const mb_maximum *m, const double *x, double *f);
    /* Of function k. The output arrives as zeros. */
    void (*gradient)(const mb_maximum *m, size_t k, const double *x, double *g);
    void (*product)(const mb_maximum *m, size_t k, const double *x, const double *v, double *hv);

    double *table;    /* 2 n numbers for the maker to fill */
    double *f, *unit; /* scratch */
};

/* The problem's data is a copy of m, with its arrays. The functions are offered as pieces, unless
   there is only one, which may then have kinks. */
mb_problem *mb_maximum_new(mb_maximum m, unsigned traits, double **start, mb_error *error);

#endif
