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
#define MGH                                                                                        \
    "J. J. More, B. S. Garbow and K. E. Hillstrom, Testing unconstrained optimization "            \
    "software, 1981"
#define MORE_WILD                                                                                  \
    "J. J. More and S. M. Wild, Benchmarking derivative-free optimization algorithms, 2009"
#define LUKSAN_VLCEK                                                                               \
    "L. Luksan and J. Vlcek, Test problems for nonsmooth unconstrained and linearly "              \
    "constrained optimization, 2000"
#define HAARALA "M. Haarala, K. Miettinen and M. M. Makela, 2004"

#endif
