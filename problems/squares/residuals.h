/* Residuals in a fixed number of variables. They are compiled as formulas, so that their
   Hessians are exact. */
#ifndef MB_PROBLEMS_SQUARES_RESIDUALS_H
#define MB_PROBLEMS_SQUARES_RESIDUALS_H

#include "problems/template.h"

extern const mb_template mb_rosenbrock_residuals, mb_freudenstein_roth, mb_powell_badly_scaled,
    mb_brown_badly_scaled, mb_beale, mb_jennrich_sampson, mb_helical_valley, mb_bard, mb_gaussian,
    mb_meyer, mb_gulf, mb_box, mb_powell_singular, mb_wood, mb_kowalik_osborne, mb_brown_dennis,
    mb_osborne_1, mb_biggs, mb_osborne_2, mb_osborne_2_lv, mb_el_attar, mb_heart;

#endif
