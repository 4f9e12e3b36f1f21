/* The documents' worked examples and exercises in several variables. Starts and constants that they
   leave open are ours. */
#include "problems/entry.h"
#include "problems/suites/sources.h"

static const mb_suite_entry ENTRIES[] = {
    {"practicum-example-1", "x1^2 + x2^2", PRACTICUM ", section 4, example 1", MB_POINT(3, 1.5),
     MB_GLOBAL_AT(0, 0, 0)},
    {"practicum-example-2", "x1^4 + x2^4 - (x1 + x2)^2", PRACTICUM ", section 4, example 2",
     MB_POINT(-0.5, 0.25), MB_GLOBAL(-2),
     MB_STATIONARY({"saddle", 0, MB_POINT(0, 0)}, {"minimum", -2, MB_POINT(-1, -1)},
                   {"minimum", -2, MB_POINT(1, 1)})},
    {"danilin-example-2", "x1^2 + x2^2 + x3^2 - 4*x1 - 8*x2 - 12*x3 + 100", DANILIN ", example 2",
     MB_POINT(0, 0, 0), MB_GLOBAL_AT(44, 2, 4, 6)},
    {"danilin-example-8", "-1/((x1 + 1)^2 + x2^2)",
     DANILIN ", example 8; stored as -f, since it maximises", MB_POINT(2, 2.8), MB_WITHOUT_MINIMUM},
    {"danilin-example-9", "4*(x1 - 5)^2 + (x2 - 6)^2", DANILIN ", example 9", MB_POINT(8, 9),
     MB_GLOBAL_AT(0, 5, 6)},
    {"danilin-exercise-2.8", "x1^2 + 4*x1*x2 + 5*x2^2", DANILIN ", section 2.4, exercise 8",
     MB_POINT(3, 1.5), MB_GLOBAL_AT(0, 0, 0)},
    {"danilin-exercise-2.9", "-x1^2 - 6*x2^2 - 23*x3^2 - 4*x1*x2 + 6*x1*x3 + 20*x2*x3",
     DANILIN ", section 2.4, exercise 9", MB_POINT(3, 1.5, 1), MB_WITHOUT_MINIMUM,
     MB_STATIONARY({"maximum", 0, MB_POINT(0, 0, 0)})},
    {"danilin-exercise-2.11", "(x1 - 1)^2 + (x2 - 2)^2 + (x3 - 3)^2",
     DANILIN ", section 2.4, exercise 11, with (a, b, c) = (1, 2, 3)", MB_POINT(0, 0, 0),
     MB_GLOBAL_AT(0, 1, 2, 3)},
    {"polyakova-example-1", "max((x1^2 + x2^2)/2, 2*x1^2 + 3*x2^2 - 3*x1 - 4*x2 + 2.5)",
     POLYAKOVA ", example 1", MB_POINT(3, 1.5), MB_GLOBAL_AT(0.25, 0.5, 0.5)},
};

const mb_suite mb_examples_suite = {
    {"examples", "The documents' worked examples and exercises in several variables"},
    ENTRIES,
    MB_COUNT(ENTRIES)};
