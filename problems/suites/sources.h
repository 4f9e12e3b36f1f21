/* The publications that problems are taken from. */
#ifndef MB_PROBLEMS_SUITES_SOURCES_H
#define MB_PROBLEMS_SUITES_SOURCES_H

#define PRACTICUM                                                                                  \
    "Unconstrained minimisation of functions of several variables, computing practicum, "          \
    "Moscow University"
#define DANILIN "A. I. Danilin, Optimisation methods, 2011"
#define POLYAKOVA                                                                                  \
    "L. N. Polyakova, Some methods for minimising the maximum of quadratic functions, 2006"
#define LECTURE_NOTES "Lecture notes on the gradient method with a constant step"

#endif
