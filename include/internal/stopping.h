/* Why a method stopped, with the numbers that it compared. solvers/ fills this in and plots/ reads
   it, and neither may include the other. The header is not installed. */
#ifndef MB_INTERNAL_STOPPING_H
#define MB_INTERNAL_STOPPING_H

#include <stdbool.h>

typedef enum mb_stop_cause {
    MB_CAUSE_UNTOLD, /* the run was cut short, or the method does not say */
    MB_CAUSE_TESTS,
    MB_CAUSE_ZERO_GRADIENT,
    MB_CAUSE_NO_STEP, /* the last line search found none */
    MB_CAUSE_ROUNDING /* the last steps gained nothing */
} mb_stop_cause;

/* What an inequality bounds. */
typedef enum mb_stop_measure {
    MB_NOT_TESTED,
    MB_TEST_STEP,     /* the length of the last step */
    MB_TEST_CHANGE,   /* in f, over that step */
    MB_TEST_GRADIENT, /* its norm */
    MB_TEST_PROBE,    /* the length of a pattern search's probing step */
    MB_TEST_SIMPLEX,  /* its size */
    MB_TEST_SPREAD,   /* of the values at its vertices, or at the last trial points */
    MB_TEST_BRACKET,  /* its length */
    MB_TEST_ENDS,     /* the distance from the answer to the bracket's farther end */
    MB_TEST_DISTANCE  /* to the minimum, as the method estimates it */
} mb_stop_measure;

/* One inequality of a stopping rule: value <= limit. */
typedef struct mb_stop_test {
    mb_stop_measure measure;
    double value, limit;
} mb_stop_test;

enum { MB_MOST_STOP_TESTS = 3 };

typedef struct mb_stopping {
    mb_stop_cause cause;
    mb_stop_test tests[MB_MOST_STOP_TESTS];
    bool differenced; /* the gradient that was tested */
} mb_stopping;

#endif
