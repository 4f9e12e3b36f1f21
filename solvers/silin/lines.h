/* What Silin's algorithms 2 and 3 share: the start-up, the main approximations, the radius of the
   quasi-quadratic region and the way to stop. */
#ifndef MB_SOLVERS_SILIN_LINES_H
#define MB_SOLVERS_SILIN_LINES_H

#include "solvers/line.h"

typedef struct mb_lines mb_lines;

typedef struct mb_lines_algorithm {
    const mb_method *search;
    /* Turns the forced step from x into a direction conjugate to the known ones. False, with the
       step as it was, where the step ends outside the domain of f. */
    bool (*conjugate)(mb_lines *lines, double *step);
    /* Renews the directions once all n are known. */
    void (*cycle)(mb_lines *lines);
} mb_lines_algorithm;

struct mb_lines {
    mb_run *run;
    size_t n;
    const mb_lines_algorithm *algorithm;
    double *x, f; /* the main approximation */

    /* Row k is r_k, normalised by (2), so that the step t r_k from a minimum raises f by t^2. A
       radius of 0 marks a direction with no measurable curvature, which keeps its raw length. */
    double *r, *radius;
    size_t known;
    double gain, stride; /* what the last main approximation took off f, and moved x */
    double *steps;       /* n by n, for the forced steps of a start-up */
    double *aside;       /* 2n numbers for `conjugate` */
    double last_move;    /* of x over the last cycle */
    double worst_miss;   /* of the parabolas in this cycle */
    mb_line line;
};

extern const mb_param mb_lines_params[];

/* His forced step h: the least radius, or 0 while no direction has one. */
double mb_lines_radius(const mb_lines *lines);

/* The multiple of r_k that makes a step of h. */
static inline double mb_lines_multiple(const mb_lines *lines, size_t k, double h) {
    return lines->radius[k] > 0 ? h : 1;
}

/* Moves the point to the minimum along r_k, and returns the value there. */
double mb_lines_auxiliary(mb_lines *lines, size_t k, double *point, double f);

/* From a forced step of h, which it overwrites: one more direction, and the minimum along it. */
void mb_lines_advance(mb_lines *lines, double *step, double h);

mb_status mb_lines_solve(mb_run *run, double *x, const mb_lines_algorithm *algorithm);

#endif
