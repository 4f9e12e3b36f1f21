/* The 35 problems of More, Garbow and Hillstrom. Their minima, published to six digits, are here
   refined by Newton's method in extended precision, since a run is scored to more digits. */
#include "problems/squares/family.h"
#include "problems/squares/residuals.h"
#include "problems/suites/sources.h"

/* A problem that takes a size: the family, the scale of its start, m, and the rules for n. */
#define SIZED(family, scale, m, ...)                                                               \
    MB_MEMBER(family, scale, 0, m), .arguments = {{"size", __VA_ARGS__}}

static const mb_entry ENTRIES[] = {
    {"mgh-01", "Rosenbrock", MGH, MB_POINT(-1.2, 1), MB_GLOBAL(0),
     MB_RESIDUALS(mb_rosenbrock_residuals)},
    {"mgh-02", "Freudenstein and Roth", MGH, MB_POINT(0.5, -2), MB_GLOBAL(0),
     MB_RESIDUALS(mb_freudenstein_roth)},
    {"mgh-03", "Powell, badly scaled", MGH, MB_POINT(0, 1), MB_GLOBAL(0),
     MB_RESIDUALS(mb_powell_badly_scaled)},
    {"mgh-04", "Brown, badly scaled", MGH, MB_POINT(1, 1), MB_GLOBAL(0),
     MB_RESIDUALS(mb_brown_badly_scaled)},
    {"mgh-05", "Beale", MGH, MB_POINT(1, 1), MB_GLOBAL(0), MB_RESIDUALS(mb_beale)},
    {"mgh-06", "Jennrich and Sampson", MGH, MB_POINT(0.3, 0.4), MB_GLOBAL(124.36218235561485),
     MB_RESIDUALS(mb_jennrich_sampson)},
    {"mgh-07", "Helical valley", MGH, MB_POINT(-1, 0, 0), MB_GLOBAL(0),
     MB_RESIDUALS(mb_helical_valley)},
    {"mgh-08", "Bard", MGH, MB_POINT(1, 1, 1), MB_GLOBAL(0.008214877306578975),
     MB_RESIDUALS(mb_bard)},
    {"mgh-09", "Gaussian", MGH, MB_POINT(0.4, 1, 0), MB_GLOBAL(1.127932769618648e-08),
     MB_RESIDUALS(mb_gaussian)},
    {"mgh-10", "Meyer", MGH, MB_POINT(0.02, 4000, 250), MB_GLOBAL(87.94585517085112),
     MB_RESIDUALS(mb_meyer)},
    {"mgh-11", "Gulf research and development", MGH, MB_POINT(5, 2.5, 0.15), MB_GLOBAL(0),
     MB_RESIDUALS(mb_gulf)},
    {"mgh-12", "Box three-dimensional", MGH, MB_POINT(0, 10, 20), MB_GLOBAL(0),
     MB_RESIDUALS(mb_box)},
    {"mgh-13", "Powell singular", MGH, MB_POINT(3, -1, 0, 1), MB_GLOBAL(0),
     MB_RESIDUALS(mb_powell_singular)},
    {"mgh-14", "Wood", MGH, MB_POINT(-3, -1, -3, -1), MB_GLOBAL(0), MB_RESIDUALS(mb_wood)},
    {"mgh-15", "Kowalik and Osborne", MGH, MB_POINT(0.25, 0.39, 0.415, 0.39),
     MB_GLOBAL(0.00030750560384923745), MB_RESIDUALS(mb_kowalik_osborne)},
    {"mgh-16", "Brown and Dennis", MGH, MB_POINT(25, 5, -5, -1), MB_GLOBAL(85822.20162635634),
     MB_RESIDUALS(mb_brown_dennis)},
    {"mgh-17", "Osborne 1", MGH, MB_POINT(0.5, 1.5, -1, 0.01, 0.02),
     MB_GLOBAL(5.464894697482907e-05), MB_RESIDUALS(mb_osborne_1)},
    {"mgh-18", "Biggs EXP6", MGH, MB_POINT(1, 2, 1, 1, 1, 1), MB_GLOBAL(0), MB_RESIDUALS(mb_biggs)},
    {"mgh-19", "Osborne 2", MGH, MB_POINT(1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5),
     MB_GLOBAL(0.040137736293547735), MB_RESIDUALS(mb_osborne_2)},
    {"mgh-20", "Watson", MGH, SIZED(mb_watson, 0, 0, 6, 2, 31, 1)},
    {"mgh-21", "Extended Rosenbrock", MGH,
     SIZED(mb_extended_rosenbrock, 1, 0, 8, 2, MB_MAX_VARIABLES, 2)},
    {"mgh-22", "Extended Powell singular", MGH,
     SIZED(mb_extended_powell, 1, 0, 4, 4, MB_MAX_VARIABLES, 4)},
    {"mgh-23", "Penalty I", MGH, SIZED(mb_penalty_1, 1, 0, 4, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-24", "Penalty II", MGH, SIZED(mb_penalty_2, 0.5, 0, 4, 1, 1000, 1)},
    {"mgh-25", "Variably dimensioned", MGH,
     SIZED(mb_variably_dimensioned, 1, 0, 6, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-26", "Trigonometric", MGH, SIZED(mb_trigonometric, 1, 0, 4, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-27", "Brown almost-linear", MGH,
     SIZED(mb_brown_almost_linear, 0.5, 0, 4, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-28", "Discrete boundary value", MGH,
     SIZED(mb_boundary_value, 1, 0, 5, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-29", "Discrete integral equation", MGH,
     SIZED(mb_integral_equation, 1, 0, 5, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-30", "Broyden tridiagonal", MGH,
     SIZED(mb_broyden_tridiagonal, -1, 0, 5, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-31", "Broyden banded", MGH, SIZED(mb_broyden_banded, -1, 0, 5, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-32", "Linear, full rank", MGH,
     SIZED(mb_linear_full_rank, 1, 100, 4, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-33", "Linear, rank 1", MGH, SIZED(mb_linear_rank_1, 1, 100, 5, 1, MB_MAX_VARIABLES, 1)},
    {"mgh-34", "Linear, rank 1 with zero columns and rows", MGH,
     SIZED(mb_linear_rank_1_bordered, 1, 100, 5, 3, MB_MAX_VARIABLES, 1)},
    {"mgh-35", "Chebyquad", MGH, SIZED(mb_chebyquad, 1, 0, 8, 1, 100, 1)},
};

const mb_suite mb_mgh_suite = {
    {"mgh", "The 35 sums of squares of More, Garbow and Hillstrom; 20 to 35 take a size"},
    ENTRIES,
    MB_COUNT(ENTRIES)};
