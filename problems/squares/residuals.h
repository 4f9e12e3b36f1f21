/* Sums of squares in a fixed number of variables. They are compiled as formulas, so that their
   Hessians are exact. */
#ifndef MB_PROBLEMS_SQUARES_RESIDUALS_H
#define MB_PROBLEMS_SQUARES_RESIDUALS_H

#include "problems/entry.h"

typedef struct mb_residuals {
    const char *formulas; /* split by semicolons */
    size_t rows;          /* they are repeated for $i = 1 ... rows */
    const double *y, *u;  /* the data that $y and $u stand for, by row */
} mb_residuals;

extern const mb_residuals mb_rosenbrock_residuals, mb_freudenstein_roth, mb_powell_badly_scaled,
    mb_brown_badly_scaled, mb_beale, mb_jennrich_sampson, mb_helical_valley, mb_bard, mb_gaussian,
    mb_meyer, mb_gulf, mb_box, mb_powell_singular, mb_wood, mb_kowalik_osborne, mb_brown_dennis,
    mb_osborne_1, mb_biggs, mb_osborne_2, mb_heart;

mb_problem *mb_open_residuals(const mb_suite_entry *entry, const double *arguments,
                              mb_error *error);

#define MB_RESIDUALS(residuals) .open = mb_open_residuals, .data = &(residuals)

#endif
