/* A function to minimise: a built-in one, a typed formula, or a struct that you fill in. */
#ifndef MINBENCH_PROBLEM_H
#define MINBENCH_PROBLEM_H

#include <minbench/error.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MB_MAX_VARIABLES 250000
#define MB_MAX_MATRIX_VARIABLES 2000 /* for methods that hold an n by n matrix */

typedef enum mb_minimum {
    MB_MINIMUM_UNKNOWN, /* f_star is not read */
    MB_MINIMUM_GLOBAL,
    MB_MINIMUM_LOCAL,     /* f falls below f_star elsewhere */
    MB_MINIMUM_NONE,      /* known to have no minimum; f_star is not read */
    MB_MINIMUM_BEST_KNOWN /* the least value found so far; scored as a global one is */
} mb_minimum;

enum mb_trait {
    MB_NONSMOOTH = 1U << 0U,           /* has kinks; a gradient there is that of one branch */
    MB_QUADRATIC = 1U << 1U,           /* f has degree at most 2 */
    MB_MAX_OF_QUADRATICS = 1U << 2U,   /* every piece has degree at most 2 */
    MB_CONVEX_PIECES = 1U << 3U,       /* and is convex */
    MB_ON_INTERVAL = 1U << 4U,         /* n = 1, and x stays in [lower, upper] */
    MB_DIFFERENCED_HESSIAN = 1U << 5U, /* the Hessian is a difference of exact gradients */
    MB_BOUNDED = 1U << 6U              /* x stays between lower_bounds and upper_bounds */
};

/* All the real numbers from low to high. */
typedef struct mb_interval {
    double low, high;
} mb_interval;

/* Start from {.size = sizeof(mb_problem)}: zero is the default of every other field, and only n,
   start and value are required. Matrices are dense and row-major. An open problem may hold
   scratch space, so each thread opens its own. */
typedef struct mb_problem {
    size_t size;
    const char *name;
    const char *description; /* the formula, or a title */
    const char *source;      /* the citation */
    size_t n;
    const double *start;
    const char *const *variables; /* n names; NULL stands for x1, x2, ... */
    unsigned traits;
    mb_minimum minimum;
    double f_star;
    double lower, upper;

    void *data; /* the first argument of every callback */
    double (*value)(void *data, const double *x);
    void (*gradient)(void *data, const double *x, double *g);
    void (*hessian)(void *data, const double *x, double *h);

    /* Where f is the greatest of several smooth pieces. One call returns all of them. */
    size_t pieces;
    void (*piece_values)(void *data, const double *x, double *f);
    void (*piece_gradients)(void *data, const double *x, double *g); /* pieces by n */
    void (*piece_hessians)(void *data, const double *x, double *h);  /* pieces by n by n */

    /* Where the callbacks are noisy: the clean problem, in the same coordinates, that scores and
       judges a run; and the way to restart the noise, called before each run. */
    const struct mb_problem *truth;
    void (*reseed)(void *data, uint64_t seed);

    /* Frees the problem, the struct included; called by mb_problem_close. */
    void (*close)(struct mb_problem *problem);

    /* For proofs: intervals that hold the exact gradient, and unless h is NULL the Hessian, at
       every point of a box of n intervals. False unless f is twice differentiable all over the box.
     */
    bool (*enclose)(void *data, const mb_interval *box, mb_interval *g, mb_interval *h);

    /* Whether some part of f has levelled off at x, as exp(-x) has at 800. Rounding then makes f
       look flat where it is not. */
    bool (*levels_off)(void *data, const double *x);

    /* Where f is the sum of the squares of several smooth residuals, up to rounding. One call
       returns all of them. */
    size_t residuals;
    void (*residual_values)(void *data, const double *x, double *r);
    void (*jacobian)(void *data, const double *x, double *j); /* residuals by n */

    /* f is known to have a lower bound, as it has if there are residuals. A run that ends below a
       local f_star has then solved the problem. */
    bool bounded_below;

    /* May go with `enclose`: intervals that hold the slopes along n directions, the rows of an n by
       n matrix. Along a narrow valley they can be far tighter than the gradient's intervals allow,
       and then prove an ill-conditioned minimum. */
    bool (*enclose_slopes)(void *data, const mb_interval *box, const double *directions,
                           mb_interval *slopes);

    /* With the trait MB_BOUNDED: n numbers each, of which any may be infinite. Equal bounds fix a
       variable. A problem with only the trait or only the arrays is refused. */
    const double *lower_bounds, *upper_bounds;

    /* The Hessian at x times v. It counts as a gradient. */
    void (*hessian_product)(void *data, const double *x, const double *v, double *hv);
} mb_problem;

/* A built-in problem or a SIF file by name, such as "rosenbrock", "mgh-21:1000" or "sif:ROSENBR".

   If you copy a problem from this function or the next, or replace its `value` or `data`, the
   fields after `close` are ignored. Set `size` to sizeof(mb_problem) to say that they still hold.
   Until then, a copy of a problem with bounds is refused. */
MB_API mb_problem *mb_problem_open(const char *name, mb_error *error);

/* A typed formula such as "(x-1)^2 + 10(y-x^2)^2", with exact derivatives. It starts at 0. */
MB_API mb_problem *mb_problem_parse(const char *formula, mb_error *error);

MB_API void mb_problem_close(mb_problem *problem); /* takes NULL */

#ifdef __cplusplus
}
#endif

#endif
