/* The range of some values on a linear or logarithmic scale, with the same bits everywhere. */
#ifndef MB_RESULTS_ANALYSIS_RANGE_H
#define MB_RESULTS_ANALYSIS_RANGE_H

#include <stdbool.h>

/* Start from {.log = ...}. */
typedef struct mb_range {
    bool log, filled;
    double low, high;
} mb_range;

bool mb_drawable(double value, bool log);

/* Widens the range to hold the value, if that can be drawn. */
void mb_range_add(mb_range *range, double value);

/* The point at this fraction of the way from low to high, on the range's scale. */
double mb_range_at(const mb_range *range, double fraction);

/* With margins, as fractions of its length. The result is never empty. */
mb_range mb_range_padded(mb_range range, double below, double above);

/* The place of a positive value on the logarithmic scale, in decades from 1. */
double mb_decades(double value);

/* A value with few digits that lies within `slack` of x. */
double mb_rounded(double x, double slack);

#endif
