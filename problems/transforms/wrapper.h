/* What the transformations share. */
#ifndef MB_PROBLEMS_TRANSFORMS_WRAPPER_H
#define MB_PROBLEMS_TRANSFORMS_WRAPPER_H

#include <minbench/problem.h>

/* A problem that looks like the inner one, bounds included, with no callbacks yet. Its `data` is
 * that many zeroed bytes; *start, unless NULL, receives the address of its copy of the start. */
mb_problem *mb_wrapper_new(const mb_problem *inner, size_t data_size, double **start,
                           mb_error *error);

/* Gives the wrapper those of the callbacks that the inner problem also has. */
void mb_wrapper_adopt(mb_problem *wrapper, const mb_problem *inner, const mb_problem *callbacks);

/* Each takes the number after the transformation's name, if it has one, and the seed. */
typedef mb_problem *mb_wrap(const mb_problem *inner, double level, uint64_t seed, mb_error *error);
mb_wrap mb_wrap_noise, mb_wrap_absolute_noise, mb_wrap_relative_noise, mb_wrap_residual_noise,
    mb_wrap_wild_noise, mb_wrap_grid, mb_wrap_digits, mb_wrap_nan;
mb_wrap mb_wrap_rotation, mb_wrap_permutation, mb_wrap_scaling;

/* Fails with MB_ERR_UNSUPPORTED, and returns NULL. */
mb_problem *mb_unsuited(const char *reason, mb_error *error);

#endif
