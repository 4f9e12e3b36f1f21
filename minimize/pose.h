/* A problem as one run or one sweep poses it: from another start, or on another interval. */
#ifndef MB_MINIMIZE_POSE_H
#define MB_MINIMIZE_POSE_H

#include <minbench/problem.h>

/* Zero leaves the problem as it is. */
typedef struct mb_posing {
    const double *start;    /* n numbers; borrowed */
    const double *interval; /* its two ends; the start is then the middle, unless it is given */
    bool drop_interval;     /* a built-in problem's own interval is set aside */
    const double *bounds;   /* n lower, then n upper, in place of the problem's own; borrowed */
} mb_posing;

/* `problem` borrows from the original and from this struct, which stays where it was filled. */
typedef struct mb_posed {
    mb_problem problem;
    mb_problem truth; /* its `truth`, if it has one */
    double middle;
} mb_posed;

/* An interval or bounds make the minimum unknown, since a known one may lie outside them. */
bool mb_pose(mb_posed *posed, const mb_problem *original, mb_posing posing, mb_error *error);

/* Reads "A, B" for a problem of n variables. */
bool mb_parse_interval(const char *text, size_t n, double ends[2], mb_error *error);

/* The problem's bounds with the sides that a text names changed, as mb_posing takes them. The
   caller frees *bounds, also after a failure. */
bool mb_read_bounds(const char *text, const mb_problem *problem, double **bounds, mb_error *error);

#endif
