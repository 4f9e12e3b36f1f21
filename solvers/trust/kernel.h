/* What is believed of f before the samples are read, as the covariance of its values. */
#ifndef MB_SOLVERS_TRUST_KERNEL_H
#define MB_SOLVERS_TRUST_KERNEL_H

#include "solvers/trust/samples.h"

/* The variances of the random terms: of the cubic ones, of the quartic ones relative to those, and
   of a change of the diagonal, divided by n. */
typedef struct mb_prior {
    double cubic, quartic, diagonal;
} mb_prior;

/* The samples that one estimate rests on. Here an offset is called u, and is in units of their
   median distance, so that nothing depends on the radius of the moment. */
typedef struct mb_kernel {
    size_t n, count, most;
    mb_prior prior;
    size_t *chosen;       /* their places among all the samples */
    double spread;        /* the median distance, in radii */
    double unit;          /* of rise, error and curvature, so that nothing overflows */
    mb_rows u;            /* the offsets, in columns */
    double *rise, *error; /* of f above the centre; the standard deviation of its noise */
    double *curvature;    /* the last estimate of the Hessian in u, which is diagonal */
    double size;          /* the root mean square of that diagonal */
    double *quadratic;    /* u'Hu/2 at each sample, in units of `size` */
    mb_rows squares;      /* each variable's squared change, in its row */
    mb_rows work;
} mb_kernel;

mb_kernel mb_kernel_new(mb_run *run, size_t most, mb_prior prior);

/* Takes the samples nearest to the centre, where the value is f. */
void mb_kernel_choose(mb_kernel *kernel, const mb_samples *samples, const mb_region *region,
                      double f);

/* The same for a model of the outputs, which has no last estimate. `change` is the length of each
   sample's change in them, and `curvature` the size of their second derivatives, if it is known. */
void mb_kernel_choose_for_outputs(mb_kernel *kernel, const mb_samples *samples,
                                  const mb_region *region, const double *change, double curvature);

/* The upper triangle of the covariance between the chosen samples. */
void mb_kernel_fill(const mb_kernel *kernel, mb_rows covariance);

/* The variance of the value at the centre, which is each sample's kernel there. */
double mb_kernel_level_variance(const mb_kernel *kernel);

/* The Hessian in u of the sum of the samples' kernels with these multipliers, added to the last
   estimate. It is taken at u, or at the centre for NULL. */
void mb_kernel_hessian(const mb_kernel *kernel, const mb_region *region, const double *multiplier,
                       const double *u, double *hessian);

/* Where there is no last estimate: each sample's kernel at u, less that at the centre; and its
   gradient, in a row. */
void mb_kernel_values(const mb_kernel *kernel, const mb_region *region, const double *u,
                      double *values);
void mb_kernel_gradients(const mb_kernel *kernel, const mb_region *region, const double *u,
                         mb_rows gradients);

#endif
